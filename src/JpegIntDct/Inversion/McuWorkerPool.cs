using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Inversion;

/// <summary>Shares MCUs out among threads, in batches.</summary>
internal sealed class McuWorkerPool(McuGrid grid, McuBlocks blocks, int threads, CancellationToken cancellation) : IDisposable
{
    /// <summary>A thread takes several batches at a time, so that two seldom write to the same cache lines.</summary>
    private readonly int _share = 8 * grid.Capacity;
    private readonly InterpolatedPlanes _interpolated = new(grid);
    private readonly McuWorker?[] _workers = new McuWorker?[Math.Min(threads, Environment.ProcessorCount)];

    public delegate void BatchWork(McuWorker worker, ReadOnlySpan<Mcu> mcus);

    /// <summary>Takes a batch, with a flag for each MCU that may decode to other pixels than the caller's.</summary>
    public delegate void BatchDone(McuWorker worker, ReadOnlySpan<Mcu> mcus, ReadOnlySpan<bool> differs);

    public void Dispose()
    {
        _interpolated.Dispose();
        Array.ForEach(_workers, worker => worker?.Dispose());
    }

    public void ForEach(List<Mcu> mcus, BatchWork work) => Share(mcus.Count, _share, (worker, from, to) =>
    {
        cancellation.ThrowIfCancellationRequested();
        for (int i = from; i < to; i += grid.Capacity)
        {
            work(worker, CollectionsMarshal.AsSpan(mcus).Slice(i, Math.Min(grid.Capacity, to - i)));
        }
    });

    /// <summary>
    /// Estimates every MCU's coefficients from the pixels, and hands each batch, which is a run of the grid, to a callback.
    /// </summary>
    public void EstimateAll(SourcePixels source, PixelOrigin origin, BatchDone done)
    {
        void Complete(McuWorker worker, ReadOnlySpan<Mcu> mcus)
        {
            Span<bool> differs = stackalloc bool[mcus.Length];
            worker.Complete(source, mcus, origin, differs);
            done(worker, mcus, differs);
        }

        if (grid.IsInterpolated)
        {
            ForAll((worker, mcus) => worker.Start(source, mcus, origin), Complete);
        }
        else
        {
            Share(grid.Count, _share, (worker, from, to) => Run(Complete, worker, from, to));
        }
    }

    /// <summary>
    /// Takes every MCU through two stages, where the second needs an MCU's neighbours to have been through the first.
    /// The second runs just behind the first, so that it finds the pixels still in the cache.
    /// </summary>
    public void ForAll(BatchWork first, BatchWork second)
    {
        // The reach is how far ahead in raster order a neighbour can be, rounded up to whole batches.
        int batch = grid.Capacity, reach = Frame.DivideUp((grid.Border.Y * grid.Frame.McusPerRow) + 1, batch) * batch;
        int count = grid.Count, stretch = _workers.Length == 1 ? count : Math.Max(4 * reach, _share);
        Share(count, stretch, (worker, from, to) =>
        {
            for (int at = from, next = from == 0 ? 0 : from + reach; at < to; at += batch)
            {
                int started = Math.Min(at + batch, to), ready = started == count ? started : started - reach;
                Run(first, worker, at, started);
                Run(second, worker, next, ready);
                next = Math.Max(next, ready);
            }
        });

        // Near the seam between two threads' stretches the second stage needs both, so it was left until now.
        Share((count - 1) / stretch, 1, (worker, _, seam) =>
            Run(second, worker, (seam * stretch) - reach, Math.Min((seam * stretch) + reach, count)));
    }

    private void Share(int count, int share, Action<McuWorker, int, int> work)
    {
        int taken = 0, busy = Math.Min(_workers.Length, Frame.DivideUp(count, 2 * share));
        Workers.For(busy, busy, thread =>
        {
            McuWorker worker = _workers[thread] ??= new McuWorker(grid, blocks, _interpolated);
            for (int from; (from = Interlocked.Add(ref taken, share) - share) < count;)
            {
                work(worker, from, Math.Min(from + share, count));
            }
        });
    }

    [MethodImpl(Jit.Kernel)]
    private void Run(BatchWork work, McuWorker worker, int from, int to)
    {
        Span<Mcu> batch = stackalloc Mcu[grid.Capacity];
        for (int i = from; i < to; i += batch.Length)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<Mcu> mcus = batch[..Math.Min(batch.Length, to - i)];
            grid.List(i, mcus);
            work(worker, mcus);
        }
    }
}
