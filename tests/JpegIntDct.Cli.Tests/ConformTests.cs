using System.Text;
using System.Text.Json;

namespace JpegIntDct.Cli.Tests;

public class ConformTests
{
    private static readonly byte[] Pgm = [.. "P5 9 9 255\n"u8, .. Pictures.Scene(9, 9, PixelFormat.Gray8).Pixels];

    [TestCase("ortho16356", "50", "8", 0, "is within ±1 at quality 50. Its encoder is proved")]
    [TestCase("ortho:24,23,20,17,12,7,6", "75", "8", 1, "ortho24 is not within ±1 at quality 75")]
    [TestCase("ortho568968", "100", "12", 1, "Its samples")]
    public void TheExitStatusIsTheVerdict(string dct, string quality, string precision, int exit, string text)
    {
        var run = ToolRun.Of("conform", "--dct", dct, "--quality", quality, "--precision", precision);
        Assert.That((run.Exit, run.Error), Is.EqualTo((exit, "")));
        Assert.That(run.Text, Does.Contain(text));
    }

    [Test]
    public void WithoutATransformAllAreListed()
    {
        using var json = JsonDocument.Parse(ToolRun.Of("conform", "--quality", "75", "--json").Succeeded().Output);
        Assert.That(
            json.RootElement.GetProperty("transforms").EnumerateArray().Select(one => one.GetProperty("name").GetString()),
            Is.EqualTo(Dct.BuiltIn.Select(dct => dct.Name)));
    }

    [Test]
    public void ImagesAndTablesGoIntoThePage()
    {
        using var scratch = new Scratch();
        string tables = scratch.Write("tables.txt", Encoding.ASCII.GetBytes(string.Join(' ', Enumerable.Repeat(140, 64))));
        ToolRun.Of("conform", "--dct", "ortho24", "--qtables", tables, "--html", scratch["page.html"], scratch.Write("a&b.pgm", Pgm))
            .Succeeded();
        Assert.That(File.ReadAllText(scratch["page.html"]), Does.Contain("a&amp;b.pgm").And.Contain(" at table 0. Its encoder is proved"));
    }

    [Test]
    public void AFailedRunHarmsNothing()
    {
        using var scratch = new Scratch();
        string image = scratch.Write("image.pgm", Pgm), bare = scratch.Write("bare", Pgm), page = scratch.Write("page.html", "old"u8);
        ToolRun.Of("conform", "--html", image).Failed("--html writes HTML");
        ToolRun.Of("conform", "--html", bare, bare).Failed("it is the input");
        ToolRun.Of("conform", "--html", page, scratch["missing.png"]).Failed("no such file");
        ToolRun.Of("conform", "--html", page, "--qtables", scratch.Write("empty", [])).Failed("holds no table");
        ToolRun.Of("conform", "--html", "-", "--json").Failed("standard output");
        ToolRun.Of("conform", "--dct", "ortho:26,23,20,17,8,7,4").Failed("GE = GC + CA + AE fails");
        Assert.That(scratch.Names, Is.EqualTo((string[])["bare", "empty", "image.pgm", "page.html"]));
        Assert.That(((string[])[image, bare, page]).Select(File.ReadAllBytes), Is.EqualTo((byte[][])[Pgm, Pgm, [.. "old"u8]]));
    }

    [Test]
    public void SolveListsAnElementForEachSolution([Values(10, 1000)] int max)
    {
        using var json = JsonDocument.Parse(ToolRun.Of("solve", "--max", $"{max}", "--json").Succeeded().Output);
        JsonElement[] found = [.. json.RootElement.EnumerateArray()];
        Assert.That(found, Has.Length.EqualTo(max == 10 ? 0 : 37));
        Assert.That(
            found.Select(one => ((IntegerDct)Dct.Parse(one.GetProperty("name").GetString())).Matrix[8]),
            Is.EqualTo(found.Select(one => one.GetProperty("g").GetInt32())));
    }

    [Test]
    public void SolveFindsTheSmallestConformingSolutionWithProgress()
    {
        ToolRun run = ToolRun.Of("solve", "--conforming", "75").Succeeded();
        Assert.That(run.Text, Does.Match(@"\northo:74632,70479,63700,54009,42700,29439,14730 +4\.887 +79 +17 +no\n$"));
        Assert.That(run.Error, Does.Contain("Searched up to").And.Contain("No solution with a smaller G"));
    }

    [Test]
    public void SolveNeedsAnAim() => ToolRun.Of("solve").Failed("--max 1000");
}
