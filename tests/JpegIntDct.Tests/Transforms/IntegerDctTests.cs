using System.Numerics;
using CsCheck;
using JpegIntDct.Transforms;
using JpegIntDct.Transforms.Forms;
using JpegIntDct.Transforms.Integer;

namespace JpegIntDct.Tests;

public class IntegerDctTests
{
    /// <summary>The largest multiple of ortho24 that 32 bits hold.</summary>
    private static readonly OrthogonalDct Huge = new(
        24 * Factor, 23 * Factor, 20 * Factor, 17 * Factor, 12 * Factor, 7 * Factor, 6 * Factor);

    private const int Factor = int.MaxValue / 24;

    private static IEnumerable<IntegerDct> All => [.. Dct.BuiltIn.OfType<IntegerDct>(), Huge];

    private static IEnumerable<OrthogonalDct> Orthogonal => All.OfType<OrthogonalDct>();

    [TestCaseSource(nameof(Orthogonal))]
    public void UnscaledTransformsRoundTrip(OrthogonalDct dct) => Seeded.Holds(Gen.Int.Array[64], samples =>
    {
        BigInteger[] block = Array.ConvertAll(samples, sample => (BigInteger)sample);
        dct.ForwardUnscaled<BigInteger>(block);
        dct.InverseUnscaled<BigInteger>(block);
        Assert.That(block, Is.EqualTo(samples.Select(sample => BigInteger.Pow(dct.Scale, 2) * sample)));
    }, 10);

    [Test]
    public void ATypeThatIsTooNarrowThrowsAndKeepsTheBlock()
    {
        int[] block = [.. Enumerable.Repeat(100, 64)];
        Assert.Throws<OverflowException>(() => ((IntegerDct)Dct.Parse("ortho16356")).ForwardUnscaled<int>(block));
        Assert.That(block, Is.All.EqualTo(100));
    }

    [TestCaseSource(nameof(All))]
    public void EveryFormEqualsTheMatrix(IntegerDct dct)
    {
        SevenIntegers n = dct.Integers;
        IForm<Int128>[] forms =
        [
            new EvenOddForm<Int128, Products<Int128>>(new(n, value => value)),
            dct.Name switch
            {
                "h264" => default(EvenOddForm<Int128, H264Products<Int128>>),
                "ict" => default(EvenOddForm<Int128, IctProducts<Int128>>),
                _ => new RotationForm<Int128>(n, RotationParameters.Of(n), value => value),
            },
        ];
        Seeded.Holds(Gen.Select(Gen.Short.Array[64], Gen.Bool), test =>
        {
            Int128[] Through(IForm<Int128> form)
            {
                Int128[] block = Array.ConvertAll(test.Item1, sample => (Int128)sample);
                Separable.Apply(form, block.AsSpan(), forward: test.Item2);
                return block;
            }

            Assert.That(forms.Select(Through), Is.All.EqualTo(Through(new MatrixForm<Int128>([.. n.Matrix().Select(w => (Int128)w)]))));
        }, 12);
    }

    [TestCase("ortho24", 2, 8, 5, 3, 3, 2, 4, 3)]
    [TestCase("ortho116", 3, 29, 32, 26, 4, 3, 3, 2)]
    [TestCase("ortho816", 2, 48, 25, 23, 17, 12, 24, 17)]
    public void RotationParametersComeFromTheSolution(string name, int a, int b, int c, int d, int e, int f, int g, int h) =>
        Assert.That(
            RotationParameters.Of(((IntegerDct)Dct.Parse(name)).Integers), Is.EqualTo(new RotationParameters(a, b, c, d, e, f, g, h)));

    /// <summary>The range argument, against numbers that cannot overflow: extreme 12-bit samples, then extreme coefficients.</summary>
    [TestCaseSource(nameof(Orthogonal))]
    public void NothingOverflows(OrthogonalDct dct)
    {
        var largest = new QuantizationTable([.. Enumerable.Repeat(ushort.MaxValue, 64)]);
        foreach (short[] block in Blocks.Extreme(12).Chunk(64).Where((_, i) => i % 9 < 2))
        {
            BigInteger[] sums = Array.ConvertAll(block, sample => (BigInteger)sample);
            dct.ForwardUnscaled<BigInteger>(sums);
            Assert.That(Blocks.Forward(dct, block, Blocks.Unit, 12), Is.EqualTo(sums.Select(sum => Rounding.Divide(sum, dct.Scale))));

            short[] damaged = Array.ConvertAll(block, sample => (short)(16 * sample));
            sums = Array.ConvertAll(damaged, value => (BigInteger)value * ushort.MaxValue);
            dct.InverseUnscaled<BigInteger>(sums);
            Assert.That(Blocks.Inverse(dct, damaged, largest, 12), Is.EqualTo(sums.Select(sum => Rounding.Divide(sum, dct.Scale))));
        }
    }

    [Test]
    public void HalvesRoundAwayFromZero([Values(-1, 1)] int level) => Assert.That(
        Blocks.Forward(Dct.Parse("ortho24"), [.. Enumerable.Repeat((short)level, 64)], StandardTables.Luminance(50), 8)[0],
        Is.EqualTo(level));
}
