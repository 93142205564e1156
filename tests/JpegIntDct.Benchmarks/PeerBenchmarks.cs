using BenchmarkDotNet.Attributes;

namespace JpegIntDct.Benchmarks;

/// <summary>
/// The headline workloads under BenchmarkDotNet, which adds error bars and allocations. One operation is all the photographs.
/// </summary>
[MemoryDiagnoser]
public class PeerBenchmarks
{
    private Job[] _jobs = [];

    public static IEnumerable<string> Works => Workload.Headline.Select(workload => workload.Name);

    public static IEnumerable<string> Libraries => Codec.All.Select(codec => codec.Name);

    [Params("Decode", "Encode")]
    public string Direction { get; set; } = "";

    [ParamsSource(nameof(Works))]
    public string Work { get; set; } = "";

    [ParamsSource(nameof(Libraries))]
    public string Library { get; set; } = "";

    [GlobalSetup]
    public void SetUp()
    {
        Workload workload = Workload.Headline.Single(workload => workload.Name == Work);
        _jobs = workload.Jobs(Codec.All.Single(codec => codec.Name == Library), workload.Images(), Direction == "Encode")
            ?? throw new NotSupportedException($"{Library} cannot do this work.");
    }

    [Benchmark]
    public int Run()
    {
        int bytes = 0;
        foreach (Job job in _jobs)
        {
            bytes += job().Length;
        }

        return bytes;
    }
}
