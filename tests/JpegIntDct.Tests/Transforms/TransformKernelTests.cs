using CsCheck;
using JpegIntDct.Transforms;
using JpegIntDct.Transforms.Integer;
using JpegIntDct.Transforms.Lifting;
using JpegIntDct.Vectors;

namespace JpegIntDct.Tests;

[Category("Kernel")]
public class TransformKernelTests
{
    private static readonly string[] Names =
        ["fast", "float", "lifting", "shiftadd", "h264", "ict", "ortho24", "ortho116", "ortho16356", "ortho568968"];

    private static readonly Gen<QuantizationTable> Tables = Gen.OneOf(1, 2, 8, 255, 1000, 65535)
        .SelectMany(most => Gen.UShort[1, (ushort)most].Array[64]).Select(values => new QuantizationTable(values));

    /// <summary>Either side of what fills a vector, for kernels with one block in a lane and with eight.</summary>
    private static readonly Gen<int> BlockCounts = Gen.OneOf(Gen.Int[1, 9], Gen.Int[1, 9], Gen.Int[10, 70]);

    [TestCaseSource(nameof(Names))]
    public void ForwardEqualsTheDefinition(string name) => Seeded.Holds(Gen.Select(BlockCounts, Gen.Int, Tables), test =>
        AssertForward(Dct.Parse(name), Blocks.Mixed(test.Item1, 8, test.Item2), test.Item3));

    [TestCaseSource(nameof(Names))]
    public void InverseEqualsTheDefinition(string name) => Seeded.Holds(Gen.Select(BlockCounts, Gen.Int, Tables), test =>
        AssertInverse(Dct.Parse(name), Blocks.Forward(Dct.Accurate, Blocks.Mixed(test.Item1, 8, test.Item2), test.Item3, 8), test.Item3));

    [TestCaseSource(nameof(Names))]
    public void DamagedCoefficientsGiveTheSamePicture(string name) =>
        Seeded.Holds(Gen.Select(BlockCounts, Gen.Int, Gen.OneOf(1, 30, 300, 1000, 32767), Tables), test =>
        {
            (int blocks, int seed, int most, QuantizationTable table) = test;
            var random = new Random(seed);
            AssertInverse(
                Dct.Parse(name), [.. Enumerable.Range(0, 64 * blocks).Select(_ => (short)random.Next(-most - 1, most + 1))], table);
        });

    /// <summary>Flat blocks put many quotients exactly half-way, and extreme ones give the largest sums.</summary>
    [Test]
    public void HalvesAndExtremesRoundAsDefined([ValueSource(nameof(Names))] string name, [Values(10, 50, 75, 100)] int quality)
    {
        short[] samples = [.. Blocks.Extreme(8), .. Enumerable.Range(0, 256 * 64).Select(i => (short)((i / 64) - 128))];
        short[] flat = [.. Enumerable.Range(0, 256 * 64).Select(i => (short)(i % 64 == 0 ? (i / 64) - 128 : 0))];
        QuantizationTable table = StandardTables.Luminance(quality);
        AssertForward(Dct.Parse(name), samples, table);
        AssertInverse(Dct.Parse(name), Blocks.Forward(Dct.Accurate, samples, table, 8), table);
        AssertInverse(Dct.Parse(name), flat, table);
    }

    /// <summary>Sums just either side of 16 bits, in the first pass and in dequantization.</summary>
    [Test]
    public void Ortho24IsExactAtTheLimitsOfItsKernel([Values(1, 3, 255)] int quantizer) =>
        Seeded.Holds(
            Gen.Select(Gen.Int[1, 5], Gen.Int[0, 63], Gen.OneOf(1365, 1424, 1927, 32767, 65536), Gen.Int[-2, 2], Gen.OneOf(-1, 1)), test =>
        {
            (int blocks, int place, int product, int step, int sign) = test;
            short[] coefficients = new short[64 * blocks];
            coefficients[^(place + 1)] = (short)(sign * ((product / quantizer) + step));
            coefficients[^((place ^ 1) + 1)] = (short)(sign * -1300 / quantizer);
            AssertInverse(Dct.Parse("ortho24"), coefficients, new QuantizationTable([.. Enumerable.Repeat((ushort)quantizer, 64)]));
        }, 400);

    /// <summary>Every coefficient at the limit or just past it, with the signs that drive one sample as far as it goes.</summary>
    [Test]
    public void LiftingIsExactAtTheLimitsOfItsKernel([Values(0, 1, 3000)] int excess)
    {
        int size = LiftingDct.LargestInKernel + excess;
        AssertInverse(Dct.Lifting,
            [.. Enumerable.Range(0, 128 * 64).Select(i =>
                (short)(Cosines.Weight(Cosines.True, i % 64, i / 128) > 0 == (i / 64 % 2 == 0) ? size : -size))],
            Blocks.Unit);
    }

    [Test]
    public void Ortho24sKernelTakesEveryBlockOfARealPicture()
    {
        QuantizationTable table = StandardTables.Luminance(30);
        short[] coefficients = Blocks.Forward(Dct.Parse("ortho24"), Blocks.Extreme(8), table, 8);
        Assert.That(Ortho24Inverse.TryRun(coefficients, new byte[coefficients.Length], coefficients.Length / 8, table),
            Is.EqualTo(Simd128.IsSupported));
    }

    private static void AssertForward(Dct dct, short[] samples, QuantizationTable table)
    {
        byte[] rows = new byte[samples.Length];
        short[] actual = new short[samples.Length];
        BlockSamples.Scatter(samples, rows, rows.Length / 8, 8);
        dct.ForwardRow(rows, rows.Length / 8, actual, table, 8);
        Assert.That(actual.AsSpan().CommonPrefixLength(Blocks.Forward(dct, samples, table, 8)), Is.EqualTo(actual.Length));
    }

    private static void AssertInverse(Dct dct, short[] coefficients, QuantizationTable table)
    {
        byte[] expected = new byte[coefficients.Length], actual = new byte[coefficients.Length];
        BlockSamples.Scatter(Blocks.Inverse(dct, coefficients, table, 8), expected, expected.Length / 8, 8);
        dct.InverseRow(coefficients, actual, actual.Length / 8, table, 8);
        Assert.That(actual.AsSpan().CommonPrefixLength(expected), Is.EqualTo(actual.Length));
    }
}
