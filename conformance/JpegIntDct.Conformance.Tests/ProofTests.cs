using JpegIntDct.Transforms;

namespace JpegIntDct.Conformance.Tests;

public class ProofTests
{
    [TestCase("ortho24", 139.4, 5)]
    [TestCase("ortho116", 131.5, 4)]
    [TestCase("ortho120", 73.2, 8)]
    [TestCase("ortho618", 206.5, 2)]
    [TestCase("ortho660", 173.7, 4)]
    [TestCase("ortho696", 173.7, 4)]
    [TestCase("ortho816", 418.4, 0)]
    [TestCase("ortho912", 324.1, 0)]
    [TestCase("ortho16356", 9.747, 67)]
    [TestCase("ortho568968", 0.548, 100)]
    public void TheKnownBoundsAreReproduced(string name, double bound, int quality)
    {
        Proof proof = Proof.Of(Dct.Parse(name));
        Assert.That(proof.Bound, Is.EqualTo(bound).Within(bound < 10 ? 0.0005 : 0.05));
        Assert.That(proof.HighestQuality, Is.EqualTo(quality));
    }

    /// <summary>Some block reaches each bound, and none passes it.</summary>
    [Test]
    public void BoundsAreTight([Values("ortho24", "ortho16356", "h264", "ict")] string name, [Values(8, 12)] int precision)
    {
        TransformReport report = Trial.Of(Dct.Parse(name), 100, precision);
        Assert.That(report.Results[0].Encoder.ByCoefficient, Is.EqualTo(report.Proof.Bounds).Within(1.0));
    }

    [Test]
    public void TheProofEndsWhereFailureBegins()
    {
        Dct dct = Dct.Parse("ortho16356");
        Assert.That((Trial.At(dct, 67).Passed, Trial.At(dct, 70).Passed), Is.EqualTo((true, false)));
    }

    [Test]
    public void TheAccurateDctsBoundHoldsBeforeQuantization([Values(8, 12)] int precision)
    {
        IReadOnlyList<double> bounds = Proof.Of(Dct.Accurate, precision).Bounds;
        double most = 0;
        foreach (short[] block in WorstBlocks.For(new Subject(Dct.Accurate, precision), ErrorMap.Unit).Samples.Chunk(64))
        {
            int[] times8 = new int[64];
            double[] exact = Array.ConvertAll(block, sample => (double)sample);
            AccurateDct.ForwardTimes8(block, times8, precision);
            ReferenceDct.Apply(exact, forward: true);
            most = Math.Max(most, Enumerable.Range(0, 64).Max(i => Math.Abs((times8[i] / 8.0) - exact[i]) / bounds[i]));
        }

        Assert.That(most, Is.InRange(0.5, 1));
    }

    [TestCase("fast")]
    [TestCase("lifting")]
    public void WhatIsNotLinearHasNoProof(string name) => Assert.That(Proof.Of(Dct.Parse(name)), Is.Null);

    [Test]
    public void AUsersMatrixGetsItsProof()
    {
        double[] matrix = Trial.MatrixOf("ortho120");
        Assert.That(Proof.Of(new DeclaredDct(matrix, matrix) { RoundingError = 2 }).Bound, Is.EqualTo(73.2 + 2).Within(0.05));
    }

    [Test]
    public void AFalseDeclarationIsRefused()
    {
        double[] matrix = MatrixDct.Orthonormal();
        static string Refusal(Dct dct) => Assert.Throws<ArgumentException>(() => Proof.Of(dct)).Message;
        Assert.That(Refusal(new DeclaredDct(Trial.MatrixOf("ortho568968"), matrix)), Does.Contain("not the linear transform"));
        Assert.That(Refusal(new DeclaredDct(matrix, matrix[..8])), Does.Contain("64 finite numbers"));
        Assert.That(Refusal(new DeclaredDct(matrix, matrix) { RoundingError = -1 }), Does.Contain("not negative"));
    }
}
