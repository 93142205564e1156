using JpegIntDct.Resizing;

namespace JpegIntDct.Decoder.Finishing;

/// <summary>
/// Shrinks rows of whole pixels, for the files that <see cref="FittedComponents"/> does not take. It disposes of both parts.
/// </summary>
internal sealed class FittedPixels(RowBand source, PixelResizer resizer) : IRowSource
{
    public int Row => resizer.RowsGiven;

    public bool TryReadRows(Span<byte> pixels, int stride, int firstRow, int endRow)
    {
        while (Row < endRow)
        {
            if (!resizer.NeedsRow)
            {
                resizer.Give(pixels[((Row - firstRow) * stride)..]);
            }
            else if (source.TryReach(resizer.RowsTaken))
            {
                resizer.Take(source.Row(resizer.RowsTaken));
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    public void Dispose()
    {
        resizer.Dispose();
        source.Dispose();
    }
}
