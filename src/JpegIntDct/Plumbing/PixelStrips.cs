using JpegIntDct.Frames;

namespace JpegIntDct.Plumbing;

/// <summary>
/// An 8-bit image in working memory, as strips of whole rows. The pool would round one array up by as much again,
/// and strips can be given back one by one.
/// </summary>
internal sealed class PixelStrips : IDisposable
{
    /// <summary>A quarter of a megabyte, less the room that aligns it. The longest row of three channels fits.</summary>
    public const int StripWords = (1 << 16) - 16;

    /// <summary>Words, like an entropy encoder's tokens, so that those can take a released strip's place.</summary>
    private readonly PooledBuffer<uint>[] _strips;
    private readonly int _rows;

    public PixelStrips(int width, int height, PixelFormat format)
    {
        (Width, Height, Format, Stride) = (width, height, format, width * format.BytesPerPixel());
        _rows = Math.Clamp(sizeof(uint) * StripWords / Stride, 1, height);
        _strips = new PooledBuffer<uint>[Frame.DivideUp(height, _rows)];
        for (int i = 0; i < _strips.Length; i++)
        {
            _strips[i].Resize(Frame.DivideUp(_rows * Stride, sizeof(uint)));
        }
    }

    public int Width { get; }

    public int Height { get; }

    public PixelFormat Format { get; }

    public int Stride { get; }

    /// <summary>The row after the last of the strip that holds row <paramref name="y"/>.</summary>
    public int StripEnd(int y) => Math.Min(((y / _rows) + 1) * _rows, Height);

    /// <summary>The rows from this one to the end of its strip.</summary>
    public Span<byte> From(int y) => MemoryMarshal.AsBytes(_strips[y / _rows].Span).Slice(y % _rows * Stride, (StripEnd(y) - y) * Stride);

    /// <summary>Gives back the strips that lie wholly above a row.</summary>
    public void ReleaseAbove(int y)
    {
        for (int i = 0; i < Math.Min(y / _rows, _strips.Length); i++)
        {
            _strips[i].Release();
        }
    }

    public void Dispose() => ReleaseAbove(int.MaxValue);
}
