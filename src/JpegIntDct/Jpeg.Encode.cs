using System.Buffers;
using JpegIntDct.Encoder;
using JpegIntDct.Lossless.Xt;
using JpegIntDct.Markers;
using JpegIntDct.Plumbing;

namespace JpegIntDct;

public static partial class Jpeg
{
    /// <summary>Encodes pixels into a new array.</summary>
    /// <exception cref="InvalidOperationException">
    /// The options ask for a <see cref="EncodeOptions.Stable"/> file, and none was found.
    /// </exception>
    public static byte[] Encode(PixelView pixels, EncodeOptions? options = null)
    {
        using var output = new OutputBuffer();
        IReadOnlyList<JpegWarning> warnings = EncodeTo(pixels, output, options).Warnings;
        return warnings.FirstOrDefault(warning => warning.Kind != JpegWarningKind.DataDropped) is { } fault
            ? throw new InvalidOperationException(
                $"{fault.Message} An overload that returns an EncodeResult writes the file all the same.")
            : output.Kept.ToArray();
    }

    /// <summary>Encodes pixels into the caller's memory.</summary>
    public static EncodeResult Encode(PixelView pixels, IBufferWriter<byte> jpeg, EncodeOptions? options = null)
    {
        using var output = new OutputBuffer(jpeg);
        return EncodeTo(pixels, output, options);
    }

    /// <summary>Encodes pixels into a stream.</summary>
    public static EncodeResult Encode(PixelView pixels, Stream jpeg, EncodeOptions? options = null)
    {
        using var output = new OutputBuffer(jpeg);
        return EncodeTo(pixels, output, options);
    }

    /// <inheritdoc cref="Encode(PixelView, Stream, EncodeOptions)"/>
    public static async Task<EncodeResult> EncodeAsync(
        PixelImage image, Stream jpeg, EncodeOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(image);
        using var writer = new JpegWriter(jpeg, image.Width, image.Height, image.Format, options, image.BitsPerSample);
        await writer.WriteRowsAsync(image.Pixels.AsMemory(0, image.Stride * image.Height), 0, cancellationToken).ConfigureAwait(false);
        return await writer.FinishAsync(cancellationToken).ConfigureAwait(false);
    }

    /// <summary>
    /// Gives the tables that <see cref="EncodeOptions.OmitTables"/> leaves out, as a stream for <see cref="DecodeOptions.Tables"/> or a
    /// TIFF's JPEGTables.
    /// </summary>
    public static byte[] EncodeTables(EncodeOptions? options = null)
    {
        using var output = new OutputBuffer();
        FileHeader.WriteTables(new MarkerWriter(output), options ?? EncodeOptions.Default);
        return output.Kept.ToArray();
    }

    /// <summary>Gives the quantized coefficients that encoding would write, with the options' metadata.</summary>
    public static JpegCoefficients ToCoefficients(PixelView pixels, EncodeOptions? options = null) =>
        options is not null && EncodingKinds.For(options) is not null
        ? ReadCoefficients(Encode(pixels, options), new DecodeOptions { Limits = JpegLimits.None })
        : OneShotEncoder.ToCoefficients(pixels, options ?? EncodeOptions.Default);

    /// <summary>Writes coefficients without loss. Only the options for scans, entropy coding, restarts and metadata apply.</summary>
    /// <exception cref="InvalidJpegException">A coefficient is too large for the precision.</exception>
    public static byte[] WriteCoefficients(JpegCoefficients coefficients, EncodeOptions? options = null)
    {
        using var output = new OutputBuffer();
        WriteTo(coefficients, output, options);
        return output.Kept.ToArray();
    }

    /// <inheritdoc cref="WriteCoefficients(JpegCoefficients, EncodeOptions)"/>
    public static EncodeResult WriteCoefficients(JpegCoefficients coefficients, IBufferWriter<byte> jpeg, EncodeOptions? options = null)
    {
        using var output = new OutputBuffer(jpeg);
        return WriteTo(coefficients, output, options);
    }

    /// <inheritdoc cref="WriteCoefficients(JpegCoefficients, EncodeOptions)"/>
    public static EncodeResult WriteCoefficients(JpegCoefficients coefficients, Stream jpeg, EncodeOptions? options = null)
    {
        using var output = new OutputBuffer(jpeg);
        return WriteTo(coefficients, output, options);
    }

    private static EncodeResult EncodeTo(
        PixelView pixels, OutputBuffer output, EncodeOptions? options, CancellationToken cancellationToken = default)
    {
        options = WrittenMetadata.ForPixels(options ?? EncodeOptions.Default, pixels.Format, out IReadOnlyList<JpegWarning> dropped);
        IReadOnlyList<JpegWarning> warnings = EncodingKinds.For(options)?.Encode(pixels, output, options, cancellationToken)
            ?? OneShotEncoder.Encode(pixels, output, options);
        output.Flush();
        return new EncodeResult { BytesWritten = output.Length, Warnings = dropped.Count == 0 ? warnings : [.. warnings, .. dropped] };
    }

    private static EncodeResult WriteTo(JpegCoefficients coefficients, OutputBuffer output, EncodeOptions? options)
    {
        ArgumentNullException.ThrowIfNull(coefficients);
        options = WrittenMetadata.ForCoefficients(options ?? EncodeOptions.Default, coefficients, out IReadOnlyList<JpegWarning> dropped);
        JpegWarning? loss = XtTranscoding.WriteCoefficients(coefficients, output, options);
        output.Flush();
        return new EncodeResult { BytesWritten = output.Length, Warnings = loss is null ? dropped : [.. dropped, loss] };
    }
}
