using System.Text.RegularExpressions;
using JpegIntDct.Testing;
using SharpFuzz;

namespace JpegIntDct.Fuzz;

internal static class Program
{
    /// <summary>Probes in code that does not branch on a file's bytes only slow it down.</summary>
    private const string Unprobed = @"^JpegIntDct\.(Fuzz|Testing)\.|Simd|Lanes|Kernel|Dct\b(?!\.)|Accurate|Scaled|Real|Form\b|Ladder|Buffer`|PinnedArray|Bit(Reader|Writer)|Binary..coder";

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
                foreach ((string name, byte[] jpeg) in Specimens.All)
                {
                    File.WriteAllBytes(Path.Combine(folder, $"{name} 1"), [.. new byte[Choices.Length], .. jpeg]);
                    File.WriteAllBytes(Path.Combine(folder, $"{name} 2"), Trial.Input(jpeg, random));
                }

                return 0;
            case ["replay", .. string[] paths]:
                return paths.Count(path => Fails(path, File.ReadAllBytes(path))) == 0 ? 0 : 1;
            case ["mutate", string first, string count]:
                return Enumerable.Range(int.Parse(first), int.Parse(count)).Count(seed => Fails($"Seed {seed}", MutationTests.Input(seed))) == 0 ? 0 : 1;
            default:
                Console.Error.WriteLine("usage: afl | instrument COPY.dll | seeds FOLDER | replay INPUT... | mutate FIRST-SEED COUNT");
                return 1;
        }
    }

    private static bool IsProbed(string type) => type.StartsWith("JpegIntDct.", StringComparison.Ordinal) && !Regex.IsMatch(type, Unprobed);

    private static bool Fails(string name, byte[] input)
    {
        try
        {
            Trial.Run(input);
            return false;
        }
        catch (Exception fault)
        {
            Console.Error.WriteLine($"{name}: {fault}");
            return true;
        }
    }
}
