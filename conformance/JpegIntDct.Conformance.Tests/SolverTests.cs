using System.Numerics;
using JpegIntDct.Transforms.Integer;

namespace JpegIntDct.Conformance.Tests;

public class SolverTests
{
    [TestCase(23, 0)]
    [TestCase(24, 1)]
    [TestCase(100, 1)]
    [TestCase(500, 14)]
    [TestCase(1000, 37)]
    public void TheCountsAreKnown(int max, int count) => Assert.That(OrthogonalSolver.Solve(max).Count(), Is.EqualTo(count));

    [Test]
    public void FactoringFindsWhatTryingEverythingFinds() =>
        Assert.That(OrthogonalSolver.Solve(700).Select(dct => dct.Integers), Is.EquivalentTo(TryEverything(700)));

    [Test]
    public void SolutionsComeSmallestFirstUnderTheirNames()
    {
        OrthogonalDct[] found = [.. OrthogonalSolver.Solve(1000)];
        Assert.That(found.Select(dct => dct.Integers.G), Is.Ordered);
        Assert.That(found.Select(dct => dct.Name), Is.SupersetOf(Dct.BuiltIn.OfType<OrthogonalDct>().Take(8).Select(dct => dct.Name)));
    }

    [TestCase(5, "ortho24")]
    [TestCase(67, "ortho16356")]
    [TestCase(75, "ortho:74632,70479,63700,54009,42700,29439,14730")]
    [TestCase(100, "ortho568968")]
    public void TheSmallestConformingSolution(int quality, string name) =>
        Assert.That(OrthogonalSolver.SmallestConforming(quality).Name, Is.EqualTo(name));

    [Test]
    public void TheShortCutLosesNoConformingSolution([Values(3, 8, 10)] int quality) => Assert.That(
        OrthogonalSolver.Conforming(quality, 4000).Select(dct => dct.Name),
        Is.Not.Empty.And.EqualTo(OrthogonalSolver.Solve(4000)
            .Where(dct => OrthogonalSolver.ProofOf(dct).HighestQuality >= quality).Select(dct => dct.Name)));

    [Test]
    public void ProgressIsToldAndCanCancel()
    {
        using var source = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() => OrthogonalSolver.SmallestConforming(100, new Cancelling(source), source.Token));
    }

    [Test]
    public void BadArgumentsAreRefused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => OrthogonalSolver.Solve(0));
        Assert.Throws<ArgumentOutOfRangeException>(() => OrthogonalSolver.Solve(int.MaxValue));
        Assert.Throws<ArgumentOutOfRangeException>(() => OrthogonalSolver.SmallestConforming(101));
    }

    /// <summary>Straight from the identities: G, C and A give E, those give D, and each B gives F.</summary>
    private static List<SevenIntegers> TryEverything(int max)
    {
        List<SevenIntegers> found = [];
        for (int g = 1; g <= max; g++)
        {
            for (int a = 1; a < g; a++)
            {
                for (int c = a + 1; c * (g + a) < g * (g - a); c++)
                {
                    if (c * (g + a) % (g - a) == 0)
                    {
                        found.AddRange(Complete(g, c * (g + a) / (g - a), c, a));
                    }
                }
            }
        }

        return found;
    }

    private static IEnumerable<SevenIntegers> Complete(int g, int e, int c, int a) =>
        Math.Sqrt((g * g) + (e * e) + (c * c) + (a * a)) / 2 is double d && !double.IsInteger(d) ? [] :
            from b in Enumerable.Range(1, c)
            let n = new SevenIntegers(g, (int)Math.Sqrt((2 * d * d) - (b * b)), e, (int)d, c, b, a)
            where n.Fault is null && n.Matrix().Aggregate(BigInteger.Zero, (x, y) => BigInteger.GreatestCommonDivisor(x, y)).IsOne
            select n;

    private sealed class Cancelling(CancellationTokenSource source) : IProgress<int>
    {
        public void Report(int value) => source.Cancel();
    }
}
