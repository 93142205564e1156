namespace JpegIntDct.Plumbing;

/// <summary>
/// Rows of one component's data units: blocks of 64 coefficients in natural order, or single samples in a lossless frame.
/// With fewer rows than the image has, it is a ring, and a row takes the place of an earlier one.
/// </summary>
internal sealed class BlockStore
{
    private PooledBuffer<short> _pooled;
    private short[]? _owned;

    /// <summary>Values in a row, which covers whole MCUs.</summary>
    public int RowLength { get; private set; }

    public int Rows { get; private set; }

    public Span<short> All => _owned ?? _pooled.Span;

    /// <summary>The memory from <see cref="Allocate"/>, which outlives the store; otherwise null.</summary>
    public short[]? Owned => _owned;

    /// <summary>Takes zeroed memory that the collector owns, for handing to a caller.</summary>
    public BlockStore Allocate(int rowLength, int rows)
    {
        (_owned, RowLength, Rows) = (new short[checked(rowLength * rows)], rowLength, rows);
        return this;
    }

    /// <summary>Takes memory from the pool, uncleared.</summary>
    public void Rent(int rowLength, int rows)
    {
        _pooled.Resize(checked(rowLength * rows));
        (RowLength, Rows) = (rowLength, rows);
    }

    public void Release()
    {
        _pooled.Release();
        _owned = null;
    }

    public Span<short> Row(int y) => RowsFrom(y, 1);

    /// <summary>Rows that lie together, as those of one MCU row always do.</summary>
    public Span<short> RowsFrom(int y, int count) => All.Slice(y % Rows * RowLength, count * RowLength);
}
