using System.Runtime.ExceptionServices;
using JpegIntDct.Vectors;

namespace JpegIntDct.Plumbing;

/// <summary>
/// Work that the calling thread does, with what help the thread pool can give.
/// The caller must be able to finish alone, since a busy pool may start no helper in time.
/// </summary>
internal abstract class Workers : IThreadPoolWorkItem
{
    private const int Closed = 1 << 30;

    private int _helping;
    private volatile ExceptionDispatchInfo? _failure;

    /// <summary>Whether some thread has failed, so that the others must stop waiting for it.</summary>
    protected bool HasFailed => _failure is not null;

    /// <summary>Does jobs 0 to before <paramref name="count"/>, starting them in order.</summary>
    public static void For(int count, int threads, Action<int> job) => new Jobs(count, job).Run(Math.Min(count, threads));

    /// <summary>Returns when all the work is done and no helper is still at it, or throws the first failure.</summary>
    public void Run(int threads)
    {
        for (int i = 1; i < Math.Min(threads, Environment.ProcessorCount); i++)
        {
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }

        Guard();
        Interlocked.Add(ref _helping, Closed);
        for (SpinWait wait = default; Volatile.Read(ref _helping) != Closed;)
        {
            Pause(ref wait);
        }

        _failure?.Throw();
    }

    void IThreadPoolWorkItem.Execute()
    {
        if (Interlocked.Increment(ref _helping) < Closed)
        {
            Guard();
        }

        Interlocked.Decrement(ref _helping);
    }

    /// <summary>
    /// Waits a moment for another thread. Waits are far shorter than the millisecond of a sleep, unless that thread has lost its core.
    /// </summary>
    protected static void Pause(ref SpinWait wait) => wait.SpinOnce(sleep1Threshold: 2000);

    /// <summary>Waits until a counter reaches a value. False if another thread has failed instead.</summary>
    [MethodImpl(Jit.Kernel)]
    protected bool TryAwait(ref int counter, int value)
    {
        for (SpinWait wait = default; Volatile.Read(ref counter) < value && !HasFailed;)
        {
            Pause(ref wait);
        }

        return !HasFailed;
    }

    protected abstract void Work();

    private void Guard()
    {
        try
        {
            Work();
        }
        catch (Exception failure)
        {
            _failure ??= ExceptionDispatchInfo.Capture(failure);
        }
    }

    private sealed class Jobs(int count, Action<int> job) : Workers
    {
        private int _taken = -1;

        protected override void Work()
        {
            for (int next; !HasFailed && (next = Interlocked.Increment(ref _taken)) < count;)
            {
                job(next);
            }
        }
    }
}
