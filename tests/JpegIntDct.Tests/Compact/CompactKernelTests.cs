using System.Runtime.InteropServices;
using CsCheck;
using JpegIntDct.Compact.Planes;
using JpegIntDct.Compact.Quantizing;
using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Tests;

/// <summary>Holds the vector code of compact encoding to scalar definitions.</summary>
[Category("Kernel")]
public class CompactKernelTests
{
    private static readonly Gen<float[]> Lanes = Gen.Int[-300_000, 300_000].Select(x => x / 10f).Array[Floats.Count];

    [Test]
    public void EachOperationIsThatOfItsLanes() => Seeded.Holds(Gen.Select(Lanes, Lanes), pair =>
    {
        (float[] a, float[] b) = pair;
        (Floats x, Floats y) = (Floats.Load(a), Floats.Load(b));
        void Check(Floats result, Func<int, float> lane) => Assert.That(ToArray(result), Is.EqualTo(Enumerable.Range(0, 16).Select(lane)));
        Check((x * y) + x - (y / 7), i => (a[i] * b[i]) + a[i] - (b[i] / 7));
        Check(Floats.Min(x, y), i => Math.Min(a[i], b[i]));
        Check(Floats.Max(x, y), i => Math.Max(a[i], b[i]));
        Check(Floats.Sqrt(Floats.Abs(x)), i => MathF.Sqrt(Math.Abs(a[i])));
        Check(Floats.Round(x), i => MathF.Round(a[i]));
        Check(Floats.WithSign(x, y), i => b[i] < 0 ? -a[i] : a[i]);
        Check(Floats.IfLess(x, y, 1, x), i => a[i] < b[i] ? 1 : a[i]);
        Check(Floats.PowerOfTwo(Floats.Exponent(Floats.Abs(x) + 1)), i => MathF.ScaleB(1, MathF.ILogB(Math.Abs(a[i]) + 1)));
        Check(Floats.Lookup(x, Floats.ToIndex(Floats.Round(y))), i => a[(int)MathF.Round(b[i]) & 15]);
        Assert.That(Floats.WhereLess(x, y), Is.EqualTo(Enumerable.Range(0, 16).Sum(i => a[i] < b[i] ? 1 << i : 0)));

        float Four(int i) => a[i] + a[i + 8] + (a[i + 4] + a[i + 12]);
        Assert.That(x.Sum(), Is.EqualTo(Four(0) + Four(2) + (Four(1) + Four(3))));

        float[] both = [.. a, .. b];
        Floats.Unzip(x, y, out Floats evens, out Floats odds);
        Check(evens, i => both[2 * i]);
        Check(odds, i => both[(2 * i) + 1]);
        Floats.Zip(evens, odds, out Floats first, out Floats second);
        Assert.That(ToArray(first).Concat(ToArray(second)), Is.EqualTo(both));

        short[] whole = new short[16];
        Floats.Round(x).Store(whole);
        Check(Floats.Load(whole), i => MathF.Round(a[i]));
        Check(Floats.Load(MemoryMarshal.AsBytes(whole.AsSpan())), i => (byte)(whole[i / 2] >> (8 * (i % 2))));
        Assert.That(
            MemoryMarshal.Cast<float, short>(ToArray(Floats.Pair(Floats.Round(x), Floats.Round(y))).AsSpan()).ToArray(),
            Is.EqualTo(Enumerable.Range(0, 32).Select(i => (short)MathF.Round((i % 2 == 0 ? a : b)[i / 2]))));
    });

    [Test]
    public void PowersHaveSixDigits() => Seeded.Holds(Gen.Int[-30_000, 30_000], thousandths =>
    {
        float exponent = thousandths / 1000f, power = (float)Math.Pow(2, exponent);
        Assert.That(Powers.Exp2(exponent), Is.EqualTo(power).Within(1e-4).Percent);
        Assert.That(Powers.Log2(power), Is.EqualTo(exponent).Within(4e-6));
    });

    [Test]
    public void AGroupsTransformIsTheDctOfEachBlock()
    {
        using var work = new Workspace(1, CancellationToken.None);
        Plane plane = Random(work, 128, 8, seed: 1);
        Floats[] samples = new Floats[64], coefficients = new Floats[64];
        GroupDct.Gather(plane, 0, 0, samples);
        GroupDct.Forward(samples, coefficients);
        GroupDct.Inverse(coefficients, samples);
        static double Basis(int u, int x) => Math.Sqrt(u == 0 ? 0.125 : 0.25) * Math.Cos(((2 * x) + 1) * u * Math.PI / 16);
        for (int i = 0; i < 16 * 64; i++)
        {
            (int block, int k) = Math.DivRem(i, 64);
            (int v, int u) = Math.DivRem((int)ZigZag.Natural[k], 8);
            double expected =
                Enumerable.Range(0, 64).Sum(at => plane.Samples(at / 8)[(8 * block) + (at % 8)] * Basis(u, at % 8) * Basis(v, at / 8));
            Assert.That(coefficients[k][block], Is.EqualTo(expected).Within(1e-3));
            Assert.That(samples[k][block], Is.EqualTo(plane.Samples(k / 8)[(8 * block) + (k % 8)]).Within(1e-3));
            Assert.That(GroupDct.Basis(u, v), Is.EqualTo(Basis(u, v)).Within(1e-6));
        }
    }

