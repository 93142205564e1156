using CsCheck;
using JpegIntDct.Entropy;
using JpegIntDct.Entropy.Reading;
using JpegIntDct.Vectors;

namespace JpegIntDct.Tests;

[Category("Kernel")]
public class EntropyTests
{
    private static readonly Gen<EncodeOptions> Codings = Gen.Select(Gen.Int[0, 2], Gen.OneOf(0, 0, 1, 7))
        .Select((mode, restart) => new EncodeOptions { OptimizeHuffman = mode == 1, Progressive = mode == 2, RestartInterval = restart });

    [Test]
    public unsafe void SummariesEqualTheDefinition() => Seeded.Holds(
        Gen.Select(Gen.OneOf(1, 5, 200, 32767), Gen.Int[0, 13], Gen.Int), test =>
    {
        (int most, int lowBit, int seed) = test;
        var random = new Random(seed);
        short[] values = [.. Enumerable.Range(0, 64).Select(_ => (short)random.Next(-most - 1, most + 1))];
        BlockSummary* actual = stackalloc BlockSummary[2];
        fixed (short* block = values)
        {
            BlockSummary.OfValues(block, 64, 1, actual);
            BlockSummary.OfMagnitudes(block, 64, 1, lowBit, actual + 1);
            BlockSummary ofValues = BlockSummary.Define(block, -1), ofMagnitudes = BlockSummary.Define(block, lowBit);

            Assert.That(new Span<sbyte>(actual->Values, 64).ToArray(), Is.EqualTo(new Span<sbyte>(ofValues.Values, 64).ToArray()));
            Assert.That(
                (actual->NonZero, actual[1].NonZero, actual[1].Odd, actual[1].AboveOne),
                Is.EqualTo((ofValues.NonZero, ofMagnitudes.NonZero, ofMagnitudes.Odd, ofMagnitudes.AboveOne)));
        }
    }, 300);

    [Test]
    public unsafe void RefinementsEqualTheDefinition() => Seeded.Holds(
        Gen.Select(Gen.ULong, Gen.ULong, Gen.Int[0, 13], Gen.Short.Array[64]), test =>
    {
        (ulong moved, ulong negative, int lowBit, short[] values) = test;
        var refinement = new Refinement { Moved = moved, Negative = moved & negative };
        short[] expected = [.. values.Select(value => value % 3 == 0 ? (short)0 : value)], actual = [.. expected];
        fixed (short* defined = expected, applied = actual)
        {
            refinement.Define(defined, 1 << lowBit);
            Refinement.Apply(&refinement, applied, 1, 1 << lowBit);
        }

        Assert.That(actual, Is.EqualTo(expected));
    }, 300);

    [Test]
    public void MasksAgreeWithAndWithoutBitDeposit() => Seeded.Holds(Gen.Select(Gen.ULong, Gen.ULong, Gen.Int[0, 15]), test =>
    {
        (ulong value, ulong mask, int skip) = test;
        ulong[] bits = [.. Enumerable.Range(0, 64).Select(bit => mask & (1UL << bit)).Where(bit => bit != 0)];
        foreach (bool fast in (bool[])[false, true])
        {
            Assert.That(BitMasks.Select(mask, skip, fast), Is.EqualTo(bits.ElementAtOrDefault(skip)));
            Assert.That(BitMasks.Scatter(BitMasks.Gather(value, mask, fast), mask, fast), Is.EqualTo(value & mask));
            Assert.That(BitMasks.Gather(value, mask, fast), Is.EqualTo(BitMasks.Gather(value, mask, !fast)));
        }
    }, 300);

    /// <summary>From nearly empty blocks, with their long runs, to full ones of the largest values, with their long codes.</summary>
    [Test]
    public void AnyCoefficientsSurviveEveryCoding() => Seeded.Holds(
        Gen.Select(Gen.Int[1, 300], Gen.Int[1, 200], Gen.OneOf(1, 5, 40, 500, 1000), Gen.Int, Codings), test =>
    {
        (int width, int height, int perMille, int seed, EncodeOptions coding) = test;
        JpegCoefficients original = Jpeg.ToCoefficients(
            Pictures.Scene(width, height).View, new EncodeOptions { Sampling = (ChromaSampling)(seed & 3) });
        var random = new Random(seed);
        foreach (CoefficientPlane plane in original.Planes)
        {
            for (int y = 0; y < plane.HeightInBlocks; y++)
            {
                foreach (ref short coefficient in plane.Row(y))
                {
                    coefficient = (short)(random.Next(1000) < perMille ? random.Next(-1023, 1024) / (1 << random.Next(10)) : 0);
                }
            }
        }

        JpegCoefficients read = Jpeg.ReadCoefficients(Jpeg.WriteCoefficients(original, coding), new DecodeOptions { Strict = true });

        Assert.That(Settings.Hash(read), Is.EqualTo(Settings.Hash(original)));
    }, 150);

    [TestCase(0, 2048)]
    [TestCase(0, -2048)]
    [TestCase(63, 1024)]
    [TestCase(1, -32768)]
    public void CoefficientsTooLargeForThePrecisionAreRefused(int index, short value)
    {
        JpegCoefficients coefficients = Jpeg.ToCoefficients(Pictures.Scene(8, 8, PixelFormat.Gray8).View);
        coefficients.Planes[0].Block(0, 0)[index] = value;

        Assert.That(() => Jpeg.WriteCoefficients(coefficients), Throws.TypeOf<InvalidJpegException>().With.Message.Contains("coefficient"));
        Assert.That(() =>
            Jpeg.WriteCoefficients(coefficients, new EncodeOptions { OptimizeHuffman = true }), Throws.TypeOf<InvalidJpegException>());
    }
}
