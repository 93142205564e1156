using System.Runtime.InteropServices;
using CsCheck;
using JpegIntDct.Transforms.Lifting;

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

    /// <summary>
    /// The kernel's range. Each value is followed as its weights on the 64 inputs, and on each rounding so far, which is an input
    /// of at most 1. The magnitudes then add up to the most that it can be.
    /// </summary>
    [Test]
    public void SixteenBitsHoldEveryValueOfTheKernel([Values] bool forward)
    {
        int terms = 0;
        double largest = 0;
        double[] Sum(double fresh, params IEnumerable<(double Weight, double[] Value)> parts)
        {
            double[] sum = new double[512];
            sum[terms++] = fresh;
            foreach ((double weight, double[] value) in parts)
            {
                sum = [.. sum.Zip(value, (x, y) => x + (weight * y))];
            }

            largest = Math.Max(largest, sum.Sum(Math.Abs));
            return sum;
        }

        // The inverse kernel adds the level shift, 1024, to frequency 0.
        double[][] block = [.. Enumerable.Range(0, 64).Select(i => Sum(forward ? 255 : LiftingDct.LargestInKernel + (i == 0 ? 1024 : 0)))];
        void Fold(int size)
        {
            for (int i = 0; i < size * size / 4; i++)
            {
                (int y, int x) = Math.DivRem(i, size / 2);
                int a = (8 * y) + x, b = (8 * y) + size - 1 - x, c = a + (8 * (size - 1 - y - y)), d = c + b - a;
                double[] sum = Sum(0, (1, block[a]), (1, block[b]), (1, block[c]), (1, block[d])), half = Sum(1, (0.5, sum));
                double[] Less(int first, int second) => Sum(0, (1, half), (-1, block[first]), (-1, block[second]));
                (block[a], block[b], block[c], block[d]) = (Sum(0, (1, sum), (-1, half)), Less(b, d), Less(c, d), Less(b, c));
            }
        }

        Array.ForEach(forward ? [8, 4, 2] : (int[])[], Fold);
        double[][] before = [.. block];
        foreach ((Ladder ladder, int[] slots, int[] frequencies) in LiftingDct.Quarters)
        {
            int n = ladder.Size;
            double[][] v = [.. Enumerable.Range(0, n).Select(i => forward
                ? before[slots[ladder.Inputs[i]]] : Sum(0, (ladder.Signs[i], before[frequencies[ladder.Outputs[i]]])))];
            (int Target, int Row, int From, int To)[] steps =
            [
                (n - 1, n, 0, n - 1), .. Enumerable.Range(0, n).Select(i => (i, i, i + 1, n)),
                .. Enumerable.Range(0, n).Reverse().Select(i => (i, i, 0, i)),
            ];
            foreach ((int target, int row, int from, int to) in forward ? steps : steps.Reverse())
            {
                v[target] = Sum(1, Enumerable.Range(from, to - from)
                    .Select(i => (ladder.Weight(row, i) / (forward ? 8192.0 : -8192.0), v[i])).Append((1, v[target])));
            }

            Array.ForEach([.. Enumerable.Range(0, n)], i => block[slots[ladder.Inputs[i]]] = v[i]);
        }

        Array.ForEach(forward ? (int[])[] : [2, 4, 8], Fold);
        Assert.That(largest, Is.InRange(2048, short.MaxValue - 1));
    }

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
