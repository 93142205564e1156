using System.Buffers;
using System.Diagnostics.Tracing;

namespace JpegIntDct.Tests;

/// <summary>Finds what work on this thread would allocate if the shared pools were empty, as they are in a new process.</summary>
internal sealed class WorkingMemory : EventListener
{
    private static readonly Dictionary<int, int> ItemBytesByPool = new()
    {
        [ArrayPool<byte>.Shared.GetHashCode()] = sizeof(byte),
        [ArrayPool<short>.Shared.GetHashCode()] = sizeof(short),
        [ArrayPool<ushort>.Shared.GetHashCode()] = sizeof(ushort),
        [ArrayPool<int>.Shared.GetHashCode()] = sizeof(int),
        [ArrayPool<uint>.Shared.GetHashCode()] = sizeof(uint),
        [ArrayPool<float>.Shared.GetHashCode()] = sizeof(float),
    };

    private readonly int _thread = Environment.CurrentManagedThreadId;
    private readonly Dictionary<(int Pool, int Length), int> _idle = [];
    private long _pooled;

    public static long Of(Action work)
    {
        long besidesPools = Enumerable.Range(0, 3).Min(_ =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            work();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        });
        using var listener = new WorkingMemory();
        work();
        return besidesPools + listener._pooled;
    }

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == "System.Buffers.ArrayPoolEventSource")
        {
            EnableEvents(eventSource, EventLevel.Verbose);
        }
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        if (Environment.CurrentManagedThreadId == _thread
            && eventData is { EventName: "BufferRented" or "BufferReturned", Payload: [_, int length, int pool, ..] })
        {
            int idle = _idle.GetValueOrDefault((pool, length)) + (eventData.EventName == "BufferRented" ? -1 : 1);
            _pooled += idle < 0 ? (long)length * ItemBytesByPool.GetValueOrDefault(pool, sizeof(long)) : 0;
            _idle[(pool, length)] = Math.Max(idle, 0);
        }
    }
}
