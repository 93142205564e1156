using CsCheck;

namespace JpegIntDct.Tests;

[Category("Kernel")]
public class ScaledDctTests
{
    private static readonly Gen<QuantizationTable> Tables =
        Gen.OneOf(1, 8, 255, 32767).SelectMany(most => Gen.UShort[1, (ushort)most].Array[64]).Select(values => new QuantizationTable(values));

    private static readonly Gen<ScaledMatrix> Matrices =
        Gen.Int[-1, 16].Select(size => size == -1 ? ScaledMatrix.Averaged2 : size == 0 ? ScaledMatrix.Averaged4 : ScaledMatrix.Cosine(size));

    [Test]
    public void InverseKernelEqualsTheDefinitionAndStaysInsideItsRows() =>
        Seeded.Holds(Gen.Select(Gen.Int[1, 24], Gen.Int, Gen.OneOf(1, 30, 1000, 32767), Tables, Matrices, Matrices), test =>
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
}
