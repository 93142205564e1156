using System.Diagnostics;

namespace JpegIntDct.Benchmarks;

/// <summary>One call to time. It returns what it made, which the next call may overwrite.</summary>
internal delegate ReadOnlyMemory<byte> Job();

// The clock, which JpegIntDct.Benchmarks.Web shares.
internal sealed partial record Race
{
    private const int LeastRounds = 5;

    /// <summary>A process's first race gains little from a second thread until it has run this long.</summary>
    private static TimeSpan _extraWarmUp = TimeSpan.FromSeconds(3);

    /// <summary>The median time of each set of jobs.</summary>
    public static double[] Medians(Job[]?[] jobs, TimeSpan budget)
    {
        // The warm-up lets tiered compilation finish.
        Rounds(jobs, budget / 3 + _extraWarmUp, 1);
        _extraWarmUp = TimeSpan.Zero;
        List<double[]> rounds = Rounds(jobs, budget, LeastRounds);
        return [.. jobs.Select((_, c) => rounds.Select(round => round[c]).Order().ElementAt(rounds.Count / 2))];
    }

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
