using JpegIntDct.Metadata;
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
    public static void Fill(ImageMetadata target, JpegInfo info, JpegMetadata source)
    {
        target.ExifProfile = source.Exif is { IsEmpty: false } exif ? new ExifProfile(exif.ToArray()) : null;
        target.XmpProfile = source.Xmp is { IsEmpty: false } xmp ? new XmpProfile(xmp.ToArray()) : null;
        target.IccProfile = source.IccProfile is { IsEmpty: false } icc ? new IccProfile(icc.ToArray()) : null;
        target.IptcProfile = PhotoshopSegments.Iptc(source) is { IsEmpty: false } iptc ? ReadIptc(iptc.ToArray()) : null;
        if ((source.Density ?? (source.Segments.Any(segment => segment.IsJfif)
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

    /// <summary>
    /// The pixels may have been edited, so previews are left out; and so is a profile for other channels than the file's.
    /// </summary>
    public static JpegMetadata From(ImageMetadata source, PixelFormat stored)
    {
        source.IptcProfile?.UpdateData();
        byte[]? exif = source.ExifProfile?.ToByteArray(), icc = source.IccProfile?.ToByteArray();
        JpegMetadata metadata = JpegMetadata.Empty
            .WithExif(TiffData.HasHeader(exif) ? exif : [])
            .WithXmp(source.XmpProfile?.ToByteArray())
            .WithIccProfile(IccHeader.Fits(icc, stored) ? icc : [])
            .WithDensity(DensityOf(source));
        return PhotoshopSegments.WithIptc(metadata, source.IptcProfile?.Data).WithoutPreviews();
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
                JpegColorType.YCbCrRatio444 => ChromaSampling.Yuv444,
                JpegColorType.YCbCrRatio422 => ChromaSampling.Yuv422,
                JpegColorType.YCbCrRatio411 => ChromaSampling.Yuv411,
                _ => ChromaSampling.Yuv420,
            },
        };
    }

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
