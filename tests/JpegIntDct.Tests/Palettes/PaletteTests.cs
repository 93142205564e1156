using CsCheck;
using JpegIntDct.Compatibility.Palettes;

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
    [Category("Kernel")]
    public void FastDiffusionAndSearchEqualTheirDefinitions() =>
        Seeded.Holds(Gen.Select(Gen.Int[1, 40], Gen.Int[1, 256], Gen.Bool, Gen.Int), test =>
        {
            (int width, int colors, bool isUniform, int seed) = test;
            var nearest = new NearestPalette(Pictures.Noise(colors, 1, seed: seed).Pixels);
            Palette palette = isUniform ? new UniformPalette(3, Math.Max(colors, 8), true) : nearest;
            PaletteMapper fast = new(palette, width, Dither.FloydSteinberg), plain = new(palette, width, Dither.FloydSteinberg);
            byte[] expected = new byte[width], actual = new byte[width];
            foreach ((int y, byte[] row) in Pictures.Noise(width, 9, seed: ~seed).Pixels.Chunk(3 * width).Index())
            {
                plain.Diffuse(row, expected, y);
                fast.MapRow(row, actual);
                Assert.That(actual, Is.EqualTo(expected));
            }

            double Distance(int index) => Enumerable.Range(0, 3).Sum(
                c => Math.Pow((nearest.Colors[(3 * index) + c] - ColorCells.Centre((ushort)seed, c)) * ColorCells.Weight(c), 2));
            Assert.That(nearest.Resolve((ushort)seed), Is.EqualTo(Enumerable.Range(0, colors).MinBy(Distance)));
        });

    [Test]
    public void ImpossibleCountsAreRefused()
    {
        Assert.That(() => new UniformPalette(3, 7, true), Throws.ArgumentException.With.Message.Contains("8 to 256"));
        Assert.That(() => new MedianCut().Choose(257), Throws.ArgumentException.With.Message.Contains("8 to 256"));
        Assert.That(() => new NearestPalette([]), Throws.ArgumentException);
    }
}
