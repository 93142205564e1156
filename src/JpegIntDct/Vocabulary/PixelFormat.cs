namespace JpegIntDct;

/// <summary>The layout of one pixel in memory. Sixteen-bit samples are in the machine's byte order.</summary>
public enum PixelFormat
{
    /// <summary>One byte of grey.</summary>
    Gray8,

    /// <summary>Red, green, blue.</summary>
    Rgb24,

    /// <summary>Blue, green, red.</summary>
    Bgr24,

    /// <summary>Red, green, blue, alpha. An ordinary JPEG has no alpha: encoding ignores it, and decoding makes it opaque.</summary>
    Rgba32,

    /// <summary>Blue, green, red, alpha, with alpha treated as in <see cref="Rgba32"/>.</summary>
    Bgra32,

    /// <summary>Cyan, magenta, yellow, black, as the file stores them. In Adobe's files 255 means no ink.</summary>
    Cmyk32,

    /// <summary>Sixteen bits of grey.</summary>
    Gray16,

    /// <summary>Red, green, blue, sixteen bits each.</summary>
    Rgb48,

    /// <summary>Red, green, blue, alpha, sixteen bits each.</summary>
    Rgba64,

    /// <summary>Cyan, magenta, yellow, black, sixteen bits each.</summary>
    Cmyk64,

    /// <summary>The two components of a file that has two, a byte each.</summary>
    TwoChannel16,

    /// <summary>Two components of sixteen bits each. In DNG and CR2 files, a row of these is a row of the sensor, twice as wide.</summary>
    TwoChannel32,
}

/// <summary>What the pixel formats hold.</summary>
public static class PixelFormatExtensions
{
    /// <summary>The number of bytes in one pixel.</summary>
    public static int BytesPerPixel(this PixelFormat format) => format.Channels() * format.BytesPerSample();

    /// <summary>The number of bytes in one sample: 1 or 2.</summary>
    public static int BytesPerSample(this PixelFormat format) => format is >= PixelFormat.Gray16 and not PixelFormat.TwoChannel16 ? 2 : 1;

    /// <summary>The number of samples in one pixel, alpha among them.</summary>
    public static int Channels(this PixelFormat format) => format switch
    {
        PixelFormat.Gray8 or PixelFormat.Gray16 => 1,
        PixelFormat.TwoChannel16 or PixelFormat.TwoChannel32 => 2,
        PixelFormat.Rgb24 or PixelFormat.Bgr24 or PixelFormat.Rgb48 => 3,
        PixelFormat.Rgba32 or PixelFormat.Bgra32 or PixelFormat.Cmyk32 or PixelFormat.Rgba64 or PixelFormat.Cmyk64 => 4,
        _ => throw new ArgumentOutOfRangeException(nameof(format), format, "This is not a pixel format."),
    };

    /// <summary>Whether a pixel is one sample of grey.</summary>
    public static bool IsGray(this PixelFormat format) => format is PixelFormat.Gray8 or PixelFormat.Gray16;

    /// <summary>Whether a pixel is four inks.</summary>
    public static bool IsCmyk(this PixelFormat format) => format is PixelFormat.Cmyk32 or PixelFormat.Cmyk64;

    internal static bool IsBlueFirst(this PixelFormat format) => format is PixelFormat.Bgr24 or PixelFormat.Bgra32;

    /// <summary>Whether a pixel's last sample is alpha.</summary>
    public static bool HasAlpha(this PixelFormat format) => format is PixelFormat.Rgba32 or PixelFormat.Bgra32 or PixelFormat.Rgba64;
}
