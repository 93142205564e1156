using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Memory;
using SixLabors.ImageSharp.Metadata;

namespace JpegIntDct.ImageSharp;

/// <summary>
/// Decodes JPEG files for ImageSharp. As with ImageSharp's own decoder, a bad file gives <see cref="InvalidImageContentException"/>
/// and an unsupported one <see cref="NotSupportedException"/>; the <see cref="JpegException"/> is inside.
/// </summary>
public sealed class JpegIntDctDecoder : IImageDecoder, IImageInfoDetector
{
    /// <summary>How to decode. The pixel type that is asked for takes the place of <see cref="DecodeOptions.Format"/>.</summary>
    public DecodeOptions? Options { get; init; }

    /// <summary>Whether to leave out the Exif, ICC, XMP and IPTC profiles.</summary>
    public bool IgnoreMetadata { get; init; }

    /// <summary>
    /// Gets each piece of damage that decoding got past, and names the metadata that an <see cref="Image"/> has no place for.
    /// </summary>
    public Action<JpegWarning>? OnWarning { get; init; }

    /// <summary>Decodes to the pixel type that is asked for.</summary>
    public Image<TPixel> Decode<TPixel>(Configuration configuration, Stream stream, CancellationToken cancellationToken)
        where TPixel : unmanaged, IPixel<TPixel> =>
        Read(stream, (input, info) => Decode<TPixel>(configuration, input, info, cancellationToken), cancellationToken);

    /// <summary>Decodes to <see cref="Rgb24"/>, or to a wider type if the file has alpha or more than 8 bits a sample.</summary>
    public Image Decode(Configuration configuration, Stream stream, CancellationToken cancellationToken) => Read<Image>(
        stream,
        (input, info) => info.PixelFormat switch
        {
            PixelFormat.Rgba32 => Decode<Rgba32>(configuration, input, info, cancellationToken),
            PixelFormat.Gray16 => Decode<L16>(configuration, input, info, cancellationToken),
            PixelFormat.Rgb48 or PixelFormat.Cmyk64 => Decode<Rgb48>(configuration, input, info, cancellationToken),
            PixelFormat.Rgba64 => Decode<Rgba64>(configuration, input, info, cancellationToken),
            _ => Decode<Rgb24>(configuration, input, info, cancellationToken),
        },
        cancellationToken);

    /// <summary>Reads the headers. The size is as stored, whatever the options.</summary>
    public IImageInfo Identify(Configuration configuration, Stream stream, CancellationToken cancellationToken) => Read(
        stream,
        (_, info) =>
        {
            var metadata = new ImageMetadata();
            MetadataBridge.Fill(metadata, info, Wanted(info.Metadata));
            Tell(info.Warnings);
            return new ImageInfo(new PixelTypeInfo(8 * info.PixelFormat.BytesPerPixel()), info.Width, info.Height, metadata);
        },
        cancellationToken);

    /// <summary>Reads the headers, which decide the pixel format, and hands on a stream that is back at the start.</summary>
    private T Read<T>(Stream stream, Func<Stream, JpegInfo, T> read, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(stream);
        cancellationToken.ThrowIfCancellationRequested();
        if (!stream.CanSeek)
        {
            using var copy = new MemoryStream();
            stream.CopyTo(copy);
            copy.Position = 0;
            return Read(copy, read, cancellationToken);
        }

        try
        {
            long start = stream.Position;
            JpegInfo info = Jpeg.ReadInfo(stream, Options);
            stream.Position = start;
            return read(stream, info);
        }
        catch (UnsupportedJpegException failure)
        {
            throw new NotSupportedException(failure.Message, failure);
        }
        catch (Exception failure) when (failure is JpegException or InvalidMemoryOperationException)
        {
            throw new InvalidImageContentException(failure.Message, failure);
        }
    }

    private Image<TPixel> Decode<TPixel>(Configuration configuration, Stream stream, JpegInfo info, CancellationToken cancellationToken)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        DecodeOptions options = (Options ?? new DecodeOptions()) with { Format = PixelBridge<TPixel>.ForReading(info.PixelFormat) };
        Image<TPixel> image;
        JpegMetadata metadata;
        if (ChangesPicture(options, info))
        {
            PixelImage whole = Jpeg.Decode(stream, options);
            int taken = 0;
            image = PixelBridge<TPixel>.Read(configuration, new Size(whole.Width, whole.Height), whole.Format, whole.BitsPerSample, rows =>
            {
                whole.Pixels.AsSpan(taken, rows.Length).CopyTo(rows);
                taken += rows.Length;
            }, cancellationToken);
            metadata = whole.Metadata;
            Tell(whole.Warnings, image);
        }
        else
        {
            using var reader = JpegReader.Open(stream, options with { AutoOrient = false });
            image = PixelBridge<TPixel>.Read(configuration, new Size(reader.Width, reader.Height), reader.Format, reader.BitsPerSample,
                rows => reader.ReadRows(rows), cancellationToken);
            metadata = options.ScaleEighths == 8 ? info.Metadata : info.Metadata.CarryTo(
                new PictureChange { OldSize = new(info.Width, info.Height), Size = new(image.Width, image.Height) });
            Tell(reader.Warnings, image);
        }

        MetadataBridge.Fill(image.Metadata, info, Wanted(metadata));
        Tell(IgnoreMetadata ? [] : [.. metadata.Notices, .. MetadataBridge.NotHeld(metadata)], image);
        return image;
    }

    /// <summary>With these options the codec makes the whole image at once, and gives the metadata that fits it.</summary>
    private static bool ChangesPicture(DecodeOptions options, JpegInfo info) => options.Region is not null || options.Fit is not null
        || options.ConvertToSrgb || (options.AutoOrient && info.Metadata.Orientation != JpegOrientation.Normal);

    private JpegMetadata Wanted(JpegMetadata metadata) =>
        IgnoreMetadata ? new(metadata.Segments.Where(MetadataBridge.IsJfif)) : metadata;

    /// <summary>A handler may throw to refuse the file, and then nobody else could dispose of the image.</summary>
    private void Tell(IReadOnlyList<JpegWarning> warnings, Image? image = null)
    {
        try
        {
            foreach (JpegWarning warning in warnings)
            {
                OnWarning?.Invoke(warning);
            }
        }
        catch
        {
            image?.Dispose();
            throw;
        }
    }

    private sealed record ImageInfo(PixelTypeInfo PixelType, int Width, int Height, ImageMetadata Metadata) : IImageInfo;
}
