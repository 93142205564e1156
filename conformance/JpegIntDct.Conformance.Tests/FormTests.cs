using System.Numerics;
using JpegIntDct.Transforms.Forms;
using JpegIntDct.Transforms.Integer;

namespace JpegIntDct.Conformance.Tests;

/// <summary>The forms that are derived from a solution, on all small solutions, the named ones, and their largest multiples.</summary>
public class FormTests
{
    private static readonly SevenIntegers[] Small = [.. OrthogonalSolver.Solve(6000).Select(dct => dct.Integers)];

    private static readonly SevenIntegers[] Named = [.. OrthogonalDct.Named];

    private static IEnumerable<SevenIntegers> All => [.. Small, .. Named, .. Named.Select(n => Times(n, int.MaxValue / n.G))];

    [Test]
    public void TheRotationsOnlyFormIsTheMatrix()
    {
        foreach (SevenIntegers n in All.Concat(Small.Select(n => Times(n, CellNetworks.InPlaceMultiple(n) ?? 2))))
        {
            CellNetwork network = CellNetworks.RotationsOnly(n);
            var form = new NetworkForm<BigInteger>(network, value => value);

            AssertIsTheMatrix(n, (block, forward) => Separable.Apply(form, block.AsSpan(), forward));
            Assert.That(network.Cells.All(cell => cell.Ratio == 1), $"{n}");
            Assert.That((network.Cells.Count, network.Wires), Is.EqualTo(CellNetworks.InPlaceMultiple(n) == 1 ? (14, 8) : (17, 10)));
        }
    }

    [Test]
    public void TheTwoDimensionalFormIsTheMatrix()
    {
        foreach (SevenIntegers n in All)
        {
            AssertIsTheMatrix(n, (block, forward) => new TwoDimensionalForm<BigInteger>(n, value => value).Apply(block, forward));
        }
    }

    /// <summary>The condition as the manual states it.</summary>
    [Test]
    public void TheInPlaceNetworkNeedsAPythagoreanTriple()
    {
        static bool IsSquare(long value) => double.IsInteger(Math.Sqrt(value));
        static bool Condition(long e, long f) => IsSquare((e * e) + (f * f)) || IsSquare((e * e) + (4 * f * f));

        Assert.That(Small.Select(n => CellNetworks.InPlaceMultiple(n) is not null),
            Is.EqualTo(Small.Select(n => Condition(n.G - n.A, n.C))).And.Contain(true).And.Contain(false));
        Assert.That(Small.Select(n => CellNetworks.InPlaceMultiple(Times(n, CellNetworks.InPlaceMultiple(n) ?? 1))),
            Is.All.Null.Or.EqualTo(1));
    }

    [TestCase("ortho24", "17  +times 5", "5")]
    [TestCase("ortho120", "14  +yes", "1")]
    [TestCase("ortho816", "17  +no", "null")]
    public void TheListSaysWhetherThereIsOne(string name, string columns, string multiple)
    {
        OrthogonalDct[] solutions = [(OrthogonalDct)Dct.Parse(name)];
        Assert.That(SolutionList.ToText(solutions), Does.Match($" {columns}\n$"));
        Assert.That(SolutionList.ToJson(solutions), Does.Contain($"\"inPlaceMultiple\": {multiple}\n"));
    }

    private static SevenIntegers Times(SevenIntegers n, long factor)
    {
        int k = checked((int)factor);
        return checked(new(k * n.G, k * n.F, k * n.E, k * n.D, k * n.C, k * n.B, k * n.A));
    }

    /// <summary>Each value has 80 bits to itself, more than any weight needs, so one block tests all 4096 weights.</summary>
    private static void AssertIsTheMatrix(SevenIntegers n, Action<BigInteger[], bool> form)
    {
        foreach (bool forward in (bool[])[true, false])
        {
            BigInteger[] actual = [.. Enumerable.Range(0, 64).Select(i => BigInteger.One << (80 * i))], expected = [.. actual];
            Separable.Apply(new MatrixForm<BigInteger>([.. n.Matrix().Select(weight => (BigInteger)weight)]), expected.AsSpan(), forward);
            form(actual, forward);
            Assert.That(actual.SequenceEqual(expected), $"{n}, forward: {forward}");
        }
    }
}
