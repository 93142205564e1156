namespace JpegIntDct.Conformance;

/// <summary>
/// Whether transforms keep quantized coefficients within ±1 of the true DCT's. That is the rule of JPEG's compliance part,
/// ITU-T T.83, but the blocks are not its official data, so a pass is no certification.
/// </summary>
public sealed class ConformanceReport
{
    private ConformanceReport(Setup setup, TransformReport[] transforms) => (Setup, Transforms) = (setup, transforms);

    /// <summary>The results for each transform, in the order given.</summary>
    public IReadOnlyList<TransformReport> Transforms { get; }

    /// <summary>Whether every transform passed.</summary>
    public bool Passed => Transforms.All(transform => transform.Passed);

    internal Setup Setup { get; }

    internal IReadOnlyList<LosslessCost> LosslessCosts => field ??= LosslessCost.Measure(Setup);

    /// <summary>Tests one transform, built in or your own.</summary>
    /// <exception cref="ArgumentException">An option is invalid, or an <see cref="ILinearDct"/> is not what it declares.</exception>
    public static ConformanceReport Run(Dct dct, ConformanceOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(dct);
        return Run([dct], options, cancellationToken);
    }

    /// <summary>Tests several transforms, such as <see cref="Dct.BuiltIn"/>.</summary>
    /// <inheritdoc cref="Run(Dct, ConformanceOptions, CancellationToken)" path="/exception"/>
    public static ConformanceReport Run(
        IEnumerable<Dct> dcts, ConformanceOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(dcts);
        Dct[] all = [.. dcts];
        if (all.Length == 0 || Array.Exists(all, dct => dct is null))
        {
            throw new ArgumentException("There must be at least one transform, and none may be null.", nameof(dcts));
        }

        var setup = new Setup(options ?? new ConformanceOptions());
        return new(setup, setup.Map(all, dct => new TransformReport(new Subject(dct, setup.Precision), setup, cancellationToken)));
    }

    /// <summary>The report as plain text tables. For a single transform it shows the block that fails worst.</summary>
    public override string ToString() => TextReport.Write(this);

    /// <summary>Every figure and failing block, as one JSON object.</summary>
    public string ToJson() => JsonReport.Write(this);

    /// <summary>One self-contained page, which adds heat maps, error against quality, and crops of the pictures.</summary>
    public string ToHtml() => HtmlReport.Write(this);
}
