namespace JpegIntDct;

/// <summary>Shares lists of MCUs out among threads, in batches.</summary>
internal sealed class McuCrew(McuGrid grid, McuBlocks blocks, int threads, CancellationToken cancellation) : IDisposable
{
    private readonly BlendedPlanes _blended = new(grid);
    private readonly McuWorker?[] _workers = new McuWorker?[Math.Min(threads, Environment.ProcessorCount)];

    public delegate void BatchWork(McuWorker worker, ReadOnlySpan<Mcu> mcus);

    public void Dispose()
    {
        _blended.Dispose();
        Array.ForEach(_workers, worker => worker?.Dispose());
    }

    public void ForEach(List<Mcu> mcus, BatchWork work)
    {
        // A thread takes several batches at a time, so that two seldom write to the same cache lines.
        int share = 8 * grid.Capacity, taken = 0, count = Math.Min(_workers.Length, Frame.DivideUp(mcus.Count, 2 * share));
        Workers.For(count, count, thread =>
        {
            McuWorker worker = _workers[thread] ??= new McuWorker(grid, blocks, _blended);
            for (int first; (first = Interlocked.Add(ref taken, share) - share) < mcus.Count;)
            {
                cancellation.ThrowIfCancellationRequested();
                for (int i = first; i < Math.Min(first + share, mcus.Count); i += grid.Capacity)
                {
                    work(worker, CollectionsMarshal.AsSpan(mcus).Slice(i, Math.Min(grid.Capacity, mcus.Count - i)));
                }
            }
        });
    }
}
