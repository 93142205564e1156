using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Plumbing;

/// <summary>
/// Working rows of one component's samples: bytes at 8 bits, 16-bit words at any other precision.
/// Each row has <see cref="Simd.Margin"/> spare bytes at both ends, which kernels may read and write.
/// </summary>
internal sealed class SampleRows
{
    private PooledBuffer<byte> _buffer;
    private int _sampleBytes;

    public int Stride { get; private set; }

    [MethodImpl(Jit.Inline)]
    public static int Get(ReadOnlySpan<byte> row, int x, bool wide) => wide ? MemoryMarshal.Read<ushort>(row[(2 * x)..]) : row[x];

    [MethodImpl(Jit.Inline)]
    public static void Set(Span<byte> row, int x, bool wide, int value)
    {
        if (wide)
        {
            MemoryMarshal.Write(row[(2 * x)..], (ushort)value);
        }
        else
        {
            row[x] = (byte)value;
        }
    }

    public void Rent(int width, int rows, int sampleBytes)
    {
        // An odd number of cache lines, so that a block's rows do not compete for one cache set.
        Stride = (Frame.DivideUp((width * sampleBytes) + (2 * Simd.Margin), 64) | 1) * 64;
        _sampleBytes = sampleBytes;
        _buffer.Resize(Stride * rows);
    }

    public void Release() => _buffer.Release();

    /// <summary>A row from its first sample to the end of its margin.</summary>
    [MethodImpl(Jit.Inline)]
    public Span<byte> Row(int y) => WithMargin(y)[Simd.Margin..];

    /// <summary>A row with both margins.</summary>
    [MethodImpl(Jit.Inline)]
    public Span<byte> WithMargin(int y) => _buffer.Span.Slice(y * Stride, Stride);

    /// <summary>All rows from the first sample of row <paramref name="y"/> on, or from <paramref name="offset"/> bytes after it.</summary>
    [MethodImpl(Jit.Inline)]
    public Span<byte> From(int y, int offset = 0) => _buffer.Span[((y * Stride) + Simd.Margin + offset)..];

    [MethodImpl(Jit.Inline)]
    public void CopyRow(int from, int to) => WithMargin(from).CopyTo(WithMargin(to));

    /// <summary>
    /// Repeats the first sample once to its left, and the last of <paramref name="width"/> up to before <paramref name="end"/>.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public void ExtendRow(int y, int width, int end)
    {
        if (_sampleBytes == 1)
        {
            Extend(WithMargin(y)[(Simd.Margin - 1)..], width, end);
        }
        else
        {
            Extend(MemoryMarshal.Cast<byte, ushort>(WithMargin(y)[(Simd.Margin - 2)..]), width, end);
        }
    }

    /// <summary>Repeats the first and the last of <paramref name="width"/> samples once outward, in several rows.</summary>
    [MethodImpl(Jit.Inline)]
    public void ExtendRows(int first, int count, int width)
    {
        Span<byte> all = _buffer.Span;
        int size = _sampleBytes;
        for (int left = (first * Stride) + Simd.Margin; count > 0; count--, left += Stride)
        {
            for (int i = 0, right = left + (width * size); i < size; i++)
            {
                all[left - size + i] = all[left + i];
                all[right + i] = all[right - size + i];
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Extend<T>(Span<T> fromBeforeFirst, int width, int end)
    {
        fromBeforeFirst[0] = fromBeforeFirst[1];
        T last = fromBeforeFirst[width];
        for (int x = width; x < end; x++)
        {
            fromBeforeFirst[x + 1] = last;
        }
    }
}
