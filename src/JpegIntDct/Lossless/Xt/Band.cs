using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Xt;

/// <summary>
/// Eight rows of an image, as a plane of 32-bit samples for each component. A plane is a row of whole blocks, one block after another,
/// which is the order of the DCT and of the residual. So samples only change their order when they come from pixels or go to them.
/// </summary>
internal sealed class Band : IDisposable
{
    private readonly int _width;
    private PooledBuffer<int> _samples;

    public Band(int width, int components)
    {
        (_width, Count, Length) = (width, components, 8 * ((width + 7) & ~7));
        _samples.Resize(components * Length);
    }

    public int Count { get; }

    /// <summary>Samples in a plane.</summary>
    public int Length { get; }

    public Span<int> this[int component] => _samples.Span.Slice(component * Length, Length);

    /// <summary>Where a column's sample lies in the top row of a plane. Each further row is 8 on.</summary>
    [MethodImpl(Jit.Inline)]
    public static int PlaceOf(int x) => ((x & ~7) << 3) + (x & 7);

    public void Dispose() => _samples.Release();

    /// <summary>Takes 1 to 8 rows of interleaved samples, and repeats the last row and column to fill the blocks.</summary>
    public void Read(ReadOnlySpan<byte> rows, bool isWide)
    {
        if (isWide)
        {
            Read(MemoryMarshal.Cast<byte, ushort>(rows));
        }
        else
        {
            Read(rows);
        }
    }

    /// <summary>Fills 1 to 8 rows of interleaved samples.</summary>
    public void Write(Span<byte> rows, bool isWide)
    {
        if (isWide)
        {
            Write(MemoryMarshal.Cast<byte, ushort>(rows));
        }
        else
        {
            Write(rows);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static unsafe int Get<T>(T* sample)
        where T : unmanaged => sizeof(T) == 1 ? *(byte*)sample : *(ushort*)sample;

    [MethodImpl(Jit.Inline)]
    private static unsafe void Set<T>(T* sample, int value)
        where T : unmanaged
    {
        if (sizeof(T) == 1)
        {
            *(byte*)sample = (byte)value;
        }
        else
        {
            *(ushort*)sample = (ushort)value;
        }
    }

    [MethodImpl(Jit.Kernel)]
    private unsafe void Read<T>(ReadOnlySpan<T> rows)
        where T : unmanaged
    {
        nint step = Count, whole = _width & ~7;
        int rowLength = _width * Count;
        for (int line = 0; line < 8 * Count; line++)
        {
            (int y, int component) = Math.DivRem(line, Count);
            fixed (T* row = rows.Slice(Math.Min(y * rowLength, rows.Length - rowLength), rowLength))
            fixed (int* plane = this[component])
            {
                T* from = row + component;
                int* to = plane + (8 * y);
                for (T* end = from + (whole * step); from < end; from += 8 * step, to += 64)
                {
                    T* half = from + (4 * step);
                    (to[0], to[1], to[2], to[3]) = (Get(from), Get(from + step), Get(from + (2 * step)), Get(from + (3 * step)));
                    (to[4], to[5], to[6], to[7]) = (Get(half), Get(half + step), Get(half + (2 * step)), Get(half + (3 * step)));
                }

                for (nint x = 0; x < 8 && whole < _width; x++)
                {
                    to[x] = Get(from + (Math.Min(x, _width - whole - 1) * step));
                }
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private unsafe void Write<T>(Span<T> rows)
        where T : unmanaged
    {
        nint step = Count, whole = _width & ~7;
        int rowLength = _width * Count;
        for (int line = 0; line < Math.Min(rows.Length / rowLength, 8) * Count; line++)
        {
            (int y, int component) = Math.DivRem(line, Count);
            fixed (T* row = rows.Slice(y * rowLength, rowLength))
            fixed (int* plane = this[component])
            {
                T* to = row + component;
                int* from = plane + (8 * y);
                for (T* end = to + (whole * step); to < end; to += 8 * step, from += 64)
                {
                    T* half = to + (4 * step);
                    Set(to, from[0]);
                    Set(to + step, from[1]);
                    Set(to + (2 * step), from[2]);
                    Set(to + (3 * step), from[3]);
                    Set(half, from[4]);
                    Set(half + step, from[5]);
                    Set(half + (2 * step), from[6]);
                    Set(half + (3 * step), from[7]);
                }

                for (nint x = 0; x < _width - whole; x++)
                {
                    Set(to + (x * step), from[x]);
                }
            }
        }
    }
}
