using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Coding;

/// <summary>
/// An adaptive estimate of a bit's probability, which adapts quickly at first and then slowly. The default value is one half.
/// </summary>
internal struct AdaptiveBit
{
    private const int Half = (int)RangeScale.Total / 2;
    private const int MostBias = Half - 1024;

    private int _bias;
    private int _count;

    /// <summary>The probability of a set bit, out of <see cref="RangeScale.Total"/>. It is never 0 or the total.</summary>
    public readonly uint Probability => (uint)(Half + _bias);

    [MethodImpl(Jit.Inline)]
    public void Learn(bool bit)
    {
        _bias += ((bit ? MostBias : -MostBias) - _bias) >> BitOperations.Log2((uint)_count + 3);
        _count = Math.Min(_count + 1, 125);
    }
}
