using JpegIntDct.Transforms.Reals;

namespace JpegIntDct.Transforms.Integer;

/// <summary>
/// How the sums Y = T·X·Tᵀ become JPEG's coefficients, Y·weight / divisor, and how large the numbers on the way can be.
/// </summary>
/// <remarks>
/// Every value inside a form is a weighted sum of its inputs. Forwards, the weights' magnitudes add up to at most the gain
/// in each pass. Backwards, their squares add up to at most the column norm in each pass, so by Cauchy–Schwarz no value of
/// either pass exceeds the column norm times the Euclidean norm of the input, which is at most the sum of the inputs' magnitudes.
/// With integers below 2^31 and any 16-bit input, this stays under 2^83 forwards and 2^102 backwards, so 128 bits always do.
/// </remarks>
internal sealed class IntegerScaling
{
    private const int FractionBits = 26;

    private readonly double _gain, _columnNorm, _largestWeight;

    public IntegerScaling(SevenIntegers n)
    {
        // Rows of one length need only an exact division. Otherwise the lengths' products are irrational, so they are in fixed point.
        bool equal = n.Norm(0) == n.Norm(1) && n.Norm(0) == n.Norm(2);
        Divisor = equal ? n.Norm(0) : 1 << FractionBits;
        for (int i = 0; i < 64; i++)
        {
            Weights[i] = equal ? 1 : (int)Math.Round((1 << FractionBits) / Math.Sqrt((double)(n.Norm(i / 8) * n.Norm(i % 8))));
        }

        _gain = Math.Max(8.0 * n.D, Math.Max(4 * ((double)n.F + n.B), 2 * ((double)n.G + n.E + n.C + n.A)));
        _columnNorm = (double)(n.Norm(0) + (2 * n.Norm(1)) + n.Norm(2)) / 4;
        _largestWeight = Weights.Max();
    }

    public int[] Weights { get; } = new int[64];

    public Int128 Divisor { get; }

    /// <summary>Whether 64 bits hold the forward transform of any 16-bit samples, and any quantizer times the divisor.</summary>
    public bool ForwardFitsInt64 => 65536 * _gain * _gain * _largestWeight < 1L << 62;

    /// <summary>Whether 64 bits hold the inverse of weighted coefficients whose magnitudes have this sum.</summary>
    public bool InverseFitsInt64(long magnitudes) => Math.Max(magnitudes, 1) * _columnNorm < 1L << 62;

    /// <summary>Whether floating point with this many significant bits gives exactly the integer results for 8-bit samples.</summary>
    /// <remarks>
    /// The sums are integers that it holds exactly. A quotient N / d that is not half-way between integers is at least 1 / d
    /// from half-way, d being even, and <see cref="RealTables{TE}.Above"/> moves it outwards by less than 5 parts in 2^bits.
    /// So it rounds correctly if 5N &lt; 2^bits. The inverse needs that only for samples that are not clamped, which are smaller.
    /// </remarks>
    public bool IsExactIn(int bits) => 5 * 128 * _gain * _gain * _largestWeight < 1L << bits;

    /// <summary>The greatest Euclidean norm of weighted coefficients whose inverse is exact in floating point, and fits 16 bits.</summary>
    public double LongestExactIn(int bits) => Math.Min(1L << bits, short.MaxValue * (double)Divisor) / _columnNorm;
}
