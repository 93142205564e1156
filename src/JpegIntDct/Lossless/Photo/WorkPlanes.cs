using JpegIntDct.Plumbing;

namespace JpegIntDct.Lossless.Photo;

/// <summary>
/// What a work plane holds. The first four exist three times, in slots 0 to 2. The channels take the slots in coding order,
/// and a fourth channel takes slot 0 again.
/// </summary>
internal enum WorkPlane
{
    /// <summary>The original samples. Slots 1 and 2 hold their difference from the first channel.</summary>
    Target,

    /// <summary>The base's samples, in the same form.</summary>
    Base,

    /// <summary>The magnitude of each prediction error.</summary>
    Error,

    /// <summary>An exponential moving average of those magnitudes, from the left and from above.</summary>
    SmoothedError,

    /// <summary>Always zero, for taps that subtract nothing.</summary>
    Zero = 12,

    /// <summary>The direction and strength of the edges in the base's first channel, as a class.</summary>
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
