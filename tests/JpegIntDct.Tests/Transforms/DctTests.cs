using CsCheck;
using JpegIntDct.Transforms;

namespace JpegIntDct.Tests;

public class DctTests
{
    private static IEnumerable<Dct> All => Dct.BuiltIn;

    [Test]
    public void ReferenceIsTheFormulaOfT81()
    {
        short[] samples = Blocks.Mixed(1, 12, seed: 4);
        double[] block = Array.ConvertAll(samples, sample => (double)sample);
        ReferenceDct.Apply(block, forward: true);

        static double Basis(int u, int x) => Math.Cos(((2 * x) + 1) * u * Math.PI / 16) / (u == 0 ? Math.Sqrt(8) : 2);
        double Coefficient(int k) => samples.Select((sample, i) => sample * Basis(k / 8, i / 8) * Basis(k % 8, i % 8)).Sum();
        Assert.That(block, Is.EqualTo(Enumerable.Range(0, 64).Select(Coefficient)).Within(1e-9));
    }

    [Test]
    public void EachInverseUndoesItsForward([ValueSource(nameof(All))] Dct dct, [Values(8, 12)] int precision)
    {
        // The fast DCT's multipliers are too coarse for unit quantizers, and its products wrap around on extreme blocks.
        bool fast = dct == Dct.Fast;
        QuantizationTable table = fast ? StandardTables.Luminance(90) : Blocks.Unit;
        short[] samples = Blocks.Mixed(200, fast ? 7 : precision);
        short[] back = Blocks.Inverse(dct, Blocks.Forward(dct, samples, table, precision), table, precision);

        // JPEG XT's 9-bit weights are too coarse for 12-bit samples.
        Assert.That(Blocks.LargestDifference(back, samples), Is.LessThanOrEqualTo(fast ? 20 : (dct.Name, precision) is ("xt", 12) ? 6 : 2));
    }

    [TestCaseSource(nameof(All))]
    public void DamagedCoefficientsNeverThrow(
        Dct dct) => Seeded.Holds(Gen.Select(Gen.Short.Array[64], Gen.UShort.Array[64], Gen.OneOf(8, 12)), test =>
    {
        var table = new QuantizationTable([0, .. test.Item2[1..]]);
        Assert.DoesNotThrow(() => dct.InverseRow(test.Item1, new byte[128], 16, table, test.Item3));
    }, 20);

    [TestCaseSource(nameof(All))]
    public void NamesFindTheirTransforms(Dct dct) => Assert.That(Dct.Parse(dct.Name), Is.SameAs(dct));

    [TestCase("ortho:24,23,20,17,12,7,6", "ortho24")]
    [TestCase("ortho:48, 46, 40, 34, 24, 14, 12", "ortho:48,46,40,34,24,14,12")]
    public void SevenIntegersHaveOneName(string given, string name) => Assert.That(Dct.Parse(given).Name, Is.EqualTo(name));

    [TestCase("ortho:24,23,20,17,12,8,6", "4D² = 2(B² + F²) fails, as 1156 ≠ 1186")]
    [TestCase("ortho:25,23,20,17,12,7,6", "4D² = A² + C² + E² + G² fails")]
    [TestCase("ortho:26,23,20,17,8,7,4", "GE = GC + CA + AE fails")]
    [TestCase("ortho:0,0,0,0,0,0,0", "A > 0 fails")]
    [TestCase("ortho:2147483647,2147483646,2147483645,2147483644,3,2,1", "4D² = 2(B² + F²) fails")]
    [TestCase("ortho:99999999999,23,20,17,12,7,6", "seven integers")]
    [TestCase("ortho:24,23,20,17,12,7,6,5", "seven integers")]
    [TestCase("ortho:", "seven integers")]
    [TestCase("", "ortho568968")]
    public void ABadNameIsExplained(string name, string cause)
    {
        Assert.That(Dct.Find(name), Is.Null);
        Assert.That(Assert.Throws<FormatException>(() => Dct.Parse(name)).Message, Does.Contain(cause));
    }

    [Test]
    public void TheConstructorChecksTheIdentities() =>
        Assert.That(Assert.Throws<ArgumentException>(() => _ = new OrthogonalDct(26, 23, 20, 17, 8, 7, 4)).Message, Does.Contain("GE ="));
}
