using JpegIntDct.Vectors;

namespace JpegIntDct.Plumbing;

/// <summary>A zeroed table for kernels, on a cache line. The pointer is good for as long as this value is reachable.</summary>
internal readonly unsafe struct PinnedArray<T>
    where T : unmanaged
{
    private readonly Pin _pin;

    public PinnedArray(int length)
    {
        _pin = new Pin(new byte[(length * sizeof(T)) + 63]);
        Pointer = (T*)((_pin.Address + 63) & ~63);
        Length = length;
    }

    public T* Pointer { get; }

    public int Length { get; }

    /// <summary>Here a span's constructor refuses structs that hold pointers. Spans of all types have the same fields.</summary>
    public Span<T> Span
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            var bytes = new Span<byte>(Pointer, Length);
#pragma warning disable CS8500 // Nothing in this span is the collector's.
            return *(Span<T>*)&bytes;
#pragma warning restore CS8500
        }
    }

    /// <summary>.NET Standard has no heap for pinned objects, so a handle pins the memory until this is collected.</summary>
    private sealed class Pin(byte[] memory)
    {
        private GCHandle _handle = GCHandle.Alloc(memory, GCHandleType.Pinned);

        ~Pin()
        {
            if (_handle.IsAllocated)
            {
                _handle.Free();
            }
        }

        public nint Address => _handle.AddrOfPinnedObject();
    }
}
