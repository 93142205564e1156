namespace JpegIntDct.Metadata;

/// <summary>The few Exif tags that must agree with the pixels (CIPA DC-008 section 4.6).</summary>
internal static class ExifTags
{
    public const int ExifDirectory = 0x8769;
    public const int GpsDirectory = 0x8825;
    public const int InteroperabilityDirectory = 0xA005;

    private const int OrientationTag = 0x0112;
    private const int XResolution = 0x011A;
    private const int YResolution = 0x011B;
    private const int ResolutionUnit = 0x0128;
    private const int PixelXDimension = 0xA002;
    private const int PixelYDimension = 0xA003;

    public static JpegOrientation Orientation(ReadOnlySpan<byte> data) =>
        TiffData.Copy(data) is TiffData exif && exif.Number(exif.Root, OrientationTag) is uint value and >= 1 and <= 8
            ? (JpegOrientation)value
            : JpegOrientation.Normal;

    public static ReadOnlySpan<byte> WithOrientation(ReadOnlySpan<byte> data, JpegOrientation orientation)
    {
        TiffData exif = TiffData.Copy(data) ?? TiffData.Create();
        if (!exif.Set(exif.Root, OrientationTag, (ushort)orientation))
        {
            exif.AddToRoot(OrientationTag, (ushort)orientation);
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

    /// <summary>Corrects the tags that are present, or removes them.</summary>
    public static void SetDensity(TiffData exif, JpegDensity? density)
    {
        if (density is not (int x, int y, JpegDensityUnit unit)
            || (!exif.Set(exif.Root, ResolutionUnit, (ushort)(unit + 1)) && unit != JpegDensityUnit.Inch))
        {
            exif.Remove(exif.Root, entry => entry.Tag is XResolution or YResolution or ResolutionUnit);
            return;
        }

        foreach ((int tag, int value) in (ReadOnlySpan<(int, int)>)[(XResolution, x), (YResolution, y)])
        {
            if (exif.Find(exif.Root, tag) is { Type: TiffData.Rational, Length: >= 8 } entry)
            {
                exif.Write(entry.ValueAt, 4, value);
                exif.Write(entry.ValueAt + 4, 4, 1);
            }
        }
    }

    public static void SetSize(TiffData exif, int width, int height)
    {
        int directory = exif.Child(exif.Root, ExifDirectory);
        exif.Set(directory, PixelXDimension, (ushort)width, TiffData.Long);
        exif.Set(directory, PixelYDimension, (ushort)height, TiffData.Long);
    }

    private static int? Resolution(TiffData exif, int tag) =>
        exif.Find(exif.Root, tag) is { Type: TiffData.Rational, Length: >= 8 } entry &&
        Math.Round((double)exif.Read(entry.ValueAt, 4) / exif.Read(entry.ValueAt + 4, 4)) is double value and >= 1 and <= 65535
            ? (int)value
            : null;
}
