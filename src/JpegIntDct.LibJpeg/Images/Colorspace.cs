namespace BitMiracle.LibJpeg;

/// <summary>What the components of a <see cref="Sample"/> stand for.</summary>
public enum Colorspace
{
    /// <summary>Components with no known meaning.</summary>
    Unknown,

    /// <summary>Luminance alone.</summary>
    Grayscale,

    /// <summary>Red, green and blue.</summary>
    RGB,

    /// <summary>Luminance and two colour differences.</summary>
    YCbCr,

    /// <summary>Cyan, magenta, yellow and black.</summary>
    CMYK,

    /// <summary>CMYK with the first three converted to YCbCr.</summary>
    YCCK,
}
