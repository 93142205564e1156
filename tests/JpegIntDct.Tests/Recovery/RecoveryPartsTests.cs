using CsCheck;
using JpegIntDct.Recovery;
using JpegIntDct.Recovery.Detection;
using JpegIntDct.Recovery.Search;

namespace JpegIntDct.Tests;

public class RecoveryPartsTests
{
    [Test]
    [Category("Kernel")]
    public void AddScaledFollowsTheDefinition() => Seeded.Holds(Gen.Select(Gen.Int[0, 70], Gen.Int), it =>
    {
        var random = new Random(it.Item2);
        (float[] target, float[] source, float scale) = (Values(random, it.Item1), Values(random, it.Item1), random.NextSingle());
        float[] expected = [.. target.Zip(source, (a, b) => a + (b * scale))];
        Floats.AddScaled(target, source, scale);
        Assert.That(target, Is.EqualTo(expected));
    });

    [Test]
    [Category("Kernel")]
    public void StepCostsFollowTheDefinitionAndFindTheStep() => Seeded.Holds(
        Gen.Select(Gen.Int[2, 255], Gen.Int),
        it =>
        {
            var random = new Random(it.Item2);
            var likelihood = new StepLikelihood(
                [.. Enumerable.Range(0, 200)
                    .Select(i => new MeasuredBlock([(it.Item1 * random.Next(-3, 4)) + random.NextSingle() - 0.5f], i % 3))], 0, 1, 1);
            int[] steps = [.. Enumerable.Range(1, StepLikelihood.MaxStep)];
            Assert.That(steps.Select(likelihood.Cost), Is.EqualTo(steps.Select(likelihood.Sum)));
            Assert.That(steps.MinBy(likelihood.Cost), Is.EqualTo(it.Item1));
        },
        count: 20);

    [Test]
    public void TheLogarithmIsClose() => Seeded.Holds(
        Gen.Int[1, 1_000_000], n => Assert.That(Floats.Log(n / 100f), Is.EqualTo(Math.Log(n / 100.0)).Within(2e-5)));

    /// <summary>With N = AᵀA + I and g = Nz, the integer vector z is the one minimum.</summary>
    [Test]
    public void TheBeamFindsAPlantedSolution() => Seeded.Holds(Gen.Select(Gen.Int[1, 20], Gen.Int), it =>
    {
        (int count, var random, var beam, long work) = (it.Item1, new Random(it.Item2), new BeamSearch(), 0);
        float[][] columns = [.. Enumerable.Range(0, count).Select(_ => Values(random, 4))];
        float[] planted = [.. columns.Select(_ => (float)random.Next(-5, 6))];
        beam.Reset(count);
        for (int i = 0; i < count; i++)
        {
            beam.Gradient[i] = 0;
            for (int j = 0; j < count; j++)
            {
                beam.Gradient[i] += planted[j] * (beam.Matrix[(i * beam.Stride) + j] =
                    columns[i].Zip(columns[j], (a, b) => a * b).Sum() + (i == j ? 1 : 0));
            }
        }

        int found = beam.Solve(8, ref work);
        Assert.That(beam[0][..count].ToArray(), Is.EqualTo(planted));
        Assert.That(Enumerable.Range(0, found).Select(rank => string.Join(' ', beam[rank][..count].ToArray())), Is.Unique);
    });

    [Test]
    public void AnalysisUndoesSynthesis([Range(0, 2)] int interpolation, [Values(1, 2, 4)] int factor)
    {
        var basis = new AxisBasis(factor, (Interpolation)interpolation);
        short[] block = [.. Enumerable.Range(0, 64).Select(i => (short)((i * 37 % 23) - 11))];
        (float[] pixels, float[] values) = (new float[basis.Length * 8], new float[64]);
        AxisBasis.Synthesize(basis, AxisBasis.FullSize, block, QuantizationTable.Ones, pixels);
        AxisBasis.Analyze(basis, AxisBasis.FullSize, pixels, values);
        Assert.That(values, Is.EqualTo(block).Within(1e-3));
    }

    /// <summary>Table estimation and the block search take an unclipped pixel's Y, Cb and Cr as exact.</summary>
    [Test]
    public void UnclippedPixelsGiveBackTheirChroma() => Assert.That(
        Enumerable.Range(0, 1 << 16).Where(chroma =>
        {
            (int r, int g, int b) = Colors.YCbCr.Offsets(chroma >> 8, chroma & 255, 255);
            int luma = 1 - Math.Min(r, Math.Min(g, b));
            var pixel = new Rgb(luma + r, luma + g, luma + b);
            return luma + Math.Max(r, Math.Max(g, b)) < 255
                && (pixel.Component(1), pixel.Component(2), pixel.IsDecodable()) != (chroma >> 8, chroma & 255, true);
        }),
        Is.Empty);

    private static float[] Values(Random random, int count) => [.. Enumerable.Range(0, count).Select(_ => (6 * random.NextSingle()) - 3)];
}
