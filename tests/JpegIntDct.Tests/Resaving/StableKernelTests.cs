using CsCheck;
using JpegIntDct.Colors;
using JpegIntDct.Encoder;
using JpegIntDct.Frames;
using JpegIntDct.Inversion;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Tests;

public class StableKernelTests
{
    [Test]
    [Category("Kernel")]
    public void GamutKernelsFollowTheDefinition() => Seeded.Holds(Gen.Select(Gen.Enum<GamutJob>(), Gen.Int[1, 130], Gen.Int), it =>
    {
        (GamutJob job, int width, int seed) = it;
        McuGrid grid = GridOf(ChromaSampling.Yuv444);
        using Tiles rgb = Filled(grid, seed), components = Filled(grid, seed ^ 1), sameRgb = Filled(grid, seed),
            sameComponents = Filled(grid, seed ^ 1);
        Gamut.Run(job, grid, rgb, components, width);
        Gamut.Define(job, grid, sameRgb, sameComponents, 0, width, sameComponents);
        for (int c = 0; c < 3; c++)
        {
            AssertSame(rgb[c], sameRgb[c], width, grid.Height);
            AssertSame(components[c], sameComponents[c], width, grid.Height);
        }
    });

    [Test]
    [Category("Kernel")]
    public void FilterKernelsFollowTheDefinition() => Seeded.Holds(
        Gen.Select(Gen.OneOf(ChromaSampling.Yuv422, ChromaSampling.Yuv420), Gen.Bool, Gen.Int[1, 24], Gen.Int),
        it =>
        {
            McuGrid grid = GridOf(it.Item1);
            DownsamplingFilter filter = it.Item2 ? DownsamplingFilter.Inverse : DownsamplingFilter.Mean;
            using Tiles tiles = Filled(grid, it.Item4);
            filter.Apply(grid.Components[1], tiles[0], tiles[1], 8 * it.Item3, 8);
            filter.Define(grid.Components[1], tiles[0], tiles[2], 8 * it.Item3, 8);
            AssertSame(tiles[1], tiles[2], 8 * it.Item3, 8);
        });

    /// <summary>The search leaves an MCU without clipping alone when its neighbours move, on the strength of this.</summary>
    [Test]
    public void UnclippedPixelsGiveBackTheirLuma()
    {
        // Luma is added to all three channels alike, and the weights sum to one, so only the offsets matter.
        IEnumerable<(int R, int G, int B)> offsets = Enumerable.Range(0, 1 << 16)
            .Select(chroma => YCbCr.Offsets(chroma >> 8, chroma & 255, 255));
        Assert.That(offsets.Where(o => Math.Max(o.R, Math.Max(o.G, o.B)) - Math.Min(o.R, Math.Min(o.G, o.B)) < 255)
            .Count(o => YCbCr.Luminance(o.R, o.G, o.B) != 0), Is.Zero);
    }

    [Test]
    public void ACutBlockIsContinuedWithinItsFrequencies([Range(1, 7)] int width, [Values(3, 8)] int height)
    {
        McuGrid grid = GridOf(ChromaSampling.Yuv444, width, height);
        using Tiles tiles = Filled(grid, width, 108, 148);
        EdgePadding.Extend(grid, grid.Components[0], tiles[0], 0, default);
        short[] all = new short[64];
        Dct.Accurate.ForwardRow(tiles[0].From(0), tiles[0].Stride, all, QuantizationTable.Ones, 8);
        short[] kept = [.. all];
        EdgePadding.Restrict(kept, width, height);
        Assert.That(kept, Is.EqualTo(all).Within(2));
        Assert.That(kept.Count(value => value != 0), Is.InRange(1, width * height));
    }

    [Test]
    public void TheSecondStageComesOnceAndAfterTheNeighboursFirst() => Seeded.Holds(
        Gen.Select(Gen.OneOf(ChromaSampling.Yuv422, ChromaSampling.Yuv420), Gen.Int[1, 1700], Gen.Int[1, 700], Gen.Int[1, 2]),
        it =>
        {
            McuGrid grid = GridOf(it.Item1, it.Item2, it.Item3);
            using var blocks = new McuBlocks(grid, 1, 1);
            using var pool = new McuWorkerPool(grid, blocks, it.Item4, default);
            int[] firsts = new int[grid.Count], seconds = new int[grid.Count];
            bool HasStarted(int x, int y) => firsts[grid.IndexOf(
                new((short)Math.Clamp(x, 0, grid.Frame.McusPerRow - 1), (short)Math.Clamp(y, 0, grid.Frame.McuRows - 1)))] > 0;
            pool.ForAll(
                (_, mcus) => Array.ForEach(mcus.ToArray(), mcu => firsts[grid.IndexOf(mcu)]++),
                (_, mcus) => Array.ForEach(mcus.ToArray(), mcu => seconds[grid.IndexOf(mcu)] +=
                    Enumerable.Range(0, 9).All(i => HasStarted(mcu.X + (i % 3) - 1, mcu.Y + (((i / 3) - 1) * grid.Border.Y))) ? 1 : 100));
            Assert.That(firsts.Concat(seconds).Distinct().Single(), Is.EqualTo(1));
        });

    private static McuGrid GridOf(ChromaSampling sampling, int width = 64, int height = 64)
    {
        var frame = new Frame();
        FramePlanner.ForPixels(frame, width, height, PixelFormat.Rgb24, 8, new EncodeOptions { Sampling = sampling });
        return new McuGrid(frame, Dct.Accurate);
    }

    /// <summary>Random samples. By default, half are at the ends of the range.</summary>
    private static Tiles Filled(McuGrid grid, int seed, int least = -128, int most = 384)
    {
        var (tiles, random) = (new Tiles(grid, 3), new Random(seed));
        for (int c = 0; c < 3; c++)
        {
            foreach (ref byte sample in tiles[c].From(0))
            {
                sample = (byte)Math.Clamp(random.Next(least, most), 0, 255);
            }
        }

        return tiles;
    }

    private static void AssertSame(SampleRows actual, SampleRows expected, int width, int height)
    {
        for (int y = 0; y < height; y++)
        {
            Assert.That(Convert.ToHexString(actual.Row(y)[..width]), Is.EqualTo(Convert.ToHexString(expected.Row(y)[..width])));
        }
    }
}
