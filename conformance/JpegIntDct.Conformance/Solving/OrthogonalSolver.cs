using JpegIntDct.Transforms;
using JpegIntDct.Transforms.Integer;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Conformance;

/// <summary>Finds the seven integers of an <see cref="OrthogonalDct"/>. Both searches are exhaustive.</summary>
public static class OrthogonalSolver
{
    /// <summary>The largest G that can be asked for.</summary>
    internal const int Limit = 10_000_000;

    /// <summary>Every solution without a common factor whose largest integer is at most <paramref name="max"/>, smallest first.</summary>
    /// <param name="max">1 to 10,000,000.</param>
    /// <param name="progress">Told now and then up to which G the search is complete.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    public static IEnumerable<OrthogonalDct> Solve(
        int max, IProgress<int>? progress = null, CancellationToken cancellationToken = default) =>
        Search(max, quality: null, onlySmallest: false, progress, cancellationToken).Select(n => new OrthogonalDct(n));

    /// <summary>The solution with the least G whose <see cref="Proof"/> covers a quality, for 8-bit samples.</summary>
    /// <param name="quality">1 to 100.</param>
    /// <param name="progress">Told now and then up to which G the search is complete.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    public static OrthogonalDct SmallestConforming(
        int quality, IProgress<int>? progress = null, CancellationToken cancellationToken = default) =>
        new(Search(Limit, quality, onlySmallest: true, progress, cancellationToken)[0]);

    internal static Proof ProofOf(SevenIntegers n) => new(Cosines.ErrorBounds(n.Normalized(), 8));

    /// <summary>Goes through the values of D, which is less than G. With a quality, only solutions proved to it count.</summary>
    internal static List<SevenIntegers> Search(
        int max, int? quality, bool onlySmallest, IProgress<int>? progress, CancellationToken cancellation)
    {
        Check.InRange(max, 1, Limit, nameof(max));
        QuantizationTable? table = quality is null ? null : StandardTables.Luminance(quality.Value);
        var halves = new Halves();
        List<SevenIntegers> found = [];
        for (int d = 1; d < max; d++)
        {
            if (d % 4096 == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                progress?.Report(d);
            }

            foreach (SevenIntegers n in halves.Solutions(d, (f, b) => table is null || EvenHalfMayConform(d, f, b, table)))
            {
                if (n.G <= max && (table is null || ProofOf(n).Covers(table)))
                {
                    found.Add(n);
                    max = onlySmallest ? n.G : max;
                }
            }
        }

        return [.. found.Where(n => n.G <= max).OrderBy(n => (n.G, n.F, n.E, n.C))];
    }

    /// <summary>The bound of coefficient 2 depends on F and B alone, and rules out nearly every D before its odd half is sought.</summary>
    private static bool EvenHalfMayConform(int d, long f, long b, QuantizationTable table) =>
        127 * 4 * (Math.Abs(((double)f / d) - Cosines.Seven[1]) + Math.Abs(((double)b / d) - Cosines.Seven[5])) < table.Values[2];
}
