using System.Numerics;

namespace JpegIntDct.Transforms.Reals;

/// <summary>What a floating-point kernel needs of one quantization table.</summary>
/// <param name="reciprocal">The factor that quantizes each coefficient.</param>
/// <param name="multiplier">The factor that dequantizes each coefficient.</param>
/// <param name="sampleScale">The factor that turns the inverse's sums into samples.</param>
/// <param name="longest">The greatest Euclidean norm of a dequantized block that the kernel may take.</param>
internal sealed class RealTables<TE>(Func<int, TE> reciprocal, Func<int, TE> multiplier, TE sampleScale, double longest)
    where TE : unmanaged, IBinaryFloatingPointIeee754<TE>
{
    /// <summary>The significant bits of a number.</summary>
    public static int Bits => typeof(TE) == typeof(float) ? 24 : 53;

    public TE[] Reciprocals { get; } = [.. Enumerable.Range(0, 64).Select(reciprocal)];

    public TE[] Multipliers { get; } = [.. Enumerable.Range(0, 64).Select(multiplier)];

    public TE SampleScale => sampleScale;

    /// <summary>
    /// The limit for each of the two or four partial sums of squares that the kernel keeps for a block. A quarter of the squared norm
    /// would do in exact arithmetic; an eighth leaves room for rounding.
    /// </summary>
    public TE MostSquares { get; } = TE.CreateSaturating(longest * longest / 8);

    /// <summary>
    /// A fraction, rounded up with a relative error between 2 and 4 times 2^−<see cref="Bits"/>.
    /// A rounded product with it is still above the true one, so that halves round away from zero.
    /// </summary>
    public static TE Above(long numerator, Int128 denominator)
    {
        const int Shift = 160;
        BigInteger raised = ((BigInteger)numerator << (Shift - Bits)) * ((1L << Bits) + 2) / denominator;
        int spare = (int)raised.GetBitLength() - Bits;
        return TE.ScaleB(TE.CreateTruncating((long)(raised >> spare) + 1), spare - Shift);
    }
}
