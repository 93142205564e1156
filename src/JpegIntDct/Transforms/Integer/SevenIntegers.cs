using System.Globalization;

namespace JpegIntDct.Transforms.Integer;

/// <summary>The integers that stand for the DCT's cosines of π/16 to 7π/16.</summary>
internal readonly record struct SevenIntegers(int G, int F, int E, int D, int C, int B, int A)
{
    /// <summary>Why these are not a solution of T·Tᵀ = 8D²·I; null if they are.</summary>
    public string? Fault
    {
        get
        {
            if (!(G > F && F > E && E > D && D > C && C > B && B > A && A > 0))
            {
                return "G > F > E > D > C > B > A > 0 fails";
            }

            (Int128 g, Int128 f, Int128 e, Int128 d, Int128 c, Int128 b, Int128 a) = (G, F, E, D, C, B, A);
            return Unequal("4D² = 2(B² + F²)", 4 * d * d, 2 * ((b * b) + (f * f)))
                ?? Unequal("4D² = A² + C² + E² + G²", 4 * d * d, (a * a) + (c * c) + (e * e) + (g * g))
                ?? Unequal("GE = GC + CA + AE", g * e, (g * c) + (c * a) + (a * e));
        }
    }

    public string Complaint => $"{OrthogonalDct.Prefix}{this} is not an orthogonal transform: {Fault}.";

    /// <summary>Reads "24,23,20,17,12,7,6"; null unless there are seven 32-bit integers.</summary>
    public static SevenIntegers? Parse(ReadOnlySpan<char> text)
    {
        Span<Range> parts = stackalloc Range[8];
        Span<int> n = stackalloc int[7];
        bool valid = text.Split(parts, ',') == 7;
        for (int i = 0; valid && i < 7; i++)
        {
            valid = int.TryParse(text[parts[i]], NumberStyles.Integer, CultureInfo.InvariantCulture, out n[i]);
        }

        return valid ? new(n[0], n[1], n[2], n[3], n[4], n[5], n[6]) : null;
    }

    /// <summary>T, a row for each frequency.</summary>
    public int[] Matrix() => Array.ConvertAll(Cosines.Matrix([G, F, E, D, C, B, A]), weight => (int)weight);

    /// <summary>The sum of the squares in one row of T.</summary>
    public Int128 Norm(int frequency) => frequency % 4 == 0 ? 8 * Square(D)
        : frequency % 2 == 0 ? 4 * (Square(F) + Square(B))
        : 2 * (Square(G) + Square(E) + Square(C) + Square(A));

    /// <summary>T with each row scaled to the length of those of <see cref="Cosines.True"/>.</summary>
    public double[] Normalized()
    {
        SevenIntegers self = this;
        return [.. Matrix().Select((weight, i) => weight / Math.Sqrt((double)self.Norm(i / 8) / 8))];
    }

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{G},{F},{E},{D},{C},{B},{A}");

    private static Int128 Square(long value) => value * value;

    private static string? Unequal(string identity, Int128 left, Int128 right) =>
        left == right ? null : string.Create(CultureInfo.InvariantCulture, $"{identity} fails, as {left} ≠ {right}");
}
