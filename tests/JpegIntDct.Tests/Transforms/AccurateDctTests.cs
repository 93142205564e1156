using CsCheck;
using JpegIntDct.Transforms;

namespace JpegIntDct.Tests;

[Category("Kernel")]
public class AccurateDctTests
{
    private static readonly Gen<QuantizationTable> Tables =
        Gen.OneOf(1, 8, 255, 32767).SelectMany(most => Gen.UShort[1, (ushort)most].Array[64])
            .Select(values => new QuantizationTable(values));

    [Test]
    public void ForwardKernelEqualsTheDefinition() => Seeded.Holds(Gen.Select(Gen.Int[1, 9], Gen.Int, Gen.Bool, Tables), test =>
    {
        (int blocks, int seed, bool extreme, QuantizationTable table) = test;
        byte[] rows = Pictures.Noise(8 * blocks, 8, PixelFormat.Gray8, seed).Pixels;
        rows = extreme ? [.. rows.Select(sample => (byte)(sample < (seed & 255) ? 0 : 255))] : rows;
        short[] samples = new short[64 * blocks], expected = new short[64 * blocks], actual = new short[64 * blocks];
        BlockSamples.Gather(rows, 8 * blocks, samples, 8);

        Dct.Accurate.Forward(samples, expected, table, 8);
        Dct.Accurate.ForwardRow(rows, 8 * blocks, actual, table, 8);

        Assert.That(actual, Is.EqualTo(expected));
    }, 300);

    [Test]
    public void InverseKernelEqualsTheDefinitionEvenOnDamagedCoefficients() =>
        Seeded.Holds(Gen.Select(Gen.Int[1, 9], Gen.Int, Gen.OneOf(1, 30, 1000, 32767), Tables), test =>
        {
            (int blocks, int seed, int most, QuantizationTable table) = test;
            var random = new Random(seed);
            short[] coefficients = [.. Enumerable.Range(0, 64 * blocks).Select(_ => (short)random.Next(-most - 1, most + 1))];
            short[] samples = new short[64 * blocks];
            byte[] expected = new byte[64 * blocks], actual = new byte[64 * blocks];

            Dct.Accurate.Inverse(coefficients, samples, table, 8);
            BlockSamples.Scatter(samples, expected, 8 * blocks, 8);
            Dct.Accurate.InverseRow(coefficients, actual, 8 * blocks, table, 8);

            Assert.That(actual, Is.EqualTo(expected));
        }, 300);
}
