namespace JpegIntDct.Tests;

public class PaletteTests
{
    [TestCase(3, 256, true, "6 7 6")]
    [TestCase(3, 256, false, "7 6 6")]
    [TestCase(3, 18, true, "3 3 2")]
    [TestCase(4, 100, false, "3 3 3 3")]
    [TestCase(1, 256, false, "256")]
    public void LevelsAreSharedOut(int channels, int colors, bool isRgb, string levels) =>
        Assert.That(string.Join(' ', new UniformPalette(channels, colors, isRgb).Levels.ToArray()), Is.EqualTo(levels));

    [Test]
    public void FewColoursGiveAShortPalette()
    {
        var cut = new MedianCut();
        cut.Add([0, 0, 0, 255, 255, 255, 1, 1, 1]);
        Assert.That(cut.Choose(256).Colors, Is.EqualTo(new byte[] { 4, 2, 4, 252, 254, 252 }));
    }

    [Test]
    public void ImpossibleCountsAreRefused()
    {
        Assert.That(() => new UniformPalette(3, 7, true), Throws.ArgumentException.With.Message.Contains("8 to 256"));
        Assert.That(() => new MedianCut().Choose(257), Throws.ArgumentException.With.Message.Contains("8 to 256"));
        Assert.That(() => new NearestPalette([]), Throws.ArgumentException);
    }
}
