using System.Runtime.Intrinsics;
using CsCheck;
using JpegIntDct.Lossless;
using JpegIntDct.Lossless.Photo;

namespace JpegIntDct.Tests.Lossless;

[Category("Kernel")]
public class LosslessKernelTests
{
    private static readonly Gen<Vector256<short>> Vectors =
        Gen.OneOf(Gen.Short, Gen.Const(short.MinValue), Gen.Const(short.MaxValue)).Array[16].Select(lanes => Vector256.Create(lanes));

    [Test]
    public void TheChecksumIsCrc32c() => Assert.That(Checksum.Of("123456789"u8), Is.EqualTo(0xE3069283));

    [Test]
    public void ProductsMatchTheirDefinitions() => Seeded.Holds(Gen.Select(Vectors, Vectors), sample =>
    {
        (Vector256<short> a, Vector256<short> b) = sample;
        Vector256<short> factors = Vector256.Max(b, Vector256.Create((short)-short.MaxValue));
        Assert.That(FilterMath.Products(a, b).AsInt16(), Is.EqualTo(FilterMath.ProductsScalar(a, b)));
        Assert.That(FilterMath.Scale(a, factors), Is.EqualTo(FilterMath.ScaleScalar(a, factors)));
    });

    [Test]
    public void TapsMatchTheirDefinition([Values(0, 1, 2)] int slot, [Values] bool predictsFromBase)
    {
        using var planes = new WorkPlanes(33, 2);
        new Random(slot).NextBytes(System.Runtime.InteropServices.MemoryMarshal.AsBytes(planes.All));
        var reader = new TapReader(planes, Taps.For(slot, predictsFromBase));
        short[] actual = new short[TapReader.Run * Taps.Count], expected = new short[actual.Length];
        foreach ((int x, int y) in (ReadOnlySpan<(int, int)>)[(0, 0), (16, 1), (32, 1)])
        {
            reader.Read(x, y, actual);
            reader.ReadScalar(x, y, expected);
            Assert.That(actual, Is.EqualTo(expected));
        }
    }
}
