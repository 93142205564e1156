using System.Diagnostics;

namespace JpegIntDct.Benchmarks;

/// <summary>Times codecs on one piece of work, in turns, so that a change in the machine's speed meets them all.</summary>
/// <param name="Work">What was done.</param>
/// <param name="Megapixels">In all the images.</param>
/// <param name="Seconds">By codec, the median time for all the images; NaN if it cannot do the work.</param>
internal sealed record Race(string Work, double Megapixels, double[] Seconds)
{
    private const int LeastRounds = 5;

    /// <summary>The first codec is the yardstick, and ours must give its bytes.</summary>
    public static Race Run(Workload workload, bool encodes, Codec[] codecs, TimeSpan budget)
    {
        PixelImage[] images = workload.Images();
        Job[]?[] jobs = [.. codecs.Select(codec => workload.Jobs(codec, images, encodes))];
        string work = $"{(encodes ? "Encode" : "Decode")} {workload}";
        for (int c = 0; c < codecs.Length; c++)
        {
            if (codecs[c] is OurCodec && jobs[c]!.Zip(jobs[0]!).Any(pair => !pair.First().Span.SequenceEqual(pair.Second().Span)))
            {
                throw new InvalidOperationException($"{work}: {codecs[c]} does not give the bytes of {codecs[0]}.");
            }
        }

        return new Race(work, images.Sum(image => image.Width * (double)image.Height) / 1e6, Medians(jobs, budget));
    }

    /// <summary>The median time of each set of jobs.</summary>
    public static double[] Medians(Job[]?[] jobs, TimeSpan budget)
    {
        // The warm-up lets tiered compilation finish.
        Rounds(jobs, budget / 3, 1);
        List<double[]> rounds = Rounds(jobs, budget, LeastRounds);
        return [.. jobs.Select((_, c) => rounds.Select(round => round[c]).Order().ElementAt(rounds.Count / 2))];
    }

    public double Ratio(int codec) => Seconds[codec] / Seconds[0];

    public double Rate(int codec) => Megapixels / Seconds[codec];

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
