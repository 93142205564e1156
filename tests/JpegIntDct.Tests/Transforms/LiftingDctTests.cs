using System.Runtime.InteropServices;
using CsCheck;

namespace JpegIntDct.Tests;

[Category("Kernel")]
public class LiftingDctTests
{
    [Test]
    public void UnitQuantizersLoseNothing([Values(8, 12)] int precision) => Seeded.Holds(Gen.Select(Gen.Int[1, 40], Gen.Int), test =>
    {
        short[] samples = Blocks.Mixed(test.Item1, precision, test.Item2);
        Assert.That(Blocks.LargestDifference(Inverse(Forward(samples, precision), precision), samples), Is.Zero);
    });

    [Test]
    public void EveryBlockOfCoefficientsHasItsOwnSamples()
    {
        short[] coefficients = Blocks.Mixed(500, 8);
        Assert.That(Blocks.LargestDifference(Forward(Inverse(coefficients, 8), 8), coefficients), Is.Zero);
    }

    [Test]
    public void CoefficientsAreNearTheDctAndFitTheFormat([Values(8, 12)] int precision)
    {
        short[] samples = [.. Blocks.Mixed(2000, precision), .. Blocks.Extreme(precision)], coefficients = Forward(samples, precision);
        short[] exact = Blocks.Forward(Dct.Reference, samples, Blocks.Unit, precision);
        Assert.That(Blocks.LargestDifference(coefficients, exact), Is.LessThanOrEqualTo(precision == 8 ? 3 : 6));
        Assert.That(
            coefficients.Select((value, i) => i % 64 == 0 && value < 0 ? ~value : Math.Abs(value)).Max(), Is.LessThan(4 << precision));
        Assert.That(Blocks.LargestDifference(Inverse(coefficients, precision), samples), Is.Zero);
    }

    [Test]
    public void AFlatBlockHasOnlyItsMean([Values(-128, -1, 77, 127)] int level) =>
        Assert.That(Forward([.. Enumerable.Repeat((short)level, 64)], 8), Is.EqualTo((short[])[(short)(8 * level), .. new short[63]]));

    /// <summary>Lossless files depend on these bits. Never update the hashes.</summary>
    [TestCase(8, "275ba7a9d8eadd0946dcf77f4dc6bd44")]
    [TestCase(12, "f8c34f746cf5446a0c0272ee01c26e65")]
    public void TheArithmeticIsFrozen(int precision, string hash)
    {
        short[] coefficients = Forward([.. Blocks.Mixed(1000, precision), .. Blocks.Extreme(precision)], precision);
        Assert.That(Pictures.Hash(MemoryMarshal.AsBytes(coefficients.AsSpan())), Is.EqualTo(hash));
    }

    private static short[] Forward(short[] samples, int precision) => Blocks.Forward(Dct.Lifting, samples, Blocks.Unit, precision);

    private static short[] Inverse(short[] coefficients, int precision) =>
        Blocks.Inverse(Dct.Lifting, coefficients, Blocks.Unit, precision);
}
