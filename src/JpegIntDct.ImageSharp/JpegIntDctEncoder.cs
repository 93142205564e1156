using SixLabors.ImageSharp.Formats;

namespace JpegIntDct.ImageSharp;

/// <summary>Encodes ImageSharp's images as JPEG, with their Exif, ICC, XMP and IPTC profiles and their resolution.</summary>
public sealed class JpegIntDctEncoder : IImageEncoder
{
    /// <summary>
    /// How to encode. Null goes by the image, as ImageSharp does: the quality and colour type of the JPEG that it was loaded from,
    /// or else quality 75 at 4:2:0. The image's metadata is written unless <see cref="EncodeOptions.Metadata"/> gives other.
    /// </summary>
    public EncodeOptions? Options { get; init; }

    /// <summary>
    /// Gets each warning. Without it, a stable save that fails throws <see cref="InvalidOperationException"/> after writing.
    /// </summary>
    public Action<JpegWarning>? OnWarning { get; init; }

    /// <summary>Writes the image's first frame.</summary>
    public void Encode<TPixel>(Image<TPixel> image, Stream stream)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        using JpegWriter writer = Begin(image, stream);
        foreach (ReadOnlyMemory<byte> rows in PixelBridge<TPixel>.Bands(image))
        {
            writer.WriteRows(rows.Span);
        }

        Tell(writer.Finish());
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

        Tell(await writer.FinishAsync(cancellationToken).ConfigureAwait(false));
    }

    private JpegWriter Begin<TPixel>(Image<TPixel> image, Stream stream)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        ArgumentNullException.ThrowIfNull(image);
        PixelFormat format = PixelBridge<TPixel>.ForWriting;
        EncodeOptions options = Options ?? MetadataBridge.OptionsFor(image.Metadata, PixelBridge<TPixel>.IsGray);
        bool isGray = options.ColorSpace is null ? format.IsGray() : options.ColorSpace == JpegColorSpace.Gray;
        options =
            options with { Metadata = options.Metadata ?? MetadataBridge.From(image.Metadata, isGray ? PixelFormat.Gray8 : PixelFormat.Rgb24) };
        return new JpegWriter(stream, image.Width, image.Height, format, options);
    }

    private void Tell(EncodeResult result)
    {
        foreach (JpegWarning warning in result.Warnings)
        {
            if (OnWarning is null && warning.Kind == JpegWarningKind.NotStable)
            {
                throw new InvalidOperationException(warning.Message);
            }

            OnWarning?.Invoke(warning);
        }
    }
}
