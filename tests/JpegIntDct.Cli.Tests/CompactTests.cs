namespace JpegIntDct.Cli.Tests;

public class CompactTests
{
    [TestCase("--compact", CompactEffort.Normal, true)]
    [TestCase("--compact fast", CompactEffort.Fast, true)]
    [TestCase("--baseline --compact=best", CompactEffort.Best, false)]
    public void TheToolWritesWhatTheLibraryDoes(string words, CompactEffort effort, bool isProgressive)
    {
        using var scratch = new Scratch();
        PixelImage image = Pictures.Scene(60, 40);

        // The option stands before a file's name, which it must not take for its value.
        ToolRun.Of(["encode", .. words.Split(' '), scratch.Write("a.ppm", Inputs.Pnm(image)), "-o", scratch["a.jpg"]]).Succeeded();
        Assert.That(scratch.Read("a.jpg"), Is.EqualTo(Jpeg.Encode(image.View, new() { Compact = effort, Progressive = isProgressive })));
    }

    [TestCase("9000", 9000, "--compact")]
    [TestCase("20k", 20_000, "--compact")]
    [TestCase("0.03M", 30_000, "--optimize")]
    [TestCase("10KiB", 10_240, "--progressive")]
    public void ABudgetIsMet(string text, int bytes, string other)
    {
        using var scratch = new Scratch();
        ToolRun.Of("encode", Inputs.Landscape, "-o", scratch["a.jpg"], "--max-bytes", text, other).Succeeded();
        Assert.That(scratch.Read("a.jpg"), Has.Length.InRange(0.97 * bytes, bytes));
    }

    [TestCase("--max-bytes 300", "cannot fit in 300 bytes")]
    [TestCase("--max-bytes 0", "is not a size")]
    [TestCase("--max-bytes 5x", "is not a size")]
    [TestCase("--max-bytes 9k --stable", "--stable cannot go with --max-bytes")]
    [TestCase("--compact --lossless", "--lossless cannot go with --compact")]
    [TestCase("--compact --baseline --progressive", "cannot go with --baseline")]
    public void AFailureNamesItsCauseAndWritesNothing(string words, string cause)
    {
        using var scratch = new Scratch();
        ToolRun.Of(["encode", Inputs.Landscape, "-o", scratch["a.jpg"], .. words.Split(' ')]).Failed(cause);
        Assert.That(scratch.Names, Is.Empty);
    }
}
