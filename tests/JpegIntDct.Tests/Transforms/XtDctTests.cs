using CsCheck;
using JpegIntDct.Transforms.Xt;

namespace JpegIntDct.Tests;

/// <summary>JPEG XT's two transforms. The stated values are ones that its reference program agrees with.</summary>
[Category("Kernel")]
public class XtDctTests
{
    private static readonly Dct Lifting = Dct.Parse("xt-lifting");

    [Test]
    public void TheFixedPointInverseRoundsAsTheFormatDoes()
    {
        int[] block = new int[64];
        (block[0], block[1], block[8], block[19]) = ((16 * -90) + (1 << 14), 16 * 22, 16 * -15, 16 * 7);
        XtFixedDct.Apply(block, forward: false);
        Assert.That(string.Join(' ', block[..8]), Is.EqualTo("1909 1873 1836 1824 1829 1817 1780 1744"));
        Assert.That(string.Join(' ', block[56..]), Is.EqualTo("1992 1956 1919 1907 1912 1900 1863 1827"));
    }

    [Test]
    public void TheReversibleTransformRoundsAsTheFormatDoes()
    {
        short[] ramp = [.. Enumerable.Range(0, 64).Select(i => (short)(100 + (9 * (i % 8)) - (5 * (i / 8)) + (i % 8 * (i / 8)) - 128))];
        Assert.That(
            string.Join(' ', Blocks.Forward(Lifting, ramp, Blocks.Unit, 8)[..16]),
                Is.EqualTo("-14 -227 1 -25 -1 -8 -1 -2 28 42 0 6 1 2 1 0"));
        Assert.That(Blocks.Forward(Lifting, [.. Enumerable.Repeat((short)127, 64)], Blocks.Unit, 8)[0], Is.EqualTo(1023));
    }

    [Test]
    public void TheReversibleTransformLosesNothing([Values(8, 12, 15, 17)] int bits) => Seeded.Holds(
        Gen.Frequency((1, Gen.Int[0, (1 << bits) - 1]), (2, Gen.Bool.Select(isWhite => isWhite ? (1 << bits) - 1 : 0))).Array[5 * 64],
        samples =>
        {
            int[] blocks = [.. samples];
            XtLiftingDct.Apply(blocks, forward: true, bits);
            Assert.That(blocks[0], Is.EqualTo(samples[..64].Sum() / 8.0).Within(8 + (1 << bits) / 100));
            XtLiftingDct.Apply(blocks, forward: false, bits);
            Assert.That(blocks, Is.EqualTo(samples));
        },
        count: 20);

    /// <summary>Damaged files overflow, and must do so alike on every processor.</summary>
    [Test]
    public void TheKernelsMatchTheirDefinitions([Values] bool forward) => Seeded.Holds(
        Gen.Select(Gen.Int[1, 9], Gen.Int[0, 22].Select(shift => int.MaxValue >> shift)).SelectMany(it =>
            Gen.Int[-it.Item2, it.Item2].Array[64 * it.Item1]),
        values =>
        {
            int[] fixedPoint = [.. values], fixedDefined = [.. values], lifted = [.. values], liftedDefined = [.. values];
            XtFixedDct.Apply(fixedPoint, forward);
            XtFixedDct.Define(fixedDefined, forward);
            XtLiftingDct.Apply(lifted, forward, 12);
            XtLiftingDct.Define(liftedDefined, forward, 12);
            Assert.That(fixedPoint, Is.EqualTo(fixedDefined));
            Assert.That(lifted, Is.EqualTo(liftedDefined));
        },
        count: 30);
}
