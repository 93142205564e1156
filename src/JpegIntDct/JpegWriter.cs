using JpegIntDct.Encoder;
using JpegIntDct.Plumbing;

namespace JpegIntDct;

/// <summary>
/// Encodes a file a few rows at a time. With one scan and standard Huffman tables, it takes memory only in proportion to the width.
/// A <see cref="EncodeOptions.Stable"/> or <see cref="EncodeOptions.Lossless"/> file needs every row first: they are held, and finishing
/// writes it all.
/// </summary>
public sealed class JpegWriter : IDisposable
{
    /// <summary>About how many bytes of pixels are encoded between writes, and between checks for cancellation.</summary>
    private const int Batch = 1 << 22;

    private readonly OutputBuffer _output = new();
    private readonly Stream _stream;
    private readonly IReadOnlyList<JpegWarning> _dropped;
    private readonly int _width;
    private readonly int _height;
    private readonly PixelFormat _format;
    private IRowEncoder? _encoder;
    private int _isBusy;

    /// <summary>Checks the options. Nothing is written yet. The stream need not seek, and is left open.</summary>
    /// <param name="jpeg">Gets the file.</param>
    /// <param name="width">Pixels in a row.</param>
    /// <param name="height">Rows.</param>
    /// <param name="format">The layout of a pixel.</param>
    /// <param name="options">How to encode.</param>
    /// <param name="bitsPerSample">How many low bits of a sample are in use; 0 for all.</param>
    public JpegWriter(Stream jpeg, int width, int height, PixelFormat format, EncodeOptions? options = null, int bitsPerSample = 0)
    {
        ArgumentNullException.ThrowIfNull(jpeg);
        int allBits = 8 * format.BytesPerSample();
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)bitsPerSample, (uint)allBits, nameof(bitsPerSample));
        (_stream, _width, _height, _format) = (jpeg, width, height, format);
        (options, bitsPerSample) = (options ?? EncodeOptions.Default, bitsPerSample == 0 ? allBits : bitsPerSample);
        options = WrittenMetadata.ForPixels(options, format, out _dropped);
        _encoder = EncodingKinds.For(options) is { } whole
            ? new RowCollector(whole, _output, width, height, format, bitsPerSample, options)
            : RowEncoder.Begin(_output, width, height, format, bitsPerSample, options);
    }

    /// <summary>How many rows have been written.</summary>
    public int Row { get; private set; }

    /// <summary>Writes all the whole rows that <paramref name="pixels"/> holds.</summary>
    /// <param name="pixels">The next rows, at least one.</param>
    /// <param name="stride">Bytes from one row to the next; 0 for rows without gaps.</param>
    public void WriteRows(ReadOnlySpan<byte> pixels, int stride = 0)
    {
        int first = Row, end = EndOf(pixels.Length, ref stride);
        IRowEncoder encoder = Enter();
        while (Row < end)
        {
            Encode(encoder, pixels[((Row - first) * stride)..], stride, end);
            _output.WriteTo(_stream);
        }

        Volatile.Write(ref _isBusy, 0);
    }

    /// <inheritdoc cref="WriteRows"/>
    public async ValueTask WriteRowsAsync(ReadOnlyMemory<byte> pixels, int stride = 0, CancellationToken cancellationToken = default)
    {
        int first = Row, end = EndOf(pixels.Length, ref stride);
        IRowEncoder encoder = Enter();
        while (Row < end)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Encode(encoder, pixels.Span[((Row - first) * stride)..], stride, end);
            await _output.WriteToAsync(_stream, cancellationToken).ConfigureAwait(false);
        }

        Volatile.Write(ref _isBusy, 0);
    }

    /// <summary>Writes the end of the file, after the last row.</summary>
    public EncodeResult Finish()
    {
        IReadOnlyList<JpegWarning> warnings = EnterAtEnd().Finish();
        _output.WriteTo(_stream);
        return Close(warnings);
    }

    /// <inheritdoc cref="Finish"/>
    public async ValueTask<EncodeResult> FinishAsync(CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        IReadOnlyList<JpegWarning> warnings = EnterAtEnd().Finish(cancellationToken);
        await _output.WriteToAsync(_stream, cancellationToken).ConfigureAwait(false);
        return Close(warnings);
    }

    /// <summary>Gives back the working memory. It does not finish the file.</summary>
    public void Dispose()
    {
        // A call that has not returned may still use the memory, which is then left to the collector.
        if (Interlocked.Exchange(ref _encoder, null) is { } encoder && Interlocked.Exchange(ref _isBusy, 1) == 0)
        {
            encoder.Dispose();
            _output.Dispose();
        }
    }

    private int EndOf(int length, ref int stride)
    {
        int count = PixelView.RowsIn(length, _width, _format, ref stride);
        return count <= _height - Row
            ? Row + count
            : throw new ArgumentException($"The image has {_height - Row} rows left, but {count} were given.");
    }

    private void Encode(IRowEncoder encoder, ReadOnlySpan<byte> pixels, int stride, int end)
    {
        encoder.WriteRows(pixels, stride, Math.Min(end - Row, 32 * (1 + (Batch / 32 / stride))));
        Row = encoder.Row;
    }

    private IRowEncoder Enter()
    {
        IRowEncoder? encoder = _encoder;
        ObjectDisposedException.ThrowIf(encoder is null, this);
        return Interlocked.Exchange(ref _isBusy, 1) != 0
            ? throw new InvalidOperationException("An earlier write has failed, or is still going on.")
            : encoder;
    }

    private IRowEncoder EnterAtEnd() =>
        Row == _height ? Enter() : throw new InvalidOperationException($"Only {Row} of the image's {_height} rows have been written.");

    private EncodeResult Close(IReadOnlyList<JpegWarning> warnings)
    {
        Volatile.Write(ref _isBusy, 0);
        Dispose();
        return new EncodeResult { BytesWritten = _output.Length, Warnings = [.. warnings, .. _dropped] };
    }
}
