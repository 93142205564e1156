using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Planes;

/// <summary>
/// A picture of floats, which arrives holding old data. Rows are padded to whole pairs of vectors.
/// The padding may hold anything, so whatever mixes lanes must first replace it, or leave it out.
/// </summary>
internal sealed class Plane : IDisposable
{
    private readonly int _stride;

    /// <summary>The plane that holds the memory, which may be this one, and where in it this one starts.</summary>
    private readonly Plane _holder;
    private readonly int _start;

    /// <summary>Bytes, so that the arrays which decoding has given back can serve again.</summary>
    private PooledBuffer<byte> _rented;

    /// <summary>Rents its own memory, until it is disposed of.</summary>
    public Plane(Workspace work, int width, int height)
    {
        (Work, Width, Height, _stride, _holder) = (work, width, height, LengthOf(width, 1), this);
        _rented.Resize(checked(LengthOf(width, height) * sizeof(float)));
    }

    /// <summary>Lies in part of another's memory.</summary>
    public Plane(Plane holder, int start, int width, int height) =>
        (Work, Width, Height, _stride, _holder, _start) = (holder.Work, width, height, LengthOf(width, 1), holder, start);

    public Workspace Work { get; }

    public int Width { get; }

    public int Height { get; }

    public static int LengthOf(int width, int height) => checked(((width + 31) & ~31) * height);

    /// <summary>A row with its padding.</summary>
    [MethodImpl(Jit.Inline)]
    public Span<float> Samples(int y) => MemoryMarshal.Cast<byte, float>(Bytes(y, 1));

    /// <inheritdoc cref="Samples"/>
    [MethodImpl(Jit.Inline)]
    public Span<Floats> Row(int y) => MemoryMarshal.Cast<byte, Floats>(Bytes(y, 1));

    public void Clear() => Bytes(0, Height).Clear();

    public void CopyTo(Plane other) => Bytes(0, Height).CopyTo(other.Bytes(0, Height));

    /// <summary>Fills a row's padding with its last sample.</summary>
    [MethodImpl(Jit.Inline)]
    public void Extend(int y) => Samples(y)[Width..].Fill(Samples(y)[Width - 1]);

    /// <summary>A new plane of the same size.</summary>
    public Plane Another() => Work.Plane(Width, Height);

    /// <summary>Shares out the rows among the threads.</summary>
    public void ForRows(Action<int> job) => Work.ForBands(Height, _stride, (first, end) =>
    {
        for (int y = first; y < end; y++)
        {
            job(y);
        }
    });

    /// <summary>Sets each sample to a function of those of planes of the same size, which may include this one.</summary>
    public Plane Set(Plane a, Func<Floats, Floats> function) => Set(a, a, (x, _) => function(x));

    /// <inheritdoc cref="Set(Plane, Func{Floats, Floats})"/>
    public Plane Set(Plane a, Plane b, Func<Floats, Floats, Floats> function)
    {
        ForRows([MethodImpl(Jit.Kernel)] (y) =>
        {
            Span<Floats> target = Row(y), first = a.Row(y), second = b.Row(y);
            for (int i = 0; i < target.Length; i++)
            {
                target[i] = function(first[i], second[i]);
            }
        });
        return this;
    }

    /// <inheritdoc cref="Set(Plane, Func{Floats, Floats})"/>
    public Plane Set(Plane a, Plane b, Plane c, Func<Floats, Floats, Floats, Floats> function)
    {
        ForRows([MethodImpl(Jit.Kernel)] (y) =>
        {
            Span<Floats> target = Row(y), first = a.Row(y), second = b.Row(y), third = c.Row(y);
            for (int i = 0; i < target.Length; i++)
            {
                target[i] = function(first[i], second[i], third[i]);
            }
        });
        return this;
    }

    /// <summary>The mean of the samples, or of a function of them.</summary>
    [MethodImpl(Jit.Kernel)]
    public float Mean(Func<Floats, Floats>? function = null)
    {
        double sum = 0;
        for (int y = 0; y < Height; y++)
        {
            Span<Floats> row = Row(y);
            Floats sums = 0;
            for (int i = 0; i < row.Length; i++)
            {
                sums += Floats.IfLess(Floats.Indices, Width - (i * Floats.Count), function is null ? row[i] : function(row[i]), 0);
            }

            sum += sums.Sum();
        }

        return (float)(sum / Width / Height);
    }

    public void Dispose() => _rented.Release();

    [MethodImpl(Jit.Inline)]
    private Span<byte> Bytes(int y, int rows) =>
        _holder._rented.Span.Slice((_start + (y * _stride)) * sizeof(float), rows * _stride * sizeof(float));
}
