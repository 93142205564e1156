using System.Drawing;
using JpegIntDct.Decoder;
using JpegIntDct.Decoder.Finishing;
using JpegIntDct.Vocabulary;

namespace JpegIntDct;

/// <summary>
/// Fitting and conversion for pixels that did not come from a JPEG. Each keeps the format's depth and alpha, brings the metadata into
/// line, and returns the same image if there is nothing to do. For a JPEG, the <see cref="DecodeOptions"/> are many times quicker.
/// </summary>
public static class PixelImageExtensions
{
    /// <summary>Shrinks the image as <see cref="DecodeOptions.Fit"/> does. Colours count in proportion to their alpha.</summary>
    public static PixelImage Fit(this PixelImage image, Size box, FitMode mode = FitMode.Inside)
    {
        ArgumentNullException.ThrowIfNull(image);
        return Finish(image, image.Format, new DecodeOptions { Fit = box, FitMode = mode });
    }

    /// <summary>
    /// Applies the profile in the image's metadata, as <see cref="DecodeOptions.ConvertToSrgb"/> does.
    /// An image without one stays as it is, even if it is CMYK.
    /// </summary>
    public static PixelImage ToSrgb(this PixelImage image)
    {
        ArgumentNullException.ThrowIfNull(image);

        // Grey with alpha has no format of its own, so it comes as RGBA with a grey profile.
        bool isGray = image.Metadata.IccProfile.Span is { Length: > 20 } profile && profile[16..].StartsWith("GRAY"u8) && IsNeutral(image);
        return Finish(image, isGray ? PixelFormat.Gray8 : image.Format, new DecodeOptions { ConvertToSrgb = true });
    }

    private static PixelImage Finish(PixelImage image, PixelFormat own, DecodeOptions options)
    {
        var warnings = new WarningLog();
        var whole = new Rectangle(0, 0, image.Width, image.Height);
        using var rows = new FinishedRows(options, whole, own, image.Metadata, warnings, inner => new ImageRows(image, inner.Region));
        JpegMetadata metadata = rows.Carry(image.Metadata);
        if (!rows.ChangesPixels && metadata == image.Metadata && warnings.Count == 0)
        {
            return image;
        }

        int stride = rows.Width * rows.Format.BytesPerPixel();
        byte[] pixels = GC.AllocateUninitializedArray<byte>(stride * rows.Height);
        rows.TryReadRows(pixels, stride, 0, rows.Height);
        return new PixelImage(pixels, rows.Width, rows.Height, rows.Format)
        {
            BitsPerSample = rows.BitsPerSample,
            IsExact = rows.IsExact,
            Metadata = metadata,
            Warnings = [.. image.Warnings, .. warnings.ToList()],
        };
    }

    private static bool IsNeutral(PixelImage image)
    {
        if (image.Format.IsCmyk() || image.Format.Channels() < 3)
        {
            return false;
        }

        // Red and green equal green and blue.
        int sample = image.Format.BytesPerSample(), step = image.Format.BytesPerPixel();
        for (int at = 0; at < image.Stride * image.Height; at += step)
        {
            if (!image.Pixels.AsSpan(at, 2 * sample).SequenceEqual(image.Pixels.AsSpan(at + sample, 2 * sample)))
            {
                return false;
            }
        }

        return true;
    }
}
