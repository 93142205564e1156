using System.Runtime.InteropServices;
using JpegIntDct.Transforms;
using JpegIntDct.Transforms.Inspection;

namespace JpegIntDct.Conformance.Tests;

public class MeasureTests
{
    private static readonly Lazy<Ieee1180Result.Run[]> Runs = new(Ieee1180Result.Runs);

    [TestCase("int", true)]
    [TestCase("float", true)]
    [TestCase("shiftadd", true)]
    [TestCase("fast", false)]
    [TestCase("ortho24", false)]
    [TestCase("ortho568968", false)]
    public void Ieee1180(string name, bool passes) =>
        Assert.That(new Ieee1180Result(Dct.Parse(name), Runs.Value).Passed, Is.EqualTo(passes));

    [Test]
    public void Ieee1180SeesASlightBias()
    {
        var result = new Ieee1180Result(new MatrixDct { Round = value => Math.Round(value + 0.004) }, Runs.Value);
        Assert.That(result.Mean, Is.InRange(0.002, 0.004));
        Assert.That((result.PeakError, result.KeepsZero, result.Passed), Is.EqualTo((1, true, false)));
    }

    /// <summary>The figures usually quoted for the DCT and for H.264's transform.</summary>
    [TestCase("reference", 8.826)]
    [TestCase("h264", 8.783)]
    public void CodingGain(string name, double gain) =>
        Assert.That(MatrixMeasures.CodingGain(new Subject(Dct.Parse(name), 8).Matrix), Is.EqualTo(gain).Within(0.0005));

    [Test]
    public void ScalingARowGainsNothing() => Assert.That(
        MatrixMeasures.CodingGain([.. Cosines.True.Select((weight, i) => i >= 56 ? weight / 10 : weight)]),
        Is.EqualTo(8.826).Within(0.0005));

    [Test]
    public void ProbingFindsTheMatrixOfABlackBox() => Assert.That(
        new Subject(new MatrixDct(Trial.MatrixOf("ortho24")), 8).Matrix,
        Is.EqualTo(new Subject(Dct.Parse("ortho24"), 8).Matrix).Within(0.003));

    [Test]
    public void TheMixedTensorProductIsFurtherFromTheDct() => Assert.That(
        MatrixMeasures.TensorErrors(new Subject(Dct.Parse("ortho24"), 8).Matrix)[..2], Is.EqualTo((double[])[0.021, 0.156]).Within(0.0005));

    [TestCase("ortho24", "matrix", 64, 56, 0)]
    [TestCase("ortho24", "even/odd", 21, 29, 0)]
    [TestCase("ortho24", "rotation", 19, 29, 0)]
    [TestCase("ortho120", "rotations only", 23, 33, 0)]
    [TestCase("ortho24", "two-dimensional", 159, 525, 48)]
    [TestCase("ortho568968", "two-dimensional", 159, 525, 48)]
    [TestCase("fast", "AAN", 5, 29, 0)]
    [TestCase("shiftadd", "shifts", 0, 44, 20)]
    [TestCase("h264", "shifts", 0, 32, 14)]
    [TestCase("ict", "shifts", 0, 42, 6)]
    public void OperationsAreCounted(string name, string form, int multiplications, int additions, int shifts)
    {
        OperationCount count = OperationCounts.Of(Dct.Parse(name)).Single(count => count.Form == form);
        var expected = new Operations { Multiplications = multiplications, Additions = additions, Shifts = shifts };
        Assert.That((count.Forward, count.Inverse), Is.EqualTo((expected, expected)));
    }

    [Test]
    public void EachLosslessWayRoundTripsAtItsCost()
    {
        var setup = new Setup(new ConformanceOptions());
        LosslessCost[] costs = LosslessCost.Measure(setup.Blocks, setup);
        Assert.That(costs.Select(cost => cost.InexactBlocks == 0), Is.EqualTo((bool[])[false, true, true, true]));

        costs = LosslessCost.Measure(setup);
        double[] extra = [0, 0, 3, Math.Log2(8 * 17 * 17)];
        Assert.That(costs.Select(cost => cost.BitsPerSample - costs[0].BitsPerSample), Is.EqualTo(extra).Within(0.1));
    }

    [TestCase(PixelFormat.Gray8, new byte[] { 200 }, 200)]
    [TestCase(PixelFormat.Rgb24, new byte[] { 255, 0, 0 }, 76)]
    [TestCase(PixelFormat.Bgra32, new byte[] { 255, 0, 0, 9 }, 29)]
    [TestCase(PixelFormat.Cmyk32, new byte[] { 255, 255, 255, 100 }, 100)]
    [TestCase(PixelFormat.Rgb48, new byte[] { 0, 0, 255, 255, 0, 0 }, 150)]
    public void AnyFormatGivesItsLuma(PixelFormat format, byte[] pixel, int luma) => Assert.That(
        Picture.LumaOf("one pixel", new PixelImage(pixel, 1, 1, format), 8).Blocks.Samples, Is.EqualTo(Enumerable.Repeat(luma - 128, 64)));

    [Test]
    public void TwelveBitSamplesAreKept()
    {
        var image = new PixelImage(MemoryMarshal.AsBytes<ushort>([3001]).ToArray(), 1, 1, PixelFormat.Gray16) { BitsPerSample = 12 };
        Assert.That(Picture.LumaOf("one pixel", image, 12).Blocks.Samples[0], Is.EqualTo(3001 - 2048));
    }

    /// <summary>On the 24 Kodak photographs ortho24 loses 0.4 dB to a standard decoder, and is off by up to 6.</summary>
    [Test]
    public void Ortho24FailsOnPhotographs()
    {
        (string, PixelImage)[] photos = [.. Corpus.Files("photos", "*.png").Select(path => (path, Pictures.Load(path)))];
        var options = new ConformanceOptions { Qualities = [75], Images = photos };
        TableResult[] results =
            [.. ConformanceReport.Run([Dct.Reference, Dct.Parse("ortho24")], options).Transforms.Select(one => one.Results[0])];
        Assert.That(results[0].StandardPsnr - results[1].StandardPsnr, Is.EqualTo(0.4).Within(0.1));
        Assert.That(results[1].Encoder.LargestInImages, Is.InRange(4, 6));
    }
}
