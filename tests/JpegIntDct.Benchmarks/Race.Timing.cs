using System.Diagnostics;

namespace JpegIntDct.Benchmarks;

/// <summary>One call to time. It returns what it made, which the next call may overwrite.</summary>
internal delegate ReadOnlyMemory<byte> Job();

// The clock, which JpegIntDct.Benchmarks.Web shares.
internal sealed partial record Race
{
    private const int LeastRounds = 5;

    /// <summary>For about this long, a new process's tiered compiler takes the core that a second thread would use.</summary>
    private static TimeSpan _extraWarmUp = TimeSpan.FromSeconds(3);

    /// <summary>The median time of each set of jobs.</summary>
    public static double[] Medians(Job[]?[] jobs, TimeSpan budget)
    {
        // The warm-up lets tiered compilation finish.
        Rounds(jobs, budget / 3 + _extraWarmUp, 1);
        _extraWarmUp = TimeSpan.Zero;
        List<double[]> rounds = Rounds(jobs, budget, LeastRounds);
        return [.. jobs.Select((_, c) => Median([.. rounds.Select(round => round[c])]))];
    }

    public static double Median(double[] times) => times.Order().ElementAt(times.Length / 2);

    private static List<double[]> Rounds(Job[]?[] jobs, TimeSpan duration, int least)
    {
        List<double[]> rounds = [];
        for (var clock = Stopwatch.StartNew(); rounds.Count < least || clock.Elapsed < duration;)
        {
            rounds.Add([.. jobs.Select(Time)]);
        }

        return rounds;
    }

    private static double Time(Job[]? jobs)
    {
        long start = Stopwatch.GetTimestamp();
        foreach (Job job in jobs ?? [])
        {
            job();
        }

        return jobs is null ? double.NaN : Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
