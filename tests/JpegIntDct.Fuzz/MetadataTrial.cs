using System.Drawing;
using System.Text.Json;
using JpegIntDct.Testing;
using static JpegIntDct.Fuzz.Trial;

namespace JpegIntDct.Fuzz;

/// <summary>Puts a file's metadata and trailer through every parser and editor. None of them may throw.</summary>
internal static class MetadataTrial
{
    private static readonly PixelImage Dot = Pictures.Scene(1, 1);

    /// <summary>Returns the metadata after some change.</summary>
    public static JpegMetadata Run(byte[] jpeg, JpegInfo info, JpegLimits limits, Choices choices)
    {
        JpegMetadata metadata = info.Metadata;
        _ = (metadata.Exif, metadata.Xmp, metadata.Iptc, metadata.IccProfile, metadata.Comments, metadata.Density, metadata.Orientation);
        _ = (metadata.FindDamage(), info.ToString(), choices.OneIn(16) ? JsonSerializer.Serialize(info) : "");
        Require(info.Trailer.All(part => part.Length > 0 && part.Offset + part.Length <= jpeg.Length), "a trailer's parts lie in the file");

        JpegOrientation orientation = choices.Of<JpegOrientation>();
        Rectangle crop = choices.Inside(16, 16);
        var change = new PictureChange
        {
            AutoOrient = choices.OneIn(2),
            Turn = orientation,
            Crop = choices.Seldom(new RectangleF(crop.X / 16f, crop.Y / 16f, crop.Width / 16f, crop.Height / 16f), 2),
            IsConvertedToSrgb = choices.OneIn(4),
        };
        JpegMetadata changed = choices.Below(8) switch
        {
            0 => metadata,
            1 => metadata.WithOrientation(orientation).WithDensity(new JpegDensity(300, 300)),
            2 => metadata.WithExif(metadata.Exif.Span).WithXmp(metadata.Xmp.Span).WithIccProfile(metadata.IccProfile.Span)
                .WithIptc(metadata.Iptc.Span).WithComments(metadata.Comments),
            3 => metadata.WithoutPreviews(),
            4 => metadata.WithoutLocation(),
            5 => metadata.WithExif([]).WithXmp([]).WithIptc([]),
            6 => metadata.Stripped(choices.OneIn(2)),
            _ => metadata.CarryTo(change, info.Trailer),
        };
        if (changed.Segments.Count > 1)
        {
            JpegColorSpace space = choices.Of(JpegColorSpace.YCbCr, JpegColorSpace.Rgb);
            Jpeg.ReadInfo(Jpeg.Encode(Dot.View, new EncodeOptions { Metadata = changed, ColorSpace = space }));
        }

        // The file stands in for a new encoding of itself.
        if (info.Trailer.Count > 0
            && Unless(() => Jpeg.CarryMetadata(jpeg, jpeg, change with { Crop = null }, new() { Limits = limits })) is { } carried)
        {
            Require(Unless(() => Jpeg.ReadInfo(carried.Bytes))?.Width == info.Width, "carrying metadata keeps the image");
        }

        return changed;
    }
}
