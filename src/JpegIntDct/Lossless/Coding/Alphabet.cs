namespace JpegIntDct.Lossless.Coding;

/// <summary>What the distributions of one channel's samples share: the range of values, and the shape of the curve.</summary>
internal sealed class Alphabet(int max, int fractionBits)
{
    public const int Knots = 2048;
    public const int InverseBits = 12;

    // The part of the total probability that is spread evenly, so that no value is impossible.
    private const int Reserve = 1 << 16;

    private static readonly uint[] SharedCurve = MakeCurve();
    private static readonly short[] SharedInverse = Invert(SharedCurve);

    public int Max { get; } = max;

    /// <summary>The bits after the point in a mean or a scale.</summary>
    public int FractionBits { get; } = fractionBits;

    public int LeastProbability { get; } = Reserve / (max + 1);

    /// <summary>The cumulative distribution of Student's t with 7 degrees of freedom, tabulated at 64 knots to a unit of scale.</summary>
    public uint[] Curve { get; } = SharedCurve;

    /// <summary>The inverse of <see cref="Curve"/>, in 1/1024 of a unit of scale.</summary>
    public short[] Inverse { get; } = SharedInverse;

    private static uint[] MakeCurve()
    {
        const long Width = 138_000;
        long[] sums = new long[Knots + 1];
        for (int i = 0; i < Knots; i++)
        {
            long distance = (2 * i) + 1 - Knots;
            long root = (Width << 14) / (Width + (distance * distance));
            sums[i + 1] = sums[i] + ((root * root * root * root) >> 28);
        }

        return Array.ConvertAll(sums, sum => (uint)(sum * (RangeScale.Total - Reserve) / sums[Knots]));
    }

    private static short[] Invert(uint[] curve)
    {
        short[] inverse = new short[1 << InverseBits];
        for (int i = 0, knot = 0; i < inverse.Length; i++)
        {
            long target = ((2L * i) + 1) * curve[Knots] >> (InverseBits + 1);
            while (curve[knot + 1] <= target)
            {
                knot++;
            }

            inverse[i] = (short)((16 * (knot - (Knots / 2))) + (16 * (target - curve[knot]) / (curve[knot + 1] - curve[knot])));
        }

        return inverse;
    }
}
