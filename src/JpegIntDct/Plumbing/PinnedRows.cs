using JpegIntDct.Vectors;

namespace JpegIntDct.Plumbing;

/// <summary>Rows of pixels in memory that their owner keeps pinned, so that several threads can reach them. Access is checked.</summary>
/// <param name="start">The first byte of row <paramref name="firstRow"/>.</param>
/// <param name="length">The bytes that may be reached from there.</param>
/// <param name="stride">Bytes from one row to the next.</param>
/// <param name="firstRow">The place in the image of the first row.</param>
/// <param name="ringRows">Unless 0, the rows start over after this many.</param>
internal readonly unsafe struct PinnedRows(byte* start, int length, int stride, int firstRow, int ringRows = 0)
{
    [MethodImpl(Jit.Inline)]
    public Span<byte> Row(int y, int bytes) =>
        new Span<byte>(start, length).Slice((ringRows == 0 ? y - firstRow : y % ringRows) * stride, bytes);

    /// <summary>Has the processor look up the pages of some rows, which it does too late when they are first written.</summary>
    [MethodImpl(Jit.Inline)]
    public void PrefetchPages(int y, int end)
    {
        const int Page = 4096;
        for (nint at = (nint)(y - firstRow) * stride, stop = (nint)(end - firstRow) * stride; at < stop; at += Page)
        {
            Simd.Prefetch(start + at, 1, distance: Page);
        }
    }
}
