using System.Drawing;

namespace JpegIntDct.Decoder;

/// <summary>The rows of an image that is already in memory, or of a region of it.</summary>
internal sealed class ImageRows(PixelImage image, Rectangle? region = null) : IPixelRows
{
    private readonly Rectangle _region = region ?? new Rectangle(0, 0, image.Width, image.Height);

    public int Width => _region.Width;

    public int Height => _region.Height;

    public PixelFormat Format => image.Format;

    public int BitsPerSample => image.BitsPerSample;

    public bool IsExact => image.IsExact;

    public int Row { get; private set; }

    public bool TryReadRows(Span<byte> pixels, int stride, int firstRow, int endRow)
    {
        int size = Format.BytesPerPixel();
        for (; Row < endRow; Row++)
        {
            image.View.Row(_region.Y + Row).Slice(_region.X * size, Width * size).CopyTo(pixels[((Row - firstRow) * stride)..]);
        }

        return true;
    }

    public void Dispose()
    {
    }
}
