namespace JpegIntDct.Conformance;

/// <summary>Finds the seven integers of an <see cref="OrthogonalDct"/>. Every search is exhaustive.</summary>
public static class OrthogonalSolver
{
    /// <summary>The largest G that a search can reach: 10,000,000.</summary>
    public static int Limit => 10_000_000;

    /// <summary>Every solution without a common factor whose largest integer is at most <paramref name="max"/>, smallest first.</summary>
    /// <param name="max">1 to <see cref="Limit"/>.</param>
    /// <param name="progress">Told now and then up to which G the search is complete.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    public static IEnumerable<OrthogonalDct> Solve(
        int max, IProgress<int>? progress = null, CancellationToken cancellationToken = default) =>
        Search(max, quality: null, onlySmallest: false, progress, cancellationToken);

    /// <summary>Those of <see cref="Solve"/> whose <see cref="Proof"/> covers a quality, for 8-bit samples.</summary>
    /// <param name="quality">1 to 100.</param>
    /// <param name="max">1 to <see cref="Limit"/>.</param>
    /// <param name="progress">Told now and then up to which G the search is complete.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    public static IEnumerable<OrthogonalDct> Conforming(
        int quality, int max, IProgress<int>? progress = null, CancellationToken cancellationToken = default) =>
        Search(max, quality, onlySmallest: false, progress, cancellationToken);

    /// <summary>The solution with the least G whose <see cref="Proof"/> covers a quality, for 8-bit samples.</summary>
    /// <param name="quality">1 to 100.</param>
    /// <param name="progress">Told now and then up to which G the search is complete.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    public static OrthogonalDct SmallestConforming(
        int quality, IProgress<int>? progress = null, CancellationToken cancellationToken = default) =>
        Search(Limit, quality, onlySmallest: true, progress, cancellationToken)[0];

    /// <summary>As <see cref="Proof.Of"/>, without the trial blocks, which would take most of a search's time.</summary>
    internal static Proof ProofOf(OrthogonalDct dct) => new(LinearModel.Of(dct, 8)!.Bounds(8));

    /// <summary>The seven integers, from the first three rows of the matrix.</summary>
    internal static (int G, int F, int E, int D, int C, int B, int A) IntegersOf(OrthogonalDct dct) =>
        (dct.Matrix[8], dct.Matrix[16], dct.Matrix[9], dct.Matrix[0], dct.Matrix[10], dct.Matrix[17], dct.Matrix[11]);

    /// <summary>Goes through the values of D, which is less than G. With a quality, only solutions proved to it count.</summary>
    private static List<OrthogonalDct> Search(
        int max, int? quality, bool onlySmallest, IProgress<int>? progress, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(max, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(max, Limit);
        QuantizationTable? table = quality is null ? null : StandardTables.Luminance(quality.Value);
        var halves = new Halves();
        List<OrthogonalDct> found = [];
        for (int d = 1; d < max; d++)
        {
            if (d % 4096 == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                progress?.Report(d);
            }

            foreach (OrthogonalDct dct in halves.Solutions(d, (f, b) => table is null || EvenHalfMayConform(d, f, b, table)))
            {
                if (IntegersOf(dct).G <= max && (table is null || ProofOf(dct).Covers(table)))
                {
                    found.Add(dct);
                    max = onlySmallest ? IntegersOf(dct).G : max;
                }
            }
        }

        return [.. found.Where(dct => IntegersOf(dct).G <= max).OrderBy(IntegersOf)];
    }

    /// <summary>The bound of coefficient 2 depends on F and B alone, and rules out nearly every D before its odd half is sought.</summary>
    private static bool EvenHalfMayConform(int d, long f, long b, QuantizationTable table) =>
        127 * 4 * (Math.Abs(((double)f / d) - Reference.Matrix[16]) + Math.Abs(((double)b / d) - Reference.Matrix[17]))
        < table.Values[2];
}
