using System.Runtime.InteropServices;

namespace JpegIntDct.Cli.Tests;

/// <summary>
/// Holds the tool to libjpeg-turbo's bytes on a machine that has neither its programs nor the corpus.
/// The inputs are generated, and the hash of each command's output is kept in a snapshot.
/// </summary>
/// <remarks>
/// To record again, install Debian's libjpeg-turbo-progs on x86-64, run <see cref="LibjpegTurbo"/> and accept its snapshot.
/// That test runs only libjpeg-turbo's programs, so our own output cannot get into the record. It was made with version 2.1.5.
/// </remarks>
public class PinnedOutputTests
{
    private static readonly string[] Layouts =
    [
        "-grayscale", "-rgb",
        .. "1x1 2x1 1x2 2x2 4x1 1x4 4x2 2x4 3x1 1x3 3x2 2x3 2x2,2x1,1x2 1x1,2x2,2x2".Split(' ').Select(factors => $"-sample {factors}"),
    ];

    private static readonly string[] Codings = ["-optimize", "-progressive", "-arithmetic", "-arithmetic -progressive"];

    private static readonly string[] Scales = [.. Enumerable.Range(1, 16).Select(eighths => $"-scale {eighths}/8")];

    [Test]
    public void WeGiveTheRecordedBytes()
    {
        string[] recorded = File.ReadAllLines(
            Repository.PathOf($"tests/JpegIntDct.Cli.Tests/Snapshots/{nameof(PinnedOutputTests)}.{nameof(LibjpegTurbo)}.verified.txt"));

        Assert.That(string.Join('\n', Hashes(EightBitCommands(), ToolRun.Of).Except(recorded)), Is.Empty);
    }

    [Test]
    public Task LibjpegTurbo()
    {
        if (RuntimeInformation.OSArchitecture != Architecture.X64)
        {
            Assert.Ignore("libjpeg-turbo's fast and float DCTs give other bytes on other processors.");
        }

        return Snapshot.Match(string.Join('\n', Hashes(EightBitCommands(), ToolRun.OfLibjpeg)));
    }

    /// <summary>
    /// Debian's libjpeg-turbo has no 12-bit or lossless files, and smooths incomplete progressive ones by older rules. So these
    /// hashes are of our own output: they show a change, and only <see cref="RecordedCaseTests"/> shows agreement with version 3.2.
    /// </summary>
    [Test]
    public Task OurOwn() => Snapshot.Match(string.Join('\n', Hashes(CommandsBeyondDebian(), ToolRun.Of)));

    private static IEnumerable<string> EightBitCommands() =>
    [
        // Noise at quality 100 has large values in every coefficient, so a wrong last bit in any weight shows.
        .. Each(["cjpeg -quality 100 -grayscale noise.ppm | djpeg"], [.. Scales, "-dct fast", "-dct float"]),
        .. Each(["cjpeg -quality 95"], Layouts, ["scene.ppm | djpeg"], [.. Scales, "-nosmooth", "-nosmooth -scale 3/8", "-grayscale"]),
        .. Each(["cjpeg"], Layouts, ["", .. Codings], ["scene.ppm | djpeg"]),
        .. Each(["cjpeg"], Layouts, ["tiny.ppm | djpeg"]),
        .. Each(["cjpeg"], ["", .. Codings], ["-restart 1", "-restart 5B", "-quality 100"], ["noise.ppm | djpeg"]),
        .. Each(["cjpeg -quality"], ["1", "10 -baseline", "50", "90,30", "100"], ["-dct int", "-dct fast", "-dct float"], ["scene.ppm"]),
        .. Each(["cjpeg -smooth 40"], ["-sample 1x1", "-sample 2x1", "-sample 2x2"], ["scene.ppm"]),
        .. Each(["cjpeg -scans separate.txt"], ["", "-arithmetic"], ["scene.ppm | djpeg"]),
        .. Each(["cjpeg scene.ppm | djpeg"],
            ["-dct fast", "-dct float", "-crop 30x20+17+9", "-skip 5,17", "-rgb565 -bmp", "-targa", "-gif"]),
        .. Each(["cjpeg scene.ppm | djpeg -colors 27"], ["", "-onepass"], ["-dither fs", "-dither ordered", "-dither none"]),
        .. Each(["djpeg"], ["", "-scale 5/8"], ["cmyk.jpg", "ycck.jpg", "cut.jpg"]),
        .. Each(["cjpeg scene.ppm | jpegtran"], [.. Codings, "-restart 2", "-grayscale", "-crop 30x20+17+9"]),
        .. Each(["cjpeg"], ["-grayscale", "-sample 2x1", "-sample 2x2"], ["scene.ppm | jpegtran"], ["", "-trim"],
            ["-flip horizontal", "-flip vertical", "-rotate 90", "-rotate 180", "-rotate 270", "-transpose", "-transverse"]),
    ];

