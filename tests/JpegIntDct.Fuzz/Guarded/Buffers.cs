using JpegIntDct.Fuzz;

namespace JpegIntDct.Plumbing;

/// <summary>Takes the place of the codec's, and gives no byte more than was asked for.</summary>
internal struct PooledBuffer<T>
    where T : unmanaged
{
    private GuardedMemory<T>? _memory;

    public int Length { get; private set; }

    public readonly Span<T> Span => _memory is null ? [] : _memory.GetSpan();

    public readonly Memory<T> Memory => _memory?.Memory ?? default;

    public void Resize(int length, int keep = 0)
    {
        if (length != Length)
        {
            var resized = new GuardedMemory<T>(length);
            Span[..Math.Min(keep, length)].CopyTo(resized.GetSpan());
            Release();
            (_memory, Length) = (resized, length);
        }
    }

    public void Release()
    {
        ((IDisposable?)_memory)?.Dispose();
        this = default;
    }
}

/// <summary>Takes the place of the codec's.</summary>
[SuppressMessage("Design", "CA1001", Justification = "That one is left to the collector.")]
internal readonly unsafe struct PinnedArray<T>
    where T : unmanaged
{
    private readonly GuardedMemory<T> _memory;

    public PinnedArray(int length)
    {
        _memory = new GuardedMemory<T>(length);
        Pointer = _memory.Pointer;
        Length = length;
        Span.Clear();
    }

    public T* Pointer { get; }

    public int Length { get; }

    public Span<T> Span => new(Pointer, Length);
}
