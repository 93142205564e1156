using JpegIntDct.Decoder;
using JpegIntDct.Lossless;

namespace JpegIntDct;

/// <summary>Decodes a file a few rows at a time. A file of one scan takes memory only in proportion to its width.</summary>
public sealed class JpegReader : IDisposable
{
    private readonly Stream _stream;
    private RowDecoder? _decoder;
    private int _isBusy;

    internal JpegReader(Stream stream, RowDecoder decoder)
    {
        (_stream, _decoder, Info) = (stream, decoder, LosslessDecoder.Describe(decoder.File.Describe(), decoder.Options));
        (Width, Height, Format, BitsPerSample, Warnings) =
            (decoder.Width, decoder.Height, decoder.Format, decoder.BitsPerSample, Info.Warnings);
    }

    /// <summary>What the headers before the first scan say.</summary>
    public JpegInfo Info { get; }

    /// <summary>Pixels in a row of the output, after any scaling, region and fit.</summary>
    public int Width { get; }

    /// <summary>Rows of the output.</summary>
    public int Height { get; }

    /// <summary>The layout of a pixel.</summary>
    public PixelFormat Format { get; }

    /// <inheritdoc cref="PixelView.BitsPerSample"/>
    public int BitsPerSample { get; }

    /// <summary>How many rows have been read.</summary>
    public int Row { get; private set; }

    /// <summary>The damage met so far.</summary>
    public IReadOnlyList<JpegWarning> Warnings { get; private set; }

    /// <summary>
    /// Whether all rows have been read, and all were a lossless file's exact ones. If the file fails its checksums part of the way down,
    /// the read that meets the failure and all later ones give the base, with a warning.
    /// </summary>
    public bool IsExact { get; private set; }

    /// <summary>Reads the headers. The stream need not seek, and is left open.</summary>
    public static JpegReader Open(Stream jpeg, DecodeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(jpeg);
        RowDecoder decoder = Rent(options);
        decoder.Input.Source = jpeg;
        decoder.TryStart();
        return new JpegReader(jpeg, decoder);
    }

    /// <inheritdoc cref="Open"/>
    public static async Task<JpegReader> OpenAsync(
        Stream jpeg, DecodeOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(jpeg);
        RowDecoder decoder = Rent(options);
        while (!decoder.TryStart())
        {
            await decoder.Input.PullAsync(jpeg, cancellationToken).ConfigureAwait(false);
        }

        return new JpegReader(jpeg, decoder);
    }

    /// <summary>Reads as many rows as fit, and returns their number: 0 once all are read.</summary>
    /// <param name="pixels">Gets the rows. It must hold at least one.</param>
    /// <param name="stride">Bytes from one row to the next; 0 for rows without gaps.</param>
    public int ReadRows(Span<byte> pixels, int stride = 0)
    {
        int count = Math.Min(PixelView.RowsIn(pixels.Length, Width, Format, ref stride), Height - Row);
        RowDecoder decoder = Enter(_stream);
        decoder.TryReadRows(pixels, stride, Row, Row + count);
        return Leave(decoder, count);
    }

    /// <inheritdoc cref="ReadRows"/>
    public async ValueTask<int> ReadRowsAsync(Memory<byte> pixels, int stride = 0, CancellationToken cancellationToken = default)
    {
        int count = Math.Min(PixelView.RowsIn(pixels.Length, Width, Format, ref stride), Height - Row);
        RowDecoder decoder = Enter(null);
        await decoder.ReadRowsAsync(_stream, pixels, stride, count, cancellationToken).ConfigureAwait(false);
        return Leave(decoder, count);
    }

    /// <summary>Gives back the working memory.</summary>
    public void Dispose()
    {
        // A call that has not returned may still use the memory, which is then left to the collector.
        if (Interlocked.Exchange(ref _decoder, null) is { } decoder && Interlocked.Exchange(ref _isBusy, 1) == 0)
        {
            decoder.Dispose();
        }
    }

    private static RowDecoder Rent(DecodeOptions? options) => options is { AutoOrient: true }
        ? throw new ArgumentException("AutoOrient needs the whole image, so it cannot be used row by row.", nameof(options))
        : RowDecoder.Rent(options, describes: true, LosslessDecoder.Start);

    private RowDecoder Enter(Stream? source)
    {
        RowDecoder? decoder = _decoder;
        ObjectDisposedException.ThrowIf(decoder is null, this);
        if (Interlocked.Exchange(ref _isBusy, 1) != 0)
        {
            throw new InvalidOperationException("An earlier read has failed, or is still going on.");
        }

        decoder.Input.Source = source;
        return decoder;
    }

    private int Leave(RowDecoder decoder, int count)
    {
        Warnings = decoder.File.Warnings.Count == Warnings.Count ? Warnings : decoder.File.Warnings.ToList();
        Row += count;
        IsExact = Row == Height && decoder.IsExact;
        Volatile.Write(ref _isBusy, 0);
        return count;
    }
}
