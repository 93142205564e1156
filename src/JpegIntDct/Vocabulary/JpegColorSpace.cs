namespace JpegIntDct;

/// <summary>What the components of a file stand for.</summary>
public enum JpegColorSpace
{
    /// <summary>Components with no known meaning, which pass through unconverted.</summary>
    Unknown,

    /// <summary>Luminance alone.</summary>
    Gray,

    /// <summary>Luminance and two colour differences, as JFIF defines them. Nearly all colour files use this.</summary>
    YCbCr,

    /// <summary>Red, green and blue.</summary>
    Rgb,

    /// <summary>Cyan, magenta, yellow and black.</summary>
    Cmyk,

    /// <summary>CMYK with the first three converted to YCbCr.</summary>
    Ycck,
}
