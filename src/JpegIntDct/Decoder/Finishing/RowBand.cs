using JpegIntDct.Plumbing;

namespace JpegIntDct.Decoder.Finishing;

/// <summary>Holds a source's rows, a band at a time, for a step that works on them.</summary>
internal sealed class RowBand : IDisposable
{
    /// <summary>One thread's band stays in the cache. Several need one that is worth sharing out.</summary>
    private const int BytesForOne = 1 << 17, BytesForSeveral = 3 << 20;

    private readonly IRowSource _source;
    private readonly int _rowBytes;
    private readonly int _height;
    private readonly int _rows;
    private PooledBuffer<byte> _pixels;
    private int _top;

    /// <summary>Takes over the source, and disposes of it.</summary>
    public RowBand(IRowSource source, int rowBytes, int height, int threads)
    {
        (_source, _rowBytes, _height) = (source, rowBytes, height);
        _rows = Math.Clamp((threads > 1 ? BytesForSeveral : BytesForOne) / rowBytes, 1, height);
        _pixels.Resize(_rows * rowBytes);
    }

    /// <summary>The row after the last that is held.</summary>
    public int Bottom { get; private set; }

    public ReadOnlySpan<byte> Row(int y) => _pixels.Span.Slice((y - _top) * _rowBytes, _rowBytes);

    /// <summary>Reads the next band if <paramref name="y"/> is its first row. False if the input has run out.</summary>
    public bool TryReach(int y)
    {
        if (y == Bottom)
        {
            int end = Math.Min(y + _rows, _height);
            if (!_source.TryReadRows(_pixels.Span, _rowBytes, y, end))
            {
                return false;
            }

            (_top, Bottom) = (y, end);
        }

        return true;
    }

    public void Dispose()
    {
        _pixels.Release();
        _source.Dispose();
    }
}
