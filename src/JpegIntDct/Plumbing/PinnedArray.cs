namespace JpegIntDct.Plumbing;

/// <summary>A zeroed table for kernels, on a cache line. The pointer is good for as long as this value is reachable.</summary>
internal readonly unsafe struct PinnedArray<T>
    where T : unmanaged
{
    private readonly byte[] _memory;

    public PinnedArray(int length)
    {
        _memory = GC.AllocateArray<byte>((length * sizeof(T)) + 63, pinned: true);
        Pointer = (T*)(((nint)Unsafe.AsPointer(ref _memory[0]) + 63) & ~63);
        Length = length;
    }

    public T* Pointer { get; }

    public int Length { get; }

    public Span<T> Span => new(Pointer, Length);
}
