using System.Buffers;
using System.Collections.Concurrent;
using System.Numerics;

namespace JpegIntDct.Fuzz;

/// <summary>Memory with one end against a page that cannot be touched, so that a single byte too far ends the process.</summary>
internal sealed unsafe class GuardedMemory<T> : MemoryManager<T>
    where T : unmanaged
{
    private readonly int _length;
    private readonly nint _size;
    private nint _pages;

    public GuardedMemory(int length)
    {
        nint bytes = (nint)length * sizeof(T);
        (_pages, _size) = GuardPages.Take(bytes);
        _length = length;
        Pointer = (T*)(GuardPages.GuardsStart ? _pages : _pages + _size - bytes);
        NativeMemory.Fill(Pointer, (nuint)bytes, GuardPages.OldData);
        GC.AddMemoryPressure(_size);
    }

    public GuardedMemory(ReadOnlySpan<T> content)
        : this(content.Length) => content.CopyTo(GetSpan());

    [SuppressMessage("Reliability", "CA2015", Justification = "The codec leaves some buffers to the collector.")]
    ~GuardedMemory() => Dispose(false);

    public T* Pointer { get; }

    public override Span<T> GetSpan() => new(Pointer, _length);

    public override MemoryHandle Pin(int elementIndex = 0) => new(Pointer + elementIndex);

    public override void Unpin()
    {
    }

    protected override void Dispose(bool disposing)
    {
        if (Interlocked.Exchange(ref _pages, 0) is not 0 and nint pages)
        {
            GuardPages.Keep(pages, _size);
            GC.RemoveMemoryPressure(_size);
        }
    }
}

/// <summary>Runs of pages with a guard page at each end. They are used again and again, since protecting them is slow.</summary>
internal static unsafe partial class GuardPages
{
    private static readonly ConcurrentDictionary<nint, ConcurrentStack<nint>> Idle = [];

    /// <summary>Whether new memory has its first byte against a guard, and not its last.</summary>
    public static bool GuardsStart { get; set; }

    /// <summary>What new memory is full of. No result may depend on it.</summary>
    public static byte OldData { get; set; }

    public static (nint Pages, nint Size) Take(nint bytes)
    {
        nint page = Environment.SystemPageSize, size = (nint)BitOperations.RoundUpToPowerOf2((nuint)Math.Max(bytes, page));
        if (Idle.GetOrAdd(size, _ => []).TryPop(out nint idle))
        {
            return (idle, size);
        }

        nint start = (nint)NativeMemory.AlignedAlloc((nuint)(size + (2 * page)), (nuint)page);
        return Protect(start, page, 0) == 0 && Protect(start + page + size, page, 0) == 0
            ? (start + page, size)
            : throw new InvalidOperationException("The system refuses another guard page.");
    }

    public static void Keep(nint pages, nint size) => Idle[size].Push(pages);

    [LibraryImport("libc", EntryPoint = "mprotect")]
    private static partial int Protect(nint address, nint length, int access);
}
