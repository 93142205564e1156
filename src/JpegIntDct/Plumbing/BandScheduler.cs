using System.Runtime.ExceptionServices;
using JpegIntDct.Vectors;

namespace JpegIntDct.Plumbing;

/// <summary>
/// Deals the bands of an image to the calling thread, and to any thread-pool threads that start in time to help.
/// Bands are taken in order. A step that must also run in order, such as entropy coding, is a <i>turn</i>:
/// each band waits in <see cref="TryBeginTurn"/> until the band before has called <see cref="EndTurn"/>.
/// </summary>
internal sealed class BandScheduler : IThreadPoolWorkItem
{
    private const int Closed = 1 << 30;

    private readonly Action<BandScheduler> _work;
    private readonly int _bands;

    /// <summary>For each ordered step, the band whose turn it is.</summary>
    private readonly int[] _turns;
    private int _lastTaken = -1;
    private int _helpers;
    private volatile ExceptionDispatchInfo? _failure;

    private BandScheduler(int bands, int orderedSteps, Action<BandScheduler> work) =>
        (_bands, _turns, _work) = (bands, new int[orderedSteps], work);

    /// <summary>Returns when every thread has left <paramref name="work"/>, and then throws the first failure if there was one.</summary>
    /// <param name="bands">How many bands there are.</param>
    /// <param name="orderedSteps">How many of a band's steps take turns.</param>
    /// <param name="threads">The most threads to use, the caller's among them.</param>
    /// <param name="work">Runs once on each thread, and calls <see cref="TryTake"/> until that fails.</param>
    public static void Run(int bands, int orderedSteps, int threads, Action<BandScheduler> work)
    {
        var scheduler = new BandScheduler(bands, orderedSteps, work);
        for (int i = 1; i < Math.Min(Math.Min(threads, bands), Environment.ProcessorCount); i++)
        {
            ThreadPool.UnsafeQueueUserWorkItem(scheduler, preferLocal: false);
        }

        scheduler.Work();
        Interlocked.Add(ref scheduler._helpers, Closed);
        for (SpinWait wait = default; Volatile.Read(ref scheduler._helpers) != Closed;)
        {
            Pause(ref wait);
        }

        scheduler._failure?.Throw();
    }

    /// <summary>Takes the next band. False if there is none, or if a thread has failed.</summary>
    public bool TryTake(out int band) => (band = Interlocked.Increment(ref _lastTaken)) < _bands && _failure is null;

    /// <summary>Waits until all earlier bands have been through a step. False if a thread has failed instead.</summary>
    public bool TryBeginTurn(int step, int band) => TryAwait(ref _turns[step], band);

    public void EndTurn(int step, int band) => Volatile.Write(ref _turns[step], band + 1);

    /// <summary>Waits until another thread has raised a counter to a value. False if a thread has failed instead.</summary>
    [MethodImpl(Jit.Kernel)]
    public bool TryAwait(ref int counter, int value)
    {
        for (SpinWait wait = default; Volatile.Read(ref counter) < value && _failure is null;)
        {
            Pause(ref wait);
        }

        return _failure is null;
    }

    void IThreadPoolWorkItem.Execute()
    {
        if (Interlocked.Increment(ref _helpers) < Closed)
        {
            Work();
        }

        Interlocked.Decrement(ref _helpers);
    }

    /// <summary>
    /// Spins for long before it sleeps, since a wait is far shorter than a sleep unless the other thread has lost its core.
    /// </summary>
    private static void Pause(ref SpinWait wait) => wait.SpinOnce(sleep1Threshold: 2000);

    private void Work()
    {
        try
        {
            _work(this);
        }
        catch (Exception failure)
        {
            _failure ??= ExceptionDispatchInfo.Capture(failure);
        }
    }
}
