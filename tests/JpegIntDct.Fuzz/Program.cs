using System.Text.RegularExpressions;
using JpegIntDct.Testing;
using SharpFuzz;

namespace JpegIntDct.Fuzz;

internal static class Program
{
    /// <summary>
    /// Probes in code that does not branch on a file's bytes only slow it down.
    /// The tests' start-up code, and the tiering that it sets, run before the probes have memory to write to.
    /// </summary>
    private const string Unprobed = @"^JpegIntDct\.(Fuzz|Testing|Tests)\.|Tiering|Simd|Lanes|Kernel|Dct\b(?!\.)|Accurate|Scaled|Real"
        + @"|Form\b|Ladder|Buffer`|PinnedArray|Bit(Reader|Writer)|Binary..coder";

    private static int Main(string[] args)
    {
        switch (args)
        {
            case ["afl"]:
                Fuzzer.OutOfProcess.Run(stream =>
                {
                    var input = new MemoryStream();
                    stream.CopyTo(input);
                    Trial.Run(input.ToArray());
                });
                return 0;
            case ["instrument", string copy]:
                Fuzzer.Instrument(copy, IsProbed, Options.Value);
                return 0;
            case ["seeds", string folder]:
                var random = new Random(1);
                foreach ((string name, byte[] jpeg) in Specimens.All.Concat(Specimens.OtherBlockSizes))
                {
                    File.WriteAllBytes(Path.Combine(folder, $"{name} 1"), [.. new byte[Choices.Length], .. jpeg]);
                    File.WriteAllBytes(Path.Combine(folder, $"{name} 2"), Trial.Input(jpeg, random));
                }

                foreach ((int index, byte[] file) in ReaderTrial.Specimens.Index())
                {
                    File.WriteAllBytes(Path.Combine(folder, $"other format {index}"), Trial.Input(file, random));
                }

                foreach ((string name, byte[] profile) in SampleProfiles.All)
                {
                    File.WriteAllBytes(Path.Combine(folder, $"profile {name}"), Trial.Input(profile, random));
                }

                foreach ((int index, byte[] jpeg) in SpeculationTrial.Seeds.Index())
                {
                    File.WriteAllBytes(Path.Combine(folder, $"large scan {index}"), Trial.Input(jpeg, random));
                }

                foreach (int seed in Enumerable.Range(0, 16))
                {
                    File.WriteAllBytes(Path.Combine(folder, $"pixels {seed}"), PixelTrial.Input(seed));
                }

                return 0;
            case ["replay", .. string[] paths]:
                return Replay(paths.Select(path => (path, File.ReadAllBytes(path))));
            case ["mutate", string first, string count]:
                IEnumerable<int> seeds = Enumerable.Range(int.Parse(first, null), int.Parse(count, null));
                return Replay(seeds.Select(seed => ($"Seed {seed}", MutationTests.Input(seed))));
            case ["mutate-readers", string first, string count]:
                return Replay(Enumerable.Range(int.Parse(first, null), int.Parse(count, null))
                    .Select(seed => ($"Seed {seed}", ReaderTrial.Damaged(seed))));
            case ["mutate-metadata", string first, string count]:
                return Replay(Enumerable.Range(int.Parse(first, null), int.Parse(count, null))
                    .Select(seed => ($"Seed {seed}", MetadataMutationTests.Input(seed))));
            case ["mutate-pixels", string first, string count]:
                return Replay(Enumerable.Range(int.Parse(first, null), int.Parse(count, null))
                    .Select(seed => ($"Seed {seed}", PixelTrial.Input(seed))));
            default:
                Console.Error.WriteLine(
                    "usage: afl | instrument COPY.dll | seeds FOLDER | replay INPUT... | mutate[-readers|-metadata|-pixels] FIRST-SEED COUNT");
                return 1;
        }
    }

    private static bool IsProbed(string type) => type.StartsWith("JpegIntDct.", StringComparison.Ordinal) && !Regex.IsMatch(type, Unprobed);

    /// <summary>Reports every input that fails, and returns the exit status.</summary>
    private static int Replay(IEnumerable<(string Name, byte[] Bytes)> inputs)
    {
        int status = 0;
        foreach ((string name, byte[] input) in inputs)
        {
            try
            {
                Trial.Run(input);
            }
            catch (Exception fault)
            {
                Console.Error.WriteLine($"{name}: {fault}");
                status = 1;
            }
        }

        return status;
    }
}
