using JpegIntDct.Decoder;
using JpegIntDct.Decoder.Finishing;
using JpegIntDct.Images;
using JpegIntDct.Lossless;
using JpegIntDct.Lossless.Xt;

namespace JpegIntDct;

/// <summary>Reads and writes JPEG files. Every method is safe to call from several threads at once.</summary>
/// <remarks>
/// A file's bytes can cause no exception but a <see cref="JpegException"/>. Streams need not seek, and are left open;
/// reading may take bytes from beyond the image.
/// </remarks>
public static partial class Jpeg
{
    /// <summary>Reads all the headers, and no image data.</summary>
    public static JpegInfo ReadInfo(ReadOnlySpan<byte> jpeg, DecodeOptions? options = null) =>
        LosslessDecoder.Describe(OneShotDecoder.ReadInfo(jpeg, options), options);

    /// <summary>Reads the headers up to the first scan.</summary>
    public static JpegInfo ReadInfo(Stream jpeg, DecodeOptions? options = null)
    {
        using var reader = FileReader.Rent(options, describes: true);
        return LosslessDecoder.Describe(reader.Open(jpeg).Describe(), options);
    }

    /// <inheritdoc cref="ReadInfo(Stream, DecodeOptions)"/>
    public static async Task<JpegInfo> ReadInfoAsync(
        Stream jpeg, DecodeOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(jpeg);
        using var reader = FileReader.Rent(options, describes: true);
        OpenedFile? file;
        while ((file = reader.TryOpen()) is null)
        {
            await reader.Input.PullAsync(jpeg, cancellationToken).ConfigureAwait(false);
        }

        return LosslessDecoder.Describe(file.Describe(), options);
    }

    /// <summary>
    /// Decodes into the caller's memory, which <see cref="ReadInfo(ReadOnlySpan{byte}, DecodeOptions)"/> tells the size of.
    /// </summary>
    /// <param name="jpeg">The file.</param>
    /// <param name="pixels">Gets the rows, top first.</param>
    /// <param name="options">How to decode.</param>
    /// <param name="stride">Bytes from one row to the next; 0 for rows without gaps.</param>
    public static unsafe DecodeResult Decode(ReadOnlySpan<byte> jpeg, Span<byte> pixels, DecodeOptions? options = null, int stride = 0)
    {
        fixed (byte* start = jpeg)
        {
            using var decoder = RowDecoder.Rent(options, describes: options is { AutoOrient: true }, LosslessDecoder.Start);
            decoder.Input.Attach(start, jpeg.Length);
            decoder.TryStart();
            return OneShotDecoder.ReadUprightInto(decoder, pixels, stride);
        }
    }

    /// <summary>Decodes into a new image.</summary>
    public static PixelImage Decode(ReadOnlySpan<byte> jpeg, DecodeOptions? options = null) =>
        OneShotDecoder.Decode(jpeg, options, LosslessDecoder.Start);

    /// <inheritdoc cref="Decode(ReadOnlySpan{byte}, DecodeOptions)"/>
    public static PixelImage Decode(Stream jpeg, DecodeOptions? options = null)
    {
        using RowDecoder decoder = Rent(jpeg, options);
        decoder.TryStart();
        return OneShotDecoder.ReadImage(decoder);
    }

    /// <inheritdoc cref="Decode(ReadOnlySpan{byte}, DecodeOptions)"/>
    public static async Task<PixelImage> DecodeAsync(
        Stream jpeg, DecodeOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(jpeg);
        using var decoder = RowDecoder.Rent(options, describes: true, LosslessDecoder.Start);
        while (!decoder.TryStart())
        {
            await decoder.Input.PullAsync(jpeg, cancellationToken).ConfigureAwait(false);
        }

        // Other threads cannot wait with the caller for input, so they get all of it first.
        while (decoder.Options.Threads > 1 && !decoder.Input.IsComplete
            && decoder.Input.Available.Length < decoder.Options.Limits.MaxMemory / 16)
        {
            await decoder.Input.PullAsync(jpeg, cancellationToken).ConfigureAwait(false);
        }

        byte[] pixels = decoder.NewPixels();
        await decoder.ReadRowsAsync(jpeg, pixels, decoder.RowBytes, decoder.RowsLeft, cancellationToken).ConfigureAwait(false);
        return Upright.Apply(decoder.ToImage(pixels), decoder.Options);
    }

    /// <summary>Gives the pixels that a file of these coefficients would.</summary>
    public static PixelImage Decode(JpegCoefficients coefficients, DecodeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(coefficients);
        if (options is not null && FinishedRows.AreAskedBy(options))
        {
            // These steps read rows from a file. Making one costs about as much as decoding it.
            PixelImage image = Decode(WriteCoefficients(coefficients), options);
            return new PixelImage(image.Pixels, image.Width, image.Height, image.Format)
            {
                BitsPerSample = image.BitsPerSample,
                IsExact = image.IsExact,
                Metadata = image.Metadata,
                Warnings = [.. coefficients.Warnings, .. image.Warnings],
            };
        }

        return Upright.Apply(LosslessDecoder.Reconstruct(coefficients, options), options ?? DecodeOptions.Default);
    }

    /// <summary>Reads the quantized coefficients, and makes no pixels.</summary>
    public static JpegCoefficients ReadCoefficients(ReadOnlySpan<byte> jpeg, DecodeOptions? options = null) =>
        BlockHash.Remember(XtTranscoding.ReadCoefficients(jpeg, options));

    /// <inheritdoc cref="ReadCoefficients(ReadOnlySpan{byte}, DecodeOptions)"/>
    public static JpegCoefficients ReadCoefficients(Stream jpeg, DecodeOptions? options = null)
    {
        using var reader = FileReader.Rent(options, describes: true);
        return BlockHash.Remember(XtTranscoding.ReadCoefficients(reader.Open(jpeg)));
    }

    private static RowDecoder Rent(Stream jpeg, DecodeOptions? options)
    {
        ArgumentNullException.ThrowIfNull(jpeg);
        var decoder = RowDecoder.Rent(options, describes: true, LosslessDecoder.Start);
        decoder.Input.Source = jpeg;
        return decoder;
    }
}