    private static IEnumerable<string> CommandsBeyondDebian() =>
    [
        .. Each(["cjpeg -precision 12 -quality 100 deep.ppm | djpeg"], [.. Scales, "-dct fast", "-dct float"]),
        .. Each(["cjpeg -precision 12"], [.. Layouts, .. Codings, "-dct fast", "-dct float"], ["deep.ppm | djpeg"]),
        .. Each(["cjpeg -lossless"], ["1", "2", "3", "4", "5", "6", "7", "4,2", "6 -restart 1"], ["scene.ppm | djpeg"]),
        .. Each(["cjpeg -lossless 7 -precision"], ["2", "12", "16"], ["deep.ppm | djpeg"]),
        .. Each(["cjpeg -scans"], ["dc.txt", "coarse.txt"], ["scene.ppm | djpeg"]),
    ];

    /// <summary>Every command that takes one phrase from each list.</summary>
    private static IEnumerable<string> Each(params string[][] lists) => lists.Aggregate(
        (IEnumerable<string>)[""], (starts, phrases) => starts.SelectMany(start => phrases.Select(phrase => $"{start} {phrase}".Trim())));

    /// <summary>A line for each stage of each pipeline: the output's hash, the exit status and the command.</summary>
    private static List<string> Hashes(IEnumerable<string> commands, Func<string[], ToolRun> tool)
    {
        using Scratch scratch = GenerateInputs();
        Dictionary<string, byte[]> outputs = [];
        List<string> lines = [];
        foreach (string command in commands)
        {
            Output(command);
        }

        return lines;

        byte[] Output(string command)
        {
            if (!outputs.TryGetValue(command, out byte[] output))
            {
                int pipe = command.LastIndexOf('|');
                ToolRun run = tool(pipe < 0
                    ? scratch.Words(command)
                    : [.. scratch.Words(command[(pipe + 1)..]), scratch.Write("piped.jpg", Output(command[..(pipe - 1)]))]);
                Assert.That(run.Exit, Is.Not.EqualTo(1), $"{command}\n{run.Error}");
                outputs[command] = output = run.Output;
                lines.Add($"{Pictures.Hash(output)[..16]} {run.Exit} {command}");
            }

            return output;
        }
    }

    private static Scratch GenerateInputs()
    {
        var scratch = new Scratch();
        PixelImage scene = Pictures.Scene(83, 53), inks = Pictures.Scene(83, 53, PixelFormat.Cmyk32);
        scratch.Write("scene.ppm", Outside.Pnm(scene));
        scratch.Write("noise.ppm", Outside.Pnm(Pictures.Noise(125, 93)));
        scratch.Write("tiny.ppm", Outside.Pnm(Pictures.Noise(3, 2)));
        scratch.Write("deep.ppm", [.. "P6 83 53 65535\n"u8, .. Pictures.Noise(83, 53, PixelFormat.Rgb48).Pixels]);
        scratch.Write("separate.txt", "0; 1 2;"u8);
        scratch.Write("dc.txt", "0 1 2: 0 0 0 0;"u8);
        scratch.Write("coarse.txt", "0 1 2: 0 0 0 1; 0: 1 5 0 2;"u8);

        // cjpeg cannot write these, so both decoders read ours.
        scratch.Write("cmyk.jpg", Jpeg.Encode(inks.View));
        scratch.Write("ycck.jpg", Jpeg.Encode(inks.View, new EncodeOptions { ColorSpace = JpegColorSpace.Ycck }));
        scratch.Write("cut.jpg", Jpeg.Encode(scene.View).AsSpan(..^400));
        return scratch;
    }
}
