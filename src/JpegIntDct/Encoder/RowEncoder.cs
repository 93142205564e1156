using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Encoder;

/// <summary>Takes rows of pixels, any number at a time, to a file.</summary>
internal sealed unsafe class RowEncoder : IRowEncoder
{
    private readonly CoefficientEncoder _file = new();
    private readonly InputLayout _layout = new();
    private readonly BlockMaker _maker = new();

    /// <summary>A ring of the rows that do not complete an MCU row yet.</summary>
    private PooledBuffer<byte> _held;
    private int _mcuRow;
    private int _threads;

    /// <summary>How many rows have been taken.</summary>
    public int Row { get; private set; }

    private int HeldRows => _layout.McuHeight + (2 * _layout.Reach);

    /// <summary>An encoder that has checked the options and written the headers. Disposing of it, once, gives it back.</summary>
    public static RowEncoder Begin(OutputBuffer output, int width, int height, PixelFormat format, int pixelBits, EncodeOptions options)
    {
        RowEncoder encoder = Spare<RowEncoder>.Take();
        FramePlanner.ForPixels(encoder._file.Frame, width, height, format, pixelBits, options);
        encoder._layout.Set(encoder._file.Frame, format, pixelBits, options);
        encoder._file.Begin(output, options, options.Metadata ?? JpegMetadata.Empty, options.Dct);
        encoder._maker.Begin(encoder._layout, 1);
        (encoder._mcuRow, encoder.Row, encoder._threads) = (0, 0, options.Threads);
        return encoder;
    }

    public void Dispose()
    {
        _file.Release();
        _maker.Release();
        _held.Release();
        Spare<RowEncoder>.Keep(this);
    }

    public void WriteRows(ReadOnlySpan<byte> pixels, int stride, int count)
    {
        int first = Row, end = first + count, ready = _layout.McuRowsIn(end);
        fixed (byte* start = pixels)
        {
            var given = new PinnedRows(start, pixels.Length, stride, first);
            while (_mcuRow < ready && _layout.FirstRowFor(_mcuRow) < first)
            {
                Hold(given, Row, _layout.EndRowFor(_mcuRow));
                fixed (byte* held = _held.Span)
                {
                    Encode(new PinnedRows(held, _held.Length, _layout.RowBytes, 0, HeldRows), _mcuRow + 1);
                }
            }

            Encode(given, ready);
            if (end < _layout.Frame.Height)
            {
                Hold(given, Math.Max(Row, _layout.FirstRowFor(_mcuRow)), end);
            }
        }

        Row = end;
    }

    public IReadOnlyList<JpegWarning> Finish(CancellationToken cancellationToken = default)
    {
        _file.Finish();
        return [];
    }

    private void Hold(PinnedRows given, int first, int end)
    {
        _held.Resize(HeldRows * _layout.RowBytes);
        for (int y = first; y < end; y++)
        {
            given.Row(y, _layout.RowBytes).CopyTo(_held.Span[(y % HeldRows * _layout.RowBytes)..]);
        }

        Row = end;
    }

    [MethodImpl(Jit.Kernel)]
    private void Encode(PinnedRows pixels, int endMcuRow)
    {
        if (_threads > 1 && ParallelEncoding.IsWorthwhile(_layout.Frame, endMcuRow - _mcuRow))
        {
            new ParallelEncoding(_file, _layout, pixels, _mcuRow, endMcuRow).Run(_threads);
            _mcuRow = endMcuRow;
        }

        for (; _mcuRow < endMcuRow; _mcuRow++)
        {
            _maker.Make(pixels, _mcuRow, _maker.Stores);
            _file.EncodeMcuRow(_maker.Stores, _mcuRow);
        }
    }
}
