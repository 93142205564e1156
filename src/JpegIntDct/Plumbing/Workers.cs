namespace JpegIntDct.Plumbing;

/// <summary>Runs independent jobs on several threads.</summary>
internal static class Workers
{
    /// <summary>Does jobs 0 to before <paramref name="count"/>, starting them in order.</summary>
    public static void For(int count, int threads, Action<int> job) => BandScheduler.Run(count, orderedSteps: 0, threads, scheduler =>
    {
        while (scheduler.TryTake(out int next))
        {
            job(next);
        }
    });
}
