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
}
