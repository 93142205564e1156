using JpegIntDct.Transforms.Inspection;

namespace JpegIntDct.Conformance;

/// <summary>The tables that the text and the page have in common.</summary>
internal static class Tables
{
    public const string Disclaimer =
        "The ±1 rule is that of ITU-T T.83, but the blocks are not its official data, so this is no certification.";

    public static Table[] All(ConformanceReport report) =>
        [Verdicts(report), Pictures(report), Ieee1180(report), Matrices(report), Operations(report)];

    public static Cell Bound(Proof? proof) => proof is null ? "-" : Cell.Number(proof.Bound, proof.Bound < 10 ? "0.000" : "0.0");

    public static Cell ProvedTo(Proof? proof) =>
        proof is null ? "-" : proof.HighestQuality is > 0 and int quality ? Cell.Number(quality) : "none";

    public static string Decibels(double psnr) => double.IsFinite(psnr) ? Cell.Number(psnr, "0.00").Text : "exact";

    /// <summary>The verdict in a sentence.</summary>
    public static string Summary(TransformReport transform)
    {
        // Gives "quality 50, 75, table 0": only the first quality is introduced by the word.
        string Names(Func<TableResult, bool> which) => string.Join(", ", transform.Results.Where(which).Select((result, i) =>
            i > 0 && result.Quality is int quality ? Cell.Number(quality).Text : result.Name));
        string proved = Names(result => result.Proved);
        return !transform.Passed ? $"{transform.Dct.Name} is not within ±1 at {Names(result => !result.Passed)}."
            : $"{transform.Dct.Name} is within ±1 at {Names(_ => true)}. " + (
                transform.Results.All(result => result.Proved) ? "Its encoder is proved for every block."
                : proved.Length > 0 ? $"Its encoder is proved for every block at {proved}."
                : "That is tested, not proved.");
    }

    /// <summary>What a failing block shows, in a sentence.</summary>
    public static string Describe(TableResult result, string side, Counterexample block) =>
        Invariant($"At {result.Name} the {side} gives {block.Actual[block.Index]} in place of {block.Expected[block.Index]} ") +
        Invariant($"for the coefficient in row {block.Index / 8}, column {block.Index % 8} of this block ({block.Source}).");

    public static Table Lossless(ConformanceReport report) => new(
        "Ways to lose nothing",
        ["The pictures' coefficients in a code like JPEG's, and the blocks that did not come back exactly."],
        ["Way", "Bits a sample", "Extra", "Inexact blocks"],
        [
            .. report.LosslessCosts.Select(cost => (Cell[])
            [
                cost.Way, Cell.Number(cost.BitsPerSample, "0.00"),
                Cell.Number(cost.BitsPerSample - report.LosslessCosts[0].BitsPerSample, "0.00;-0.00;0.00"),
                new(Invariant($"{cost.InexactBlocks} of {cost.Blocks}"), cost.InexactBlocks == 0),
            ]),
        ]);

    private static Table Verdicts(ConformanceReport report) => new(
        Invariant($"Within ±1 of the DCT, for {report.Setup.Precision}-bit samples"),
        [
            "The largest difference of a quantized coefficient, encoder / decoder. The bound holds for every block",
            "before quantization, and proves the encoder up to the quality beside it.",
        ],
        ["Transform", "Verdict", "Bound", "Proved to", .. TableNames(report)],
        Rows(report, transform =>
        [
            Cell.Verdict(transform.Passed), Bound(transform.Proof), ProvedTo(transform.Proof),
            .. transform.Results.Select(
                result => new Cell(Invariant($"{result.Encoder.Largest} / {result.Decoder.Largest}"), result.Passed)),
        ]),
        TextColumns: 2);

    private static Table Pictures(ConformanceReport report) => new(
        report.Setup.Pictures is [Picture only]
            ? $"Luma of {only.Blocks.Name}"
            : Invariant($"Luma of {report.Setup.Pictures.Count} images"),
        ["PSNR in dB with the transform's own inverse / with a standard decoder (the encoder's largest difference)."],
        ["Transform", .. TableNames(report)],
        Rows(report, transform =>
        [
            .. transform.Results.Select(result =>
                Invariant($"{Decibels(result.OwnPsnr)} / {Decibels(result.StandardPsnr)} ({result.Encoder.LargestInImages})")),
        ]));

    private static Table Ieee1180(ConformanceReport report) => new(
        "Accuracy of the inverse by IEEE 1180, which has no part in the verdict",
        ["Errors in 60,000 random blocks. The limits are 1, 0.06, 0.02, 0.015 and 0.0015, and zeros must give zeros."],
        ["Transform", "Limits", "Peak", "Peak mean square", "Mean square", "Peak mean", "Mean", "Zeros"],
        Rows(report, transform => Ieee1180(transform.Ieee1180)),
        TextColumns: 2);

    private static Cell[] Ieee1180(Ieee1180Result result) =>
    [
        new(result.Passed ? "met" : "missed", result.Passed), Cell.Number(result.PeakError), Cell.Number(result.PeakMeanSquare, "0.0000"),
        Cell.Number(result.MeanSquare, "0.0000"), Cell.Number(result.PeakMean, "0.0000"), Cell.Number(result.Mean, "0.00000"),
        result.KeepsZero ? "kept" : "lost",
    ];

    private static Table Matrices(ConformanceReport report) => new(
        "The matrix T",
        [
            "Coding gain in dB at a correlation of 0.95, and each tensor product's largest difference from the DCT.",
            "Where there is no bound, T is measured by probing the transform.",
        ],
        ["Transform", "Coding gain", .. MatrixMeasures.TensorNames],
        Rows(report, transform =>
        [
            Cell.Number(transform.CodingGain, "0.000"),
            .. MatrixMeasures.TensorErrors(transform.Subject.Matrix).Select(error => Cell.Number(error, "0.0000")),
        ]));

    private static Table Operations(ConformanceReport report) => new(
        "Operations",
        ["Multiplications / additions / shifts in each form, without quantization, for 8 samples. Rows then columns take 16 times that."],
        ["Transform", "Forms"],
        Rows(report, transform =>
            [string.Join(", ", ConformanceSeam.CountOperations(transform.Dct).Select(Describe).DefaultIfEmpty("unknown"))]),
        TextColumns: 2);

    private static string Describe(OperationCount count)
    {
        static string Show(Operations counter) => Invariant($"{counter.Multiplications}/{counter.Additions}/{counter.Shifts}");
        return $"{count.Form} {Show(count.Forward)}" + (count.Samples == 64 ? " for a whole block" : "")
            + (count.Inverse == count.Forward ? "" : $" (inverse {Show(count.Inverse)})");
    }

    private static IEnumerable<string> TableNames(ConformanceReport report) =>
        report.Setup.Tables.Select(table => char.ToUpperInvariant(table.Name[0]) + table.Name[1..]);

    private static Cell[][] Rows(ConformanceReport report, Func<TransformReport, Cell[]> cells) =>
        report.Setup.Map(report.Transforms, transform => (Cell[])[transform.Dct.Name, .. cells(transform)]);
}
