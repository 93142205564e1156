using CsCheck;
using JpegIntDct.Transforms.Scaled;

namespace JpegIntDct.Tests;

[Category("Kernel")]
public class ScaledDctTests
{
    private static readonly Gen<QuantizationTable> Tables =
        Gen.OneOf(1, 8, 255, 32767).SelectMany(most => Gen.UShort[1, (ushort)most].Array[64])
            .Select(values => new QuantizationTable(values));

    private static readonly Gen<ScaledMatrix> Matrices =
        Gen.Int[-1, 16]
            .Select(size => size == -1 ? ScaledMatrix.Averaged2 : size == 0 ? ScaledMatrix.Averaged4 : ScaledMatrix.Cosine(size));

    [Test]
    public void InverseKernelEqualsTheDefinitionAndStaysInsideItsRows() =>
        Seeded.Holds(Gen.Select(Gen.Int[1, 50], Gen.Int, Gen.OneOf(1, 30, 1000, 32767), Tables, Matrices, Matrices), test =>
        {
            (int blocks, int seed, int most, QuantizationTable table, ScaledMatrix across, ScaledMatrix down) = test;
            var random = new Random(seed);
            short[] coefficients = [.. Enumerable.Range(0, 64 * blocks).Select(_ => (short)random.Next(-most - 1, most + 1))];
            int stride = (blocks * across.Size) + 16;
            byte[] expected = new byte[stride * down.Size], actual = new byte[stride * down.Size];

            ScaledDct.InverseByDefinition(coefficients, expected, stride, table, 8, across, down);
            ScaledDct.InverseRow(coefficients, actual, stride, table, 8, across, down);

            Assert.That(actual, Is.EqualTo(expected));
        }, 2000);

    [Test]
    public void ForwardKernelEqualsTheDefinition() =>
        Seeded.Holds(Gen.Select(Gen.Int[1, 9], Gen.Int, Gen.Bool, Tables, Gen.OneOf(8, 16), Gen.OneOf(8, 16)), test =>
        {
            (int blocks, int seed, bool extreme, QuantizationTable table, int width, int height) = test;
            byte[] rows = Pictures.Noise(width * blocks, height, PixelFormat.Gray8, seed).Pixels;
            rows = extreme ? [.. rows.Select(sample => (byte)(sample < (seed & 255) ? 0 : 255))] : rows;
            short[] expected = new short[64 * blocks], actual = new short[64 * blocks];
            ScaledMatrix across = width == 8 && seed % 2 == 0 ? ScaledMatrix.BitMiracleRows : ScaledDct.ForwardMatrix(width);

            ScaledDct.ForwardByDefinition(rows, width * blocks, expected, table, 8, across, ScaledDct.ForwardMatrix(height));
            ScaledDct.ForwardRow(rows, width * blocks, actual, table, 8, across, ScaledDct.ForwardMatrix(height));

            Assert.That(actual, Is.EqualTo(expected));
        }, 500);
}
