using CsCheck;
using JpegIntDct.Plumbing;
using JpegIntDct.Sampling;

namespace JpegIntDct.Tests;

[Category("Kernel")]
public class SamplingTests
{
    private static readonly Gen<(int Across, int Down, int Width, int Seed)> Shapes = Gen.Select(
        Gen.Int[1, 2], Gen.Int[1, 2], Gen.Int[1, 200], Gen.Int)
        .Where(shape => shape.Item1 * shape.Item2 > 1);

    [Test]
    public void UpsamplingEqualsTheDefinition() => Seeded.Holds(Gen.Select(Shapes, Gen.Bool, Gen.Bool), test =>
    {
        ((int across, int down, int width, int seed), bool isSmooth, bool isLower) = test;
        var upsampler = new Upsampler(across, down, isSmooth, IsWide: false);
        SampleRows input = Noise(width, 2, seed), output = Noise(upsampler.OutputRoom(width), 2, seed + 1);

        upsampler.Define(input.WithMargin(0), input.WithMargin(down - 1), isLower, output.WithMargin(0), width);
        upsampler.Row(input.WithMargin(0), input.WithMargin(down - 1), isLower, output.WithMargin(1), width);

        Assert.That(output.Row(1)[..(across * width)].ToArray(), Is.EqualTo(output.Row(0)[..(across * width)].ToArray()));
    }, 300);

    [Test]
    public void DownsamplingEqualsTheDefinition() => Seeded.Holds(Shapes, shape =>
    {
        var downsampler = new Downsampler(
            shape.Across, shape.Down, Smoothing: shape.Seed % 2 == 0 ? 0 : 1 + (int)((uint)shape.Seed % 100), IsWide: false);
        SampleRows input = Noise(downsampler.InputRoom(shape.Width), Downsampler.RingRows, shape.Seed),
            output = Noise(shape.Width, 2, shape.Seed + 1);

        downsampler.Define(input, 2, output.Row(0), shape.Width);
        downsampler.Row(input, 2, output.Row(1), shape.Width);

        Assert.That(output.Row(1)[..shape.Width].ToArray(), Is.EqualTo(output.Row(0)[..shape.Width].ToArray()));
    }, 300);

    private static SampleRows Noise(int width, int height, int seed)
    {
        var rows = new SampleRows();
        rows.Rent(width, height, 1);
        new Random(seed).NextBytes(rows.WithMargin(0));
        new Random(~seed).NextBytes(rows.From(1));
        return rows;
    }
}
