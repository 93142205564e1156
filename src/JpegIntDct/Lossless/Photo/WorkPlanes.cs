using JpegIntDct.Plumbing;

namespace JpegIntDct.Lossless.Photo;

/// <summary>
/// What a work plane holds. Each of three slots has the first four; a colour channel's slot is its place in coding order.
/// </summary>
internal enum WorkPlane
{
    /// <summary>The original samples, less the first channel's in slots 1 and 2.</summary>
    Target,

    /// <summary>The same of the base picture.</summary>
    Guide,

    /// <summary>The size of each prediction's error.</summary>
    Error,

    /// <summary>A running mean of nearby errors.</summary>
    Spread,

    Zero = 12,

    /// <summary>The direction and strength of the first guide's edges, as a class.</summary>
    Edge,
}

/// <summary>The planes that prediction reads, with margins, in one buffer, so that any neighbour in any plane is one offset away.</summary>
internal sealed class WorkPlanes : IDisposable
{
    /// <summary>How far a tap may reach beyond the strip, on every side.</summary>
    public const int Margin = 3;

    private const int Count = (int)WorkPlane.Edge + 1;

    // Vector loads run up to 15 samples past the end of a row.
    private const int Slack = 16;

    private PooledBuffer<short> _buffer;

    public WorkPlanes(int width, int rows)
    {
        (Width, Rows) = (width, rows);
        _buffer.Resize((int)Length(width, rows));
        _buffer.Span.Clear();
    }

    public int Width { get; }

    public int Rows { get; }

    public Span<short> All => _buffer.Span;

    private int PlaneStride => Width + (2 * Margin);

    public static long Length(int width, int rows) => ((long)(width + (2 * Margin)) * Count * (rows + (2 * Margin))) + Slack;

    /// <summary>Where a sample lies, counted from the first sample of the first plane.</summary>
    public int Offset(WorkPlane plane, int slot, int x, int y) => (((y * Count) + (int)plane + (4 * slot)) * PlaneStride) + x;

    public int Index(WorkPlane plane, int slot, int x, int y) => Offset(plane, slot, x + Margin, y + Margin);

    public Span<short> Row(WorkPlane plane, int slot, int y) => All.Slice(Index(plane, slot, 0, y), Width);

    public Span<short> RowWithMargins(WorkPlane plane, int slot, int y) => All.Slice(Index(plane, slot, -Margin, y), PlaneStride);

    public void Dispose() => _buffer.Release();
}
