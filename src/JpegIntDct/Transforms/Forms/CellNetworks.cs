using System.Numerics;
using JpegIntDct.Transforms.Integer;

namespace JpegIntDct.Transforms.Forms;

/// <summary>The cell networks of an orthogonal solution. docs/transforms.md derives them.</summary>
/// <remarks>A butterfly leaves the difference on its first wire, and the sum on its second.</remarks>
internal static class CellNetworks
{
    /// <summary>
    /// <see cref="RotationForm{T}"/> in 13 cells: seven butterflies, two cells of ratio 2 that stand for the DCT's products with √2,
    /// and four rotations that give the frequencies.
    /// </summary>
    public static CellNetwork Rotation(SevenIntegers n)
    {
        // With no common factors, (g, h) is (2f, e) if e is odd, and (f, e / 2) if it is even. Either way one cell gives both
        // e·u + f·v and g·u − h·v: in the first case with the latter negated, and in the second with the two exchanged.
        var r = RotationParameters.Of(n);
        bool odd = r.E % 2 == 1;
        (long p, long q) = odd ? (r.E, r.F) : (r.F, -r.H);
        Cell outer = odd ? new(3, 0, r.A, r.B) : new(5, 2, r.A, r.B), inner = odd ? new(5, 2, -r.C, -r.D) : new(3, 0, r.C, r.D);
        return new(
        [
            Butterfly(0, 7), Butterfly(1, 2), Butterfly(3, 4), Butterfly(5, 6), Butterfly(7, 4), Butterfly(2, 6), Butterfly(1, 5),
            new(3, 5, p, q, Ratio: 2), new(0, 2, p, q, Ratio: 2),
            new(4, 6, n.D, -n.D), new(1, 7, n.B, n.F), outer, inner,
        ], [6, outer.X, 1, inner.Y, 4, inner.X, 7, outer.Y]);
    }

    /// <summary>
    /// Butterflies and plain rotations alone: 14 cells on 8 wires if the <see cref="InPlaceMultiple"/> is 1, and otherwise 17 on 10.
    /// </summary>
    public static CellNetwork RotationsOnly(SevenIntegers n)
    {
        if (OddLayers.Of(n) is { Multiple: 1 } layers)
        {
            return InPlace(n, layers);
        }

        // A cell of ratio 2 is the plain rotation, and then −Q·x once more. A butterfly keeps a copy of x on a spare wire for that.
        CellNetwork rotation = Rotation(n);
        int spare = 7;
        Cell[] Plain(Cell cell) =>
            cell.Ratio == 1 ? [cell] : [Butterfly(cell.X, ++spare), cell with { Ratio = 1 }, new(cell.Y, spare, 1, -cell.Q)];
        return new([.. rotation.Cells.SelectMany(Plain)], rotation.Outputs);
    }

    /// <summary>
    /// The least factor of all seven integers that gives the 14-cell network whole constants; null if its angles are irrational.
    /// A multiple of a solution is the same transform, since the factor cancels in the division by 8D².
    /// </summary>
    public static long? InPlaceMultiple(SevenIntegers n) => OddLayers.Of(n)?.Multiple;

    private static Cell Butterfly(int x, int y) => new(x, y, 1, -1);

    private static CellNetwork InPlace(SevenIntegers n, OddLayers odd)
    {
        // The wires of the four differences. Each difference's sum lands on the mirrored wire.
        (int w, int x, int y, int z) = odd.Exchanged ? (0, 5, 6, 4) : (0, 1, 2, 3);
        (int s0, int s1, int s2, int s3) = odd.Exchanged ? (7, 1, 2, 3) : (7, 6, 5, 4);
        (long p, long q, long norm) = (odd.P, odd.Q, odd.Norm);
        return new(
        [
            Butterfly(w, 7 - w), Butterfly(x, 7 - x), Butterfly(y, 7 - y), Butterfly(z, 7 - z),
            Butterfly(s0, s3), Butterfly(s1, s2), new(s3, s2, n.D, -n.D), new(s1, s0, n.B, n.F),
            new(w, x, p, q), new(y, z, p, q),
            new(w, z, odd.Middle[0] / norm, odd.Middle[1] / norm), new(x, y, odd.Middle[2] / norm, odd.Middle[3] / norm),
            new(z, y, p, -q), new(x, w, p, -q),
        ], odd.Exchanged ? [s2, y, s1, z, s3, w, s0, x] : [s2, z, s1, y, s3, x, s0, w]);
    }

    /// <summary>
    /// The odd half as three layers of two rotations, which exist if (e, f) = (p² − q², p·q). The first layer turns by (p, q), the
    /// last by (p, −q), and the middle one by <see cref="Middle"/> over p² + q².
    /// </summary>
    /// <param name="P">p.</param>
    /// <param name="Q">q.</param>
    /// <param name="A">a of <see cref="RotationParameters"/>.</param>
    /// <param name="B">b.</param>
    /// <param name="Exchanged">Whether (g, h, d, c) stand for (e, f, a, b). That is the same matrix on other wires.</param>
    private sealed record OddLayers(long P, long Q, long A, long B, bool Exchanged)
    {
        public long Norm => (P * P) + (Q * Q);

        public long[] Middle { get; } =
            [(A * P * P) - (B * Q * Q), -((B * P * P) + (A * Q * Q)), (A * Q * Q) - (B * P * P), (A * P * P) + (B * Q * Q)];

        public long Multiple => Norm / (long)Middle.Aggregate((BigInteger)Norm, (x, y) => BigInteger.GreatestCommonDivisor(x, y));

        public static OddLayers? Of(SevenIntegers n)
        {
            var r = RotationParameters.Of(n);
            return Of(r.E, r.F, r.A, r.B, exchanged: false) ?? Of(r.G, r.H, r.D, r.C, exchanged: true);
        }

        private static OddLayers? Of(long e, long f, long a, long b, bool exchanged)
        {
            // If there are such p and q, then e² + 4f² = (p² + q²)².
            long p = (long)Math.Round(Math.Sqrt((Math.Sqrt(((double)e * e) + (4.0 * f * f)) + e) / 2)), q = f / p;
            return p * q == f && (p * p) - (q * q) == e ? new(p, q, a, b, exchanged) : null;
        }
    }
}
