using System.Buffers;

namespace JpegIntDct.Plumbing;

/// <summary>
/// Working memory from the shared pool. It arrives holding old data, so its user writes or clears all that it reads.
/// A mutable struct: keep it in one field, and never copy it.
/// </summary>
internal struct PooledBuffer<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private T[]? _array;
    private int _start;

    public int Length { get; private set; }

    public readonly Span<T> Span => new(_array, _start, Length);

    public readonly Memory<T> Memory => new(_array, _start, Length);

    /// <summary>Makes the buffer <paramref name="length"/> long, keeping its first <paramref name="keep"/> items.</summary>
    public unsafe void Resize(int length, int keep = 0)
    {
        if (_array is null || _array.Length - _start < length)
        {
            T[] larger = ArrayPool<T>.Shared.Rent(length + (CacheLine / sizeof(T)));

            // Start on a cache line. Should the collector move the array, only speed is lost.
            int start = (int)(-(nint)Unsafe.AsPointer(ref larger[0]) & (CacheLine - 1)) / sizeof(T);
            Span[..keep].CopyTo(larger.AsSpan(start));
            Release();
            (_array, _start) = (larger, start);
        }

        Length = length;
    }

    public void Release()
    {
        if (_array is not null)
        {
            ArrayPool<T>.Shared.Return(_array);
        }

        this = default;
    }
}
