using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Metadata;
using SixLabors.ImageSharp.Metadata.Profiles.Exif;
using SixLabors.ImageSharp.Metadata.Profiles.Icc;
using SixLabors.ImageSharp.Metadata.Profiles.Iptc;
using SixLabors.ImageSharp.Metadata.Profiles.Xmp;

namespace JpegIntDct.ImageSharp;

/// <summary>Translates between the codec's metadata and ImageSharp's.</summary>
internal static class MetadataBridge
{
    public static bool IsJfif(JpegSegment segment) => segment is { MarkerName: "APP0", Signature: "JFIF" };

    /// <summary>A warning that names the segments that ImageSharp has no profile for, if there are any.</summary>
    public static IEnumerable<JpegWarning> NotHeld(JpegMetadata metadata)
    {
        JpegMetadata rest = metadata.WithExif([]).WithXmp([]).WithIccProfile([]).WithIptc([]);
        string[] names = [.. rest.Segments.Where(segment => segment.Signature is not ("JFIF" or "Adobe" or "JpegIntDct"))
            .Select(segment => $"{segment.MarkerName} {segment.Signature}".TrimEnd()).Distinct()];
        return names.Length == 0 ? [] : [new(JpegWarningKind.DataDropped, $"ImageSharp has no place for: {string.Join(", ", names)}.")];
    }

    public static void Fill(ImageMetadata target, JpegInfo info, JpegMetadata source)
    {
        target.ExifProfile = source.Exif is { IsEmpty: false } exif ? new ExifProfile(exif.ToArray()) : null;
        target.XmpProfile = source.Xmp is { IsEmpty: false } xmp ? new XmpProfile(xmp.ToArray()) : null;
        target.IccProfile = source.IccProfile is { IsEmpty: false } icc ? new IccProfile(icc.ToArray()) : null;
        target.IptcProfile = source.Iptc is { IsEmpty: false } iptc ? ReadIptc(iptc.ToArray()) : null;
        if ((source.Density ?? (source.Segments.Any(IsJfif)
            ? new JpegDensity(1, 1, JpegDensityUnit.None)
            : null)) is JpegDensity density)
        {
            // ImageSharp numbers its first three units as JFIF does.
            (target.HorizontalResolution, target.VerticalResolution, target.ResolutionUnits) =
                (density.X, density.Y, (PixelResolutionUnit)density.Unit);
        }

        var jpeg = target.GetJpegMetadata();
        jpeg.Quality = info.Quality?.Quality ?? 100;
        jpeg.ColorType = (info.ColorSpace, info.Sampling) switch
        {
            (JpegColorSpace.Gray, _) => JpegColorType.Luminance,
            (JpegColorSpace.Rgb, _) => JpegColorType.Rgb,
            (JpegColorSpace.Cmyk or JpegColorSpace.Ycck, _) => JpegColorType.Cmyk,
            (_, ChromaSampling.Yuv444) => JpegColorType.YCbCrRatio444,
            (_, ChromaSampling.Yuv422) => JpegColorType.YCbCrRatio422,
            (_, ChromaSampling.Yuv411) => JpegColorType.YCbCrRatio411,
            _ => JpegColorType.YCbCrRatio420,
        };
    }

    /// <summary>The metadata to save with an image, whose pixels may have been edited in any way since it was read.</summary>
    public static JpegMetadata From(Image image, PixelFormat stored)
    {
        ImageMetadata source = image.Metadata;
        source.IptcProfile?.UpdateData();
        byte[]? exif = source.ExifProfile?.ToByteArray();
        bool hasExif = exif is [(byte)'I', (byte)'I', 42, 0, _, _, _, _, ..] or [(byte)'M', (byte)'M', 0, 42, _, _, _, _, ..];
        JpegMetadata metadata = JpegMetadata.Empty.WithExif(hasExif ? exif : []).WithXmp(source.XmpProfile?.ToByteArray())
            .WithIccProfile(source.IccProfile?.ToByteArray()).WithIptc(source.IptcProfile?.Data);

        // ImageSharp's AutoOrient resets the tag in Exif, and leaves the copy in XMP.
        metadata = hasExif ? metadata.WithOrientation(metadata.Orientation) : metadata;
        return metadata.CarryTo(new PictureChange { IsRetouched = true, Format = stored, Size = new(image.Width, image.Height) })
            .WithDensity(DensityOf(source));
    }

    /// <summary>
    /// Chooses 4:4:4 where ImageSharp's encoder does, unless the options settle the sampling: for an image that came from such a file,
    /// and above quality 90 for one that did not come from 4:2:0.
    /// </summary>
    public static EncodeOptions WithSampling(EncodeOptions options, ImageMetadata source)
    {
        bool isOpen = options is
        { HasSampling: false, Components: null, Compact: CompactEffort.None, Lossless: LosslessMode.None, Predictor: 0 };
        return isOpen && WantsFullChroma(source.GetJpegMetadata().ColorType, options.Quality)
            ? options with { Sampling = ChromaSampling.Yuv444 }
            : options;
    }

    public static EncodeOptions OptionsFor(ImageMetadata source, bool isGray)
    {
        var jpeg = source.GetJpegMetadata();
        JpegColorType type = jpeg.ColorType ?? (isGray ? JpegColorType.Luminance : JpegColorType.YCbCrRatio420);
        return new EncodeOptions
        {
            Quality = Math.Clamp(jpeg.Quality, 1, 100),
            ColorSpace = isGray || type == JpegColorType.Luminance ? JpegColorSpace.Gray
                : type == JpegColorType.Rgb ? JpegColorSpace.Rgb
                : null,
            Sampling = type switch
            {
                _ when WantsFullChroma(jpeg.ColorType, jpeg.Quality) => ChromaSampling.Yuv444,
                JpegColorType.YCbCrRatio422 => ChromaSampling.Yuv422,
                JpegColorType.YCbCrRatio411 => ChromaSampling.Yuv411,
                _ => ChromaSampling.Yuv420,
            },
        };
    }

    private static bool WantsFullChroma(JpegColorType? loaded, int quality) =>
        loaded == JpegColorType.YCbCrRatio444 || (loaded != JpegColorType.YCbCrRatio420 && quality > 90);

    private static JpegDensity DensityOf(ImageMetadata source)
    {
        bool isMetres = source.ResolutionUnits == PixelResolutionUnit.PixelsPerMeter;
        int Whole(double value) => (int)Math.Clamp(Math.Round(isMetres ? value * 0.0254 : value), 1, ushort.MaxValue);
        JpegDensityUnit unit = isMetres ? JpegDensityUnit.Inch : (JpegDensityUnit)source.ResolutionUnits;
        return new JpegDensity(
            Whole(source.HorizontalResolution), Whole(source.VerticalResolution), Enum.IsDefined(unit) ? unit : JpegDensityUnit.None);
    }

    /// <summary>ImageSharp parses this profile at once, and damage to it must not cost the picture.</summary>
    private static IptcProfile? ReadIptc(byte[] data)
    {
        try
        {
            return new IptcProfile(data);
        }
        catch (Exception failure) when (failure is ArgumentException or IndexOutOfRangeException)
        {
            return null;
        }
    }
}
