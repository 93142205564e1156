using JpegIntDct.Images;
using JpegIntDct.Metadata;
using JpegIntDct.Metadata.Carrying;

namespace JpegIntDct.Encoder;

/// <summary>Applies <see cref="CarryRule"/> to the metadata that a caller asks the encoder to write, and reports what that drops.</summary>
internal static class WrittenMetadata
{
    public static EncodeOptions ForPixels(EncodeOptions options, PixelFormat format, out IReadOnlyList<JpegWarning> dropped)
    {
        dropped = [];
        if (options.Metadata is not JpegMetadata given)
        {
            return options;
        }

        // A compact file is never CMYK.
        format = format.IsCmyk() && options.Compact != CompactEffort.None ? PixelFormat.Rgb24 : format;

        // Grey with alpha has no pixel format, so a lossless file takes it as colour, and must give back its grey profile.
        JpegColorSpace space = options.Lossless != LosslessMode.None && format.HasAlpha() && given.ProfileFits(PixelFormat.Gray8)
            ? JpegColorSpace.Gray
            : options.ColorSpace ?? (format.IsGray() ? JpegColorSpace.Gray : format.IsCmyk() ? JpegColorSpace.Cmyk : JpegColorSpace.YCbCr);
        JpegMetadata fitted = CarryRule.ForEncoder(given, space, out dropped);
        return fitted == given ? options : options with { Metadata = fitted };
    }

    /// <summary>
    /// A residual restores the pixels of the blocks that it was made for, and a preview shows them, so neither may outlive a change.
    /// </summary>
    public static EncodeOptions ForCoefficients(EncodeOptions options, JpegCoefficients image, out IReadOnlyList<JpegWarning> dropped)
    {
        JpegMetadata given = options.Metadata ?? image.Metadata, metadata = given;
        bool isAsRead = image.HashWhenRead is ulong hash && hash == BlockHash.Of(image);
        if (!isAsRead && given.Segments.Count > 0)
        {
            metadata = metadata.Without(ImageSegments.IsResidual).Noting(Losses.OfResiduals(given.Segments));
            metadata = image.HashWhenRead is null ? metadata : CarryRule.Apply(metadata, new PictureChange(), hides: true);
        }

        metadata = CarryRule.ForEncoder(metadata, image.ColorSpace, out _);
        dropped = metadata == given ? [] : [.. metadata.Notices.Skip(given.Notices.Count)];
        return metadata == given ? options : options with { Metadata = metadata };
    }
}
