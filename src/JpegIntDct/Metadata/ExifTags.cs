using System.Drawing;

namespace JpegIntDct.Metadata;

/// <summary>The few Exif tags that must agree with the pixels (CIPA DC-008 section 4.6).</summary>
internal static class ExifTags
{
    public const int ExifDirectory = 0x8769;
    public const int GpsDirectory = 0x8825;
    public const int InteroperabilityDirectory = 0xA005;
    public const int Xmp = 0x02BC;
    public const int Iptc = 0x83BB;

    private const int ImageWidth = 0x0100;
    private const int ImageLength = 0x0101;
    private const int OrientationTag = 0x0112;
    private const int XResolution = 0x011A;
    private const int YResolution = 0x011B;
    private const int ResolutionUnit = 0x0128;
    private const int RelatedImageWidth = 0x1001;
    private const int RelatedImageLength = 0x1002;
    private const int PixelXDimension = 0xA002;
    private const int PixelYDimension = 0xA003;

    /// <summary>Null if the tag is missing, or has no meaning.</summary>
    public static JpegOrientation? Orientation(ReadOnlySpan<byte> data) =>
        TiffData.Copy(data) is TiffData exif && exif.Number(exif.Root, OrientationTag) is uint value and >= 1 and <= 8
            ? (JpegOrientation)value
            : null;

    /// <summary>Corrects the tag where it is present, in the thumbnail's directory too.</summary>
    public static void SetOrientation(TiffData exif, JpegOrientation orientation)
    {
        foreach (int directory in ExifLayout.ThumbnailDirectories(exif).Append(exif.Root))
        {
            if (exif.Number(directory, OrientationTag) != (uint)orientation)
            {
                exif.Set(directory, OrientationTag, (int)orientation);
            }
        }
    }

    public static ReadOnlySpan<byte> WithOrientation(ReadOnlySpan<byte> data, JpegOrientation orientation)
    {
        TiffData exif = TiffData.Copy(data) ?? TiffData.Create();
        if (!exif.Set(exif.Root, OrientationTag, (int)orientation))
        {
            exif.AddToRoot(OrientationTag, (int)orientation);
        }

        return exif.Bytes;
    }

    public static JpegDensity? Density(ReadOnlySpan<byte> data)
    {
        // Exif numbers the units one higher than JFIF does.
        return TiffData.Copy(data) is TiffData exif && (exif.Number(exif.Root, ResolutionUnit) ?? 2) is uint unit and (2 or 3) &&
            (Resolution(exif, XResolution), Resolution(exif, YResolution)) is (int x, int y)
            ? new JpegDensity(x, y, (JpegDensityUnit)(unit - 1))
            : null;
    }

    /// <summary>Corrects the tags that are present, in the thumbnail's directory too. It removes them if they cannot say this.</summary>
    public static void SetDensity(TiffData exif, JpegDensity? density)
    {
        foreach (int directory in ExifLayout.ThumbnailDirectories(exif).Append(exif.Root))
        {
            // With no unit, Exif means inches.
            if (density is (int x, int y, JpegDensityUnit unit)
                && (exif.Set(directory, ResolutionUnit, (int)unit + 1) || unit == JpegDensityUnit.Inch))
            {
                SetResolution(exif, directory, XResolution, x);
                SetResolution(exif, directory, YResolution, y);
            }
            else
            {
                exif.Remove(directory, entry => entry.Tag is XResolution or YResolution or ResolutionUnit);
            }
        }
    }

    /// <summary>Exif that states this density, whether or not there was any before.</summary>
    public static ReadOnlySpan<byte> WithDensity(ReadOnlySpan<byte> data, JpegDensity density)
    {
        TiffData exif = TiffData.Copy(data) ?? TiffData.Create();
        exif.Remove(exif.Root, entry => entry.Tag is XResolution or YResolution or ResolutionUnit);
        exif.AddToRoot(XResolution, density.X, TiffData.Rational);
        exif.AddToRoot(YResolution, density.Y, TiffData.Rational);
        exif.AddToRoot(ResolutionUnit, (int)density.Unit + 1);
        return exif.Bytes;
    }

    /// <summary>
    /// Says that the colours are sRGB, where Exif says anything. Cameras mark Adobe RGB with the index R03, in place of R98.
    /// </summary>
    public static void SetSrgb(TiffData exif)
    {
        const int ColorSpace = 0xA001, Gamma = 0xA500, WhitePoint = 0x013E, Primaries = 0x013F, InteroperabilityIndex = 0x0001;
        int photo = exif.Child(exif.Root, ExifDirectory);
        exif.Set(photo, ColorSpace, 1);
        exif.Remove(photo, entry => entry.Tag == Gamma);
        exif.Remove(exif.Root, entry => entry.Tag is WhitePoint or Primaries);
        if (exif.Find(exif.Child(photo, InteroperabilityDirectory), InteroperabilityIndex) is { Length: 4 } index
            && exif.Bytes[index.ValueAt..].StartsWith("R03"u8))
        {
            "R98"u8.CopyTo(exif.Bytes[index.ValueAt..]);
        }
    }

    /// <summary>The size that Exif's own directory states.</summary>
    public static Size? PixelSize(ReadOnlySpan<byte> data) =>
        TiffData.Copy(data) is TiffData exif && exif.Child(exif.Root, ExifDirectory) is int photo &&
        (exif.Number(photo, PixelXDimension), exif.Number(photo, PixelYDimension))
            is ( > 0 and <= 65535 and uint x, > 0 and <= 65535 and uint y)
            ? new Size((int)x, (int)y)
            : null;

    /// <summary>Corrects the size in Exif's own directory, if it is given there.</summary>
    public static void SetPixelSize(TiffData exif, Size size) =>
        SetSize(exif, exif.Child(exif.Root, ExifDirectory), PixelXDimension, PixelYDimension, size);

    /// <summary>Corrects every copy of the size.</summary>
    public static void SetSize(TiffData exif, Size size)
    {
        SetPixelSize(exif, size);
        SetSize(exif, exif.Root, ImageWidth, ImageLength, size);
        int related = exif.Child(exif.Child(exif.Root, ExifDirectory), InteroperabilityDirectory);
        SetSize(exif, related, RelatedImageWidth, RelatedImageLength, size);
    }

    private static void SetSize(TiffData exif, int directory, int widthTag, int heightTag, Size size)
    {
        exif.Set(directory, widthTag, size.Width, TiffData.Long);
        exif.Set(directory, heightTag, size.Height, TiffData.Long);
    }

    /// <summary>Some writers store a whole number where the standard has a fraction.</summary>
    private static void SetResolution(TiffData exif, int directory, int tag, int value)
    {
        if (exif.Find(directory, tag) is { Type: TiffData.Rational, Length: >= 8 } entry)
        {
            exif.WriteFraction(entry.ValueAt, value);
        }
        else
        {
            exif.Set(directory, tag, value);
        }
    }

    private static int? Resolution(TiffData exif, int tag) =>
        exif.Find(exif.Root, tag) is { Type: TiffData.Rational, Length: >= 8 } entry &&
        Math.Round((double)exif.Read(entry.ValueAt, 4) / exif.Read(entry.ValueAt + 4, 4)) is double value and >= 1 and <= 65535
            ? (int)value
            : null;
}
