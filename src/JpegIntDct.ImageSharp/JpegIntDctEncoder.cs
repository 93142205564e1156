using SixLabors.ImageSharp.Formats;

namespace JpegIntDct.ImageSharp;

/// <summary>Encodes ImageSharp's images as JPEG, with their Exif, ICC, XMP and IPTC profiles and their resolution.</summary>
public sealed class JpegIntDctEncoder : IImageEncoder
{
    /// <summary>
    /// How to encode. Null goes by the image, as ImageSharp does: the quality and colour type of the JPEG that it was loaded from,
    /// or else quality 75 at 4:2:0. Options that leave the sampling unset get 4:4:4 where ImageSharp would choose it.
    /// The image's metadata is written unless <see cref="EncodeOptions.Metadata"/> gives other.
    /// </summary>
    public EncodeOptions? Options { get; init; }

    /// <summary>
    /// Gets each warning, and names the metadata that is left out.
    /// Without it, a stable save that fails throws <see cref="InvalidOperationException"/> after writing.
    /// </summary>
    public Action<JpegWarning>? OnWarning { get; init; }

    /// <summary>Writes the image's first frame, and flushes the stream.</summary>
    /// <exception cref="ImageFormatException">The image is too large for a JPEG.</exception>
    public void Encode<TPixel>(Image<TPixel> image, Stream stream)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        using JpegWriter writer = Begin(image, stream);
        foreach (ReadOnlyMemory<byte> rows in PixelBridge<TPixel>.Bands(image))
        {
            writer.WriteRows(rows.Span);
        }

        EncodeResult result = writer.Finish();
        stream.Flush();
        Tell(result.Warnings);
    }

    /// <inheritdoc cref="Encode"/>
    public async Task EncodeAsync<TPixel>(Image<TPixel> image, Stream stream, CancellationToken cancellationToken)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        using JpegWriter writer = Begin(image, stream);
        foreach (ReadOnlyMemory<byte> rows in PixelBridge<TPixel>.Bands(image))
        {
            await writer.WriteRowsAsync(rows, 0, cancellationToken).ConfigureAwait(false);
        }

        EncodeResult result = await writer.FinishAsync(cancellationToken).ConfigureAwait(false);
        await stream.FlushAsync(cancellationToken).ConfigureAwait(false);
        Tell(result.Warnings);
    }

    private JpegWriter Begin<TPixel>(Image<TPixel> image, Stream stream)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        ArgumentNullException.ThrowIfNull(image);
        ArgumentNullException.ThrowIfNull(stream);
        if (Math.Max(image.Width, image.Height) > ushort.MaxValue)
        {
            // Only ImageSharp can make a plain ImageFormatException, and this derives from it.
            throw new InvalidImageContentException(
                $"The image is {image.Width}x{image.Height}, and a JPEG has at most {ushort.MaxValue} pixels a side.");
        }

        PixelFormat format = PixelBridge<TPixel>.ForWriting;
        EncodeOptions options = Options is null
            ? MetadataBridge.OptionsFor(image.Metadata, PixelBridge<TPixel>.IsGray)
            : MetadataBridge.WithSampling(Options, image.Metadata);
        if (options.Metadata is null)
        {
            bool isGray = options.ColorSpace is null ? format.IsGray() : options.ColorSpace == JpegColorSpace.Gray;
            options = options with { Metadata = MetadataBridge.From(image, isGray ? PixelFormat.Gray8 : PixelFormat.Rgb24) };
            Tell(options.Metadata.Notices);
        }

        return new JpegWriter(stream, image.Width, image.Height, format, options);
    }

    private void Tell(IReadOnlyList<JpegWarning> warnings)
    {
        foreach (JpegWarning warning in warnings)
        {
            if (OnWarning is null && warning.Kind == JpegWarningKind.NotStable)
            {
                throw new InvalidOperationException(warning.Message);
            }

            OnWarning?.Invoke(warning);
        }
    }
}
