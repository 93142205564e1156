using CsCheck;
using JpegIntDct.Lossless.Xt;

namespace JpegIntDct.Tests.Lossless.Xt;

[Category("Kernel")]
public class XtKernelTests
{
    private const int Width = 24, Length = 3 * 8 * Width;

    /// <summary>Three planes of a prediction and three of a residual, with the overflows that damage brings.</summary>
    private static readonly Gen<int[]> Planes =
        Gen.Int[0, 24].SelectMany(shift => Gen.Int.Select(value => value >> shift).Array[2 * Length]);

    [Test]
    public void EachStepMatchesItsDefinition() => Seeded.Holds(
        Gen.Select(Planes, Gen.Int[8, 16]),
        it =>
        {
            (int[] values, int bits) = it;
            ColorWeights weights = ColorWeights.ForYCbCr((1 << bits) - 1)[bits % 3];
            var quantizer = new DeadZoneQuantizer(StandardTables.Luminance(6 * bits));
            int[] coefficients = [.. values.Select(value => value % 17_000)];
            Compare(values, (a, _) => PlaneVectors.Round(a[0], bits), (a, _) => PlaneMath.Round(a[0], bits));
            Compare(values, (a, _) => PlaneVectors.ToRgb(a[0], a[1], a[2], bits), (a, _) => PlaneMath.ToRgb(a[0], a[1], a[2], bits));
            Compare(values, (a, b) => PlaneVectors.Merge(a[0], b[0], bits), (a, b) => PlaneMath.Merge(a[0], b[0], bits));
            Compare(values, (a, b) => PlaneVectors.MergeRct(a, b, bits), (a, b) => PlaneMath.MergeRct(a, b, bits));
            Compare(values, (a, b) => PlaneVectors.Subtract(b[0], a[0], bits), (a, b) => PlaneMath.Subtract(b[0], a[0], bits));
            Compare(values, (a, _) => PlaneVectors.ToRct(a[0], a[1], a[2], bits), (a, _) => PlaneMath.ToRct(a[0], a[1], a[2], bits));
            Compare(values, (a, b) => PlaneVectors.Mix(b, weights, a[0]), (a, b) => PlaneMath.Mix(b, weights, a[0]));
            Compare(values, (a, b) => PlaneVectors.Narrow(b[0], Shorts(a[0])), (a, b) => PlaneMath.Narrow(b[0], Shorts(a[0])));
            Compare(coefficients, (a, _) => quantizer.Apply(a[0]), (a, _) => quantizer.Define(a[0]));
            var dequantizer = new Dequantizer(StandardTables.Luminance(6 * bits), 1 << bits, 4);
            Compare(values, (a, b) => dequantizer.Apply(Shorts(b[0]), a[0]), (a, b) => dequantizer.Define(Shorts(b[0]), a[0]));
        },
        count: 30);

    [Test]
    public void TheBaseChecksumCountsStuffingButNoMarkers()
    {
        byte[] scan = Parts.Segment(0xDA, 1, 2, 3);
        byte[] file = [0xFF, 0xD8, .. scan, 0x12, 0xFF, 0xD0, .. Parts.Segment(0xFE, 9), .. scan, 0xFF, 0x00, 0x80, 0xFF, 0xFF, 0xD9,
            .. scan, 1];
        Assert.That(BaseChecksum.Of(file), Is.EqualTo(0xC892));
    }

    private static Span<short> Shorts(Span<int> plane) => System.Runtime.InteropServices.MemoryMarshal.Cast<int, short>(plane);

    private static void Compare(int[] values, Action<Band, Band> kernel, Action<Band, Band> definition) =>
        Assert.That(Run(values, kernel).SequenceEqual(Run(values, definition)));

    private static int[] Run(int[] values, Action<Band, Band> step)
    {
        using Band first = new(Width, 3), second = new(Width, 3);
        for (int c = 0; c < 3; c++)
        {
            values.AsSpan(c * first.Length, first.Length).CopyTo(first[c]);
            values.AsSpan(Length + (c * first.Length), first.Length).CopyTo(second[c]);
        }

        step(first, second);
        return [.. first[0], .. first[1], .. first[2]];
    }
}
