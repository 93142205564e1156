namespace JpegIntDct.Conformance.Tests;

public class VerdictTests
{
    private static IEnumerable<OrthogonalDct> Small => Dct.BuiltIn.OfType<OrthogonalDct>().Take(8);

    private static IEnumerable<Dct> NotLibjpegs => Dct.BuiltIn.Except([Dct.Accurate, Dct.Fast, Dct.FloatingPoint, .. Small]);

    [TestCase("int")]
    [TestCase("float")]
    [TestCase("shiftadd")]
    public void AccurateTransformsPass(string name)
    {
        var report = ConformanceReport.Run(Dct.Parse(name));
        Assert.That(report.Transforms[0].Results.Select(result => result.Quality), Is.EqualTo((int[])[50, 75, 90, 100]));
        Assert.That(report.Passed, Is.True, report.ToString);
    }

    [Test]
    public void Ortho568968IsProvedAndTestedAtEveryQuality()
    {
        var report = ConformanceReport.Run(Dct.Parse("ortho568968"), new ConformanceOptions { Qualities = [.. Enumerable.Range(1, 100)] });
        Assert.That(report.Transforms[0].Results.Count(result => result.Passed && result.Proved), Is.EqualTo(100));
    }

    [TestCaseSource(nameof(Small))]
    public void TheSmallSolutionsFailAtQuality75OnABlockThatShowsIt(OrthogonalDct dct)
    {
        TableResult result = Trial.At(dct, 75);
        Assert.That((result.Passed, result.Proved), Is.EqualTo((false, false)));
        Assert.That(result.Decoder.Largest, Is.GreaterThan(1));

        Counterexample block = result.Encoder.Counterexample;
        short[] ours = new short[64], truth = new short[64];
        dct.Forward([.. block.Samples], ours, result.Table, 8);
        Dct.Reference.Forward([.. block.Samples], truth, result.Table, 8);
        Assert.That(block.Actual, Is.EqualTo(ours));
        Assert.That(block.Expected, Is.EqualTo(truth));
        Assert.That(Math.Abs(ours[block.Index] - truth[block.Index]), Is.EqualTo(result.Encoder.Largest).And.GreaterThan(1));
    }

    [Test]
    public void TheFastDctFailsAtQuality100EvenOnAPicture() =>
        Assert.That(Trial.At(Dct.Fast, 100).Encoder.LargestInImages, Is.GreaterThan(1));

    /// <summary>That is, a file names its transform exactly when another decoder could be more than 1 off.</summary>
    [Test]
    public void StandardMeansWithinOneAtEveryQuality([ValueSource(nameof(NotLibjpegs))] Dct dct, [Values(8, 12)] int precision)
    {
        TableResult result = Trial.At(dct, 100, precision);
        Assert.That((result.Passed, result.Proved), Is.EqualTo((dct.IsStandardAt(precision), dct.IsStandardAt(precision))));
    }

    [Test]
    public void ABrokenEncoderIsCaught()
    {
        TableResult result = Trial.At(new MatrixDct { Quantize = (value, i) => Math.Round(i == 62 ? -value : value) }, 75);
        Assert.That(result.Passed, Is.False);
        Assert.That(result.Encoder.Counterexample.Index, Is.EqualTo(62));
        Assert.That(result.Encoder.ByCoefficient.Count(difference => difference > 1), Is.EqualTo(1));
        Assert.That(result.Decoder.Counterexample, Is.Null);
    }

    [Test]
    public void ADecoderThatTruncatesIsCaught()
    {
        TransformReport report = Trial.Of(new MatrixDct { Round = Math.Floor }, 100);
        Assert.That(report.Results[0].Encoder.Largest, Is.LessThanOrEqualTo(1));
        Assert.That((report.Passed, report.Ieee1180.Passed), Is.EqualTo((false, false)));
    }

    [Test]
    public void ADecoderThatWrapsAroundIsCaught() =>
        Assert.That(Trial.At(new MatrixDct { Round = value => (sbyte)(int)Math.Round(value) }, 50).Decoder.Largest, Is.GreaterThan(1));

    [Test]
    public void AnExactDecoderIsNotChargedForRoundingOrClamping([Values(1, 50, 100)] int quality)
    {
        var dct = new MatrixDct { Round = value => Math.Clamp(Math.Ceiling(value - 0.5), -128, 127) };
        Assert.That(Trial.At(dct, quality).Decoder.Largest, Is.Zero);
    }

    /// <summary>Why the decoder test excuses them.</summary>
    [TestCase(100, 0, 4)]
    [TestCase(50, 1, 90)]
    public void RoundingOrClampingAloneWouldFailTheReference(int quality, int index, short coefficient)
    {
        QuantizationTable table = StandardTables.Luminance(quality);
        short[] given = new short[64];
        given[index] = coefficient;
        short[] back = Reference.Forward(new Subject(Dct.Reference, 8).Decode(given, table), table, 8);
        Assert.That(Math.Abs(back[index] - coefficient), Is.GreaterThan(1));
    }

    [Test]
    public void WorstCasesAreFoundWithoutKnowingTheMatrix()
    {
        TransformReport report = Trial.Of(new MatrixDct(Trial.MatrixOf("ortho16356")), 75);
        Assert.That(report.Proof, Is.Null);
        Assert.That(report.Results[0].Encoder.Counterexample.Source, Is.EqualTo("worst-case"));
    }

    [Test]
    public void AnyTableCanBeTested()
    {
        QuantizationTable[] tables =
            [.. new ushort[] { 140, 100, 65535 }.Select(value => new QuantizationTable([.. Enumerable.Repeat(value, 64)]))];
        var report = ConformanceReport.Run(Dct.Parse("ortho24"), new ConformanceOptions { Tables = tables });
        Assert.That(
            report.Transforms[0].Results.Select(result => (result.Quality, result.Proved, result.Passed)),
            Is.EqualTo(new (int?, bool, bool)[] { (null, true, true), (null, false, false), (null, true, true) }));
    }

    [Test]
    public void BadOptionsAreRefused()
    {
        static void Refused(ConformanceOptions options, string cause) =>
            Assert.That(Assert.Catch<ArgumentException>(() => ConformanceReport.Run(Dct.Accurate, options)).Message, Does.Contain(cause));
        Refused(new() { Qualities = [] }, "no quality");
        Refused(new() { Qualities = [101] }, "quality");
        Refused(new() { Tables = [new QuantizationTable(new ushort[64])] }, "at least 1");
        Refused(new() { Images = [("none", null)] }, "pixels");
        Assert.Throws<ArgumentOutOfRangeException>(() => _ = new ConformanceOptions { Precision = 10 });
        Assert.Throws<ArgumentException>(() => ConformanceReport.Run([]));
    }

    [Test]
    public void AStrategysExceptionAndCancellationComeOutUnwrapped()
    {
        Assert.Throws<InvalidOperationException>(() => Trial.Of(new MatrixDct { Round = _ => throw new InvalidOperationException() }, 75));
        Assert.Throws<OperationCanceledException>(() => ConformanceReport.Run(Dct.Accurate, null, new CancellationToken(canceled: true)));
    }
}