    [Test]
    public void FiltersAreTheirSums() => Seeded.Holds(Gen.Select(Gen.Int[1, 70], Gen.Int[1, 12], Gen.Int), shape =>
    {
        (int width, int height, int seed) = shape;
        using var work = new Workspace(1, CancellationToken.None);
        Plane source = Random(work, width, height, seed);
        static int Mirror(int at, int length) =>
            at < 0 ? Mirror(-1 - at, length) : at >= length ? Mirror((2 * length) - 1 - at, length) : at;
        float At(int x, int y) => source.Samples(Math.Min(y, height - 1))[Math.Min(x, width - 1)];
        bool IsInside(int x, int y) => (uint)x < width && (uint)y < height;
        double Blurred(int x, int y, bool mirrors) =>
            Enumerable.Range(0, 81).Where(i => mirrors || IsInside(x + (i % 9) - 4, y + (i / 9) - 4))
            .Sum(i => At(Mirror(x + (i % 9) - 4, width), Mirror(y + (i / 9) - 4, height))
            * Filters.Gaussian[Math.Abs((i % 9) - 4)] * Filters.Gaussian[Math.Abs((i / 9) - 4)]);
        void Check(Plane result, Func<int, int, double> sample) => Assert.That(
            Enumerable.Range(0, result.Width * result.Height)
                .Max(i => Math.Abs(result.Samples(i / result.Width)[i % result.Width] - sample(i % result.Width, i / result.Width))),
            Is.LessThan(0.01));

        Check(source.Another().Blur(source), (x, y) => Blurred(x, y, mirrors: true));
        Check(source.Another().HighPass(source), (x, y) => At(x, y) - Blurred(x, y, mirrors: false));
        Check(source.Another().Smooth(source, (0.25f, 0)), (x, y) => (At(Math.Max(x - 1, 0), y) + (2 * At(x, y)) + At(x + 1, y)) / 4);
        Check(
            work.Plane((width + 1) / 2, (height + 1) / 2).Halve(source),
            (x, y) => Enumerable.Range(0, 4).Average(i => At((2 * x) + (i % 2), (2 * y) + (i / 2))));
        Check(
            work.Plane((width + 3) / 4, (height + 3) / 4).MeanSquares(source, 2),
            (x, y) => Enumerable.Range(0, 16).Average(i => Math.Pow(At((4 * x) + (i % 4), (4 * y) + (i / 4)), 2)));
        Check(work.Plane((4 * width) - 1, 4 * height).Enlarge(source, 2), (x, y) => At(x / 4, y / 4));
    }, count: 20);

    /// <summary>The trellis keeps only two paths, so it is held to within a hundredth of the gain that trying every choice has.</summary>
    [Test]
    public void TheTrellisFindsWhatTryingEveryChoiceDoes()
    {
        const int End = 7;
        var random = new Random(1);
        var band = new BandCosts(1, End, hasEndRuns: false);
        Floats Some(float range) =>
            Floats.Load([.. Enumerable.Range(0, 16).Select(_ => range * random.NextSingle() * random.NextSingle())]);
        (double found, double least) = (0, 0);
        for (int round = 0; round < 4; round++)
        {
            Floats[] targets = [.. Enumerable.Range(0, 64).Select(_ => Some(40) - Some(40))], levels = new Floats[64];
            Floats[] weights = [.. targets.Select(_ => Some(0.4f) + 0.02f)];
            Trellis.Choose(targets, weights, [.. Enumerable.Repeat(10f, 64)], band, new Floats[64], levels);
            for (int lane = 0; lane < 16; lane++)
            {
                double Cost(Func<int, float> level)
                {
                    (double cost, int last) = (0, 0);
                    foreach (int k in Enumerable.Range(1, End).Where(k => level(k) != 0))
                    {
                        float exponent = MathF.ILogB(level(k));
                        cost += weights[k][lane] * (Math.Pow((10 * level(k)) - targets[k][lane], 2) - Math.Pow(targets[k][lane], 2));
                        (cost, last) = (cost + band.After(k - 1 - last).For(exponent)[0] + band.OfSize(exponent)[0], k);
                    }

                    return cost + (last < End ? band.EndOfBlock : 0);
                }

                float Choice(int k, int which) =>
                    which == 0 ? 0 : Math.Sign(targets[k][lane]) * Math.Max(MathF.Round(Math.Abs(targets[k][lane]) / 10) + 1 - which, 0);
                found += Cost(k => levels[k][lane]);
                least += Enumerable.Range(0, 2187).Min(choices => Cost(k => Choice(k, choices / (int)Math.Pow(3, k - 1) % 3)));
            }

            band.Count(levels, 16);
            band.Learn();
        }

        Assert.That(found, Is.InRange(least - 0.01, 0.99 * least));
    }

    private static float[] ToArray(Floats values) => [.. Enumerable.Range(0, Floats.Count).Select(lane => values[lane])];

    /// <summary>Its padding is not a number, which no filter may let in.</summary>
    private static Plane Random(Workspace work, int width, int height, int seed)
    {
        var random = new Random(seed);
        Plane plane = work.Plane(width, height);
        for (int y = 0; y < height; y++)
        {
            plane.Samples(y).Fill(float.NaN);
            foreach (ref float sample in plane.Samples(y)[..width])
            {
                sample = random.Next(-128, 128);
            }
        }

        return plane;
    }
}
