using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Coding;

/// <summary>
/// The probability of each value of a sample: Student's t distribution with 7 degrees of freedom, with a given mean and scale.
/// The two tails are added to the first and last value, which makes clipped highlights cheap. No value has a probability of zero.
/// </summary>
internal readonly struct SampleDistribution
{
    private const int KnotBits = 12;

    private readonly Alphabet _alphabet;
    private readonly int _firstEdge;
    private readonly int _scale;
    private readonly uint _reciprocal;

    /// <summary>Mean and scale have the alphabet's fraction bits. The scale is positive.</summary>
    [MethodImpl(Jit.Inline)]
    public SampleDistribution(Alphabet alphabet, int mean, int scale)
    {
        _alphabet = alphabet;
        _firstEdge = -mean - (1 << (alphabet.FractionBits - 1));
        _scale = scale;
        _reciprocal = uint.MaxValue / (uint)scale;
    }

    /// <summary>The cumulative probability of the values below <paramref name="sample"/>. It rises strictly from 0 to max + 1.</summary>
    [MethodImpl(Jit.Inline)]
    public uint Cumulative(int sample)
    {
        if ((uint)(sample - 1) >= (uint)_alphabet.Max)
        {
            return sample == 0 ? 0 : RangeScale.Total;
        }

        long place = (((long)(_firstEdge + (sample << _alphabet.FractionBits)) * _reciprocal) >> 14) + (Alphabet.Knots << (KnotBits - 1));
        int clamped = (int)Branchless.Clamp(place, 0, (Alphabet.Knots << KnotBits) - 1);
        uint low = _alphabet.Curve[clamped >> KnotBits], high = _alphabet.Curve[(clamped >> KnotBits) + 1];
        return low + (((high - low) * (uint)(clamped & ((1 << KnotBits) - 1))) >> KnotBits)
            + (uint)(sample * _alphabet.LeastProbability);
    }

    /// <summary>
    /// Estimates the value whose interval holds <paramref name="target"/>, nearly always rightly. It only saves time,
    /// and is no part of the format.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public int Guess(uint target)
    {
        long offset = ((long)_alphabet.Inverse[target >> (RangeScale.TotalBits - Alphabet.InverseBits)] * _scale) >> 10;
        return (int)Branchless.Clamp((offset - _firstEdge) >> _alphabet.FractionBits, 0, _alphabet.Max);
    }

    /// <summary>The value whose interval holds <paramref name="target"/>, found by exponential search from a wrong guess.</summary>
    /// <remarks>It takes a copy, so that the caller's stays in registers.</remarks>
    [MethodImpl(Jit.Kernel)]
    public static int Search(SampleDistribution distribution, uint target, int guess)
    {
        int low = guess, high = guess + 1;
        for (int step = 1; distribution.Cumulative(low) > target; step *= 2)
        {
            (low, high) = (Math.Max(low - step, 0), low);
        }

        for (int step = 1; distribution.Cumulative(high) <= target; step *= 2)
        {
            (low, high) = (high, Math.Min(high + step, distribution._alphabet.Max + 1));
        }

        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = distribution.Cumulative(middle) <= target ? (middle, high) : (low, middle);
        }

        return low;
    }
}
