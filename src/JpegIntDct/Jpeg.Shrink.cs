using JpegIntDct.Compact;
using JpegIntDct.Encoder;
using JpegIntDct.Plumbing;
using JpegIntDct.Shrinking;

namespace JpegIntDct;

public static partial class Jpeg
{
    /// <summary>Makes a JPEG for the web from another: fitted to a box, upright, in sRGB and compact.</summary>
    public static unsafe ShrinkResult Shrink(ReadOnlySpan<byte> jpeg, ShrinkOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        fixed (byte* start = jpeg)
        {
            using var image = new ShrunkImage(options);
            image.Input.Attach(start, jpeg.Length);
            image.TryRead(CancellationToken.None);
            return EncodeShrunk(image, options);
        }
    }

    /// <inheritdoc cref="Shrink(ReadOnlySpan{byte}, ShrinkOptions)"/>
    public static ShrinkResult Shrink(Stream jpeg, ShrinkOptions options)
    {
        ArgumentNullException.ThrowIfNull(jpeg);
        ArgumentNullException.ThrowIfNull(options);
        using var image = new ShrunkImage(options);
        image.Input.Source = jpeg;
        image.TryRead(CancellationToken.None);
        return EncodeShrunk(image, options);
    }

    /// <inheritdoc cref="Shrink(ReadOnlySpan{byte}, ShrinkOptions)"/>
    public static async Task<ShrinkResult> ShrinkAsync(Stream jpeg, ShrinkOptions options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(jpeg);
        ArgumentNullException.ThrowIfNull(options);
        using var image = new ShrunkImage(options);
        while (!image.TryRead(cancellationToken))
        {
            await image.Input.PullAsync(jpeg, cancellationToken).ConfigureAwait(false);
        }

        return EncodeShrunk(image, options, cancellationToken);
    }

    private static ShrinkResult EncodeShrunk(ShrunkImage image, ShrinkOptions options, CancellationToken cancellationToken = default)
    {
        PixelStrips pixels = image.Pixels;
        JpegMetadata carried = image.Carry();
        JpegMetadata chosen = (options.Metadata ?? UnchosenMetadata.Drop)(carried) ?? JpegMetadata.Empty;
        var encoding = new EncodeOptions
        {
            Quality = options.Quality,
            Compact = options.Compact,
            Threads = options.Threads,
            ColorSpace = image.IsGray ? JpegColorSpace.Gray : JpegColorSpace.YCbCr,
            Metadata = chosen,
        };
        JpegWarning[] warnings = [.. image.Warnings, .. carried.Notices.Union(chosen.Notices)];
        image.EndReading();

        using var output = new OutputBuffer();
        encoding = WrittenMetadata.ForPixels(encoding, pixels.Format, out IReadOnlyList<JpegWarning> dropped);
        if (EncodingKinds.For(encoding) is CompactEncoder compact)
        {
            compact.Encode(pixels, output, encoding, cancellationToken);
        }
        else
        {
            OneShotEncoder.Encode(pixels, output, encoding);
        }

        return new ShrinkResult(output.Kept.ToArray(), pixels.Width, pixels.Height, [.. warnings, .. dropped]);
    }
}
