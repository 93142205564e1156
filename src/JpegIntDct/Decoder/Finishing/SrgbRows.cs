using JpegIntDct.Plumbing;
using JpegIntDct.Profiles;

namespace JpegIntDct.Decoder.Finishing;

/// <summary>
/// Converts rows to sRGB, as <see cref="SrgbTransform.Convert"/> does with the same arguments. It disposes of the source.
/// </summary>
internal sealed class SrgbRows(RowBand source, SrgbTransform transform, PixelFormat from, int bits, PixelFormat to, int width, int threads)
    : IRowSource
{
    private const int PixelsInJob = 1 << 15;

    public int Row { get; private set; }

    public unsafe bool TryReadRows(Span<byte> pixels, int stride, int firstRow, int endRow)
    {
        fixed (byte* start = pixels)
        {
            var target = new PinnedRows(start, pixels.Length, stride, firstRow);
            while (Row < endRow && source.TryReach(Row))
            {
                int end = Math.Min(endRow, source.Bottom);
                if (threads > 1)
                {
                    Share(target, Row, end);
                }
                else
                {
                    Convert(target, Row, end);
                }

                Row = end;
            }
        }

        return Row == endRow;
    }

    public void Dispose() => source.Dispose();

    private void Share(PinnedRows target, int top, int end)
    {
        int rows = 1 + (PixelsInJob / width);
        Workers.For(
            (end - top + rows - 1) / rows, threads, job => Convert(target, top + (job * rows), Math.Min(end, top + ((job + 1) * rows))));
    }

    private void Convert(PinnedRows target, int top, int end)
    {
        for (int y = top; y < end; y++)
        {
            transform.Convert(source.Row(y), from, bits, target.Row(y, width * to.BytesPerPixel()), to, width);
        }
    }
}
