namespace JpegIntDct.Conformance;

/// <summary>What was found out about one transform.</summary>
public sealed class TransformReport
{
    private readonly Setup _setup;

    internal TransformReport(Subject subject, Setup setup, CancellationToken cancellation)
    {
        (Subject, _setup) = (subject, setup);
        Proof = Proof.Of(subject.Dct, subject.Precision);
        Results = [.. setup.Tables.Select(table => new TableResult(subject, table, setup, Proof, cancellation))];
    }

    /// <summary>The transform.</summary>
    public Dct Dct => Subject.Dct;

    /// <summary>Whether the encoder and the decoder were within ±1 with every table.</summary>
    public bool Passed => Results.All(result => result.Passed);

    /// <summary>The bound on the encoder's error; null unless the transform is known to be linear.</summary>
    public Proof? Proof { get; }

    /// <summary>The results for each quality, then for each further table.</summary>
    public IReadOnlyList<TableResult> Results { get; }

    /// <summary>
    /// The accuracy of the inverse, always with the arithmetic for 8-bit samples. It has no part in <see cref="Passed"/>.
    /// </summary>
    public Ieee1180Result Ieee1180 => field ??= new Ieee1180Result(Dct, _setup.Ieee1180Runs.Value);

    /// <summary>In decibels, for a first-order Markov source with a correlation of 0.95. The DCT has 8.826.</summary>
    public double CodingGain => MatrixMeasures.CodingGain(Subject.Matrix);

    internal Subject Subject { get; }

    /// <summary>The largest difference, the encoder's on a tie; null if the transform passed.</summary>
    internal (TableResult Result, string Side, Counterexample Block)? Worst => Passed ? null : Results
        .SelectMany(result => result.Sides.Select(side => (Result: result, Side: side.Name, side.Deviation)))
        .OrderByDescending(found => found.Deviation.Largest)
        .Select(found => (found.Result, found.Side, found.Deviation.Counterexample!)).First();
}
