using System.Text.RegularExpressions;

namespace JpegIntDct.Benchmarks;

/// <summary>Prints the tables of docs/performance.md.</summary>
internal static class Report
{
    private static readonly Codec[] Ours = [Codec.Turbo, Codec.OneThread, Codec.TwoThreads];

    public static void Peers(string? chartPath)
    {
        List<Race> races = Table(Workload.Headline, Codec.All, "", TimeSpan.FromSeconds(4));
        if (chartPath is not null)
        {
            File.WriteAllText(chartPath, Chart.Draw(races, Codec.All));
        }
    }

    public static void Variations() => Table(Workload.Variations, Ours, "", TimeSpan.FromSeconds(0.6));

    /// <summary>A short race against libjpeg-turbo alone, for use while changing the code.</summary>
    public static void Only(string pattern) =>
        Table([.. Workload.Headline, .. Workload.Variations], Ours, pattern, TimeSpan.FromSeconds(0.6));

    public static void LibJpeg()
    {
        Header(["Work", "BitMiracle", "JpegIntDct.LibJpeg", "Time over BitMiracle's"]);
        foreach (Race race in LibJpegRace.Run())
        {
            Row([race.Work, $"{race.Rate(0):0} MP/s", $"{race.Rate(1):0} MP/s", $"{race.Ratio(1):0.00}"]);
        }
    }

    public static void FirstCalls()
    {
        Codec[] codecs = [.. Codec.All.Except([Codec.TwoThreads])];
        Header(["First call (second call), ms", .. codecs.Select(codec => codec.Name)]);
        foreach (bool encodes in (bool[])[false, true])
        {
            Row([encodes ? "Encode" : "Decode",
                .. codecs.Select(codec => FirstCall.Measure(codec, encodes)).Select(ms => $"{ms.First:0} ({ms.Second:0.0})")]);
        }
    }

    /// <summary>The first headline work with each transform, in turns with the default one. Each decodes its own files.</summary>
    public static void Transforms(IEnumerable<Dct> dcts)
    {
        Job[] Jobs(Dct dct, bool encodes) =>
        [
            .. from photo in Photos.Large
               let codec = new OurCodec(1, dct)
               let encode = codec.Encoder(photo, Workload.Headline[0].Options with { Dct = dct })
               select encodes ? encode : codec.Decoder(encode().ToArray(), photo),
        ];
        Header(["Time over int's", "Encode", "Decode"]);
        foreach (Dct dct in dcts.Except([Dct.Accurate]))
        {
            Row([dct.Name, .. ((bool[])[true, false])
                .Select(encodes => Race.Medians([Jobs(Dct.Accurate, encodes), Jobs(dct, encodes)], TimeSpan.FromSeconds(0.6)))
                .Select(seconds => $"{seconds[1] / seconds[0]:0.00}")]);
        }
    }

    /// <summary>Repeats one piece of work on one thread, for a profiler to watch.</summary>
    public static void Loop(string pattern, TimeSpan duration)
    {
        (Workload workload, bool encodes) = Select([.. Workload.Headline, .. Workload.Variations], pattern).First();
        Job[] jobs = workload.Jobs(Codec.OneThread, workload.Images(), encodes)!;
        for (DateTime end = DateTime.UtcNow + duration; DateTime.UtcNow < end;)
        {
            Array.ForEach(jobs, job => job());
        }
    }

    private static IEnumerable<(Workload Workload, bool Encodes)> Select(Workload[] workloads, string pattern) =>
        from encodes in (bool[])[false, true]
        from workload in workloads
        where Regex.IsMatch($"{(encodes ? "Encode" : "Decode")} {workload}", pattern, RegexOptions.IgnoreCase)
        select (workload, encodes);

    private static List<Race> Table(Workload[] workloads, Codec[] codecs, string pattern, TimeSpan budget)
    {
        Header(["Time over libjpeg-turbo's", .. codecs.Select(codec => codec.Name)]);
        List<Race> races = [];
        foreach ((Workload workload, bool encodes) in Select(workloads, pattern))
        {
            var race = Race.Run(workload, encodes, codecs, budget);
            races.Add(race);
            Row([race.Work, .. codecs.Select((codec, c) =>
                c == 0 ? $"{race.Rate(0):0} MP/s"
                : double.IsNaN(race.Ratio(c)) ? "not supported"
                : codec == Codec.OneThread ? $"{race.Ratio(c):0.00} ({race.Rate(c):0} MP/s)" : $"{race.Ratio(c):0.00}")]);
        }

        return races;
    }

    public static void Header(string[] titles)
    {
        Console.WriteLine();
        Row(titles);
        Row([.. titles.Select(_ => "---")]);
    }

    public static void Row(string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
