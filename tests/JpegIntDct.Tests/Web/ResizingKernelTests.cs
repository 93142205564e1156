using CsCheck;
using JpegIntDct.Plumbing;
using JpegIntDct.Resizing;

namespace JpegIntDct.Tests;

[Category("Kernel")]
public class ResizingKernelTests
{
    [Test]
    public void DownEqualsTheDefinition() => Seeded.Holds(Gen.Select(Gen.Int[1, 200], Gen.Int[1, 20], Gen.Int), test =>
    {
        (int width, int pairs, int seed) = test;
        var random = new Random(seed);
        byte[] rows = Pictures.Noise(2000, 1, PixelFormat.Gray8, seed).Pixels;
        int[] offsets = [.. Enumerable.Range(0, 2 * pairs).Select(_ => random.Next(rows.Length - 256))];
        short[] weights = [.. offsets.Select(_ => (short)random.Next(-20000, 20000))], expected = new short[width], actual = new short[256];

        FilterPasses.DefineDown(rows, offsets, weights, expected, width);
        FilterPasses.Down(rows, offsets, weights, actual, width);

        Assert.That(actual[..width], Is.EqualTo(expected));
    });

    [Test]
    public void AcrossEqualsTheDefinition() => Seeded.Holds(Gen.Select(Gen.Int[1, 70], Gen.Int[0, 300], Gen.Bool), test =>
    {
        (int width, int excess, bool interpolates) = test;
        var axis = new FitAxis(excess % 7, width + excess, width, 0, width);
        using var filter = new FixedFilter(new LanczosFilter(axis, interpolates ? 0.5 : 1, interpolates), 0, startsEven: true);
        SampleRows sums = Rows(filter.Reach, 2), expected = Rows(width, 1), actual = Rows(width, 1);
        new Random(excess).NextBytes(sums.From(0));

        FilterPasses.DefineAcross(sums, filter, expected);
        FilterPasses.Across(sums, filter, actual, new byte[FilterPasses.ScratchFor(filter)]);

        for (int y = 0; y < FilterPasses.BandRows; y++)
        {
            Assert.That(actual.Row(y)[..width].ToArray(), Is.EqualTo(expected.Row(y)[..width].ToArray()));
        }
    });

    /// <summary>The filters and profiles use floats, and the narrower instruction sets must round them alike.</summary>
    [Test]
    public void EveryProcessorGivesTheSamePixels()
    {
        IEnumerable<byte> pixels = SampleProfiles.All.Where(kind => kind.Key is "Display P3" or "CMYK mft2").SelectMany(kind =>
        {
            PixelImage image = Pictures.Scene(150, 100, SampleProfiles.FormatOf(kind.Value)).WithProfile(kind.Value);
            var options = new DecodeOptions { Fit = new(23, 23), ConvertToSrgb = true };
            byte[] jpeg = Jpeg.Encode(image.View, new EncodeOptions { Metadata = image.Metadata });
            return (byte[])[.. Jpeg.Decode(jpeg, options).Pixels, .. image.Fit(new(70, 70)).ToSrgb().Pixels];
        });

        Assert.That(Pictures.Hash([.. pixels]), Is.EqualTo("2585606f6f60401a540e0ae63900aef8"));
    }

    private static SampleRows Rows(int width, int sampleBytes)
    {
        var rows = new SampleRows();
        rows.Rent(width, FilterPasses.BandRows, sampleBytes);
        return rows;
    }
}
