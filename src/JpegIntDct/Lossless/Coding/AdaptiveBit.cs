using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Coding;

/// <summary>The odds of a binary choice, learnt fast at first and then slowly. The default value is even odds.</summary>
internal struct AdaptiveBit
{
    private const int Half = (int)IRangeCoder.Total / 2;
    private const int Reach = Half - 1024;

    private int _lean;
    private int _count;

    /// <summary>The share of <see cref="IRangeCoder.Total"/> that a set bit has; never none and never all.</summary>
    public readonly uint Share => (uint)(Half + _lean);

    [MethodImpl(Jit.Inline)]
    public void Learn(bool bit)
    {
        _lean += ((bit ? Reach : -Reach) - _lean) >> BitOperations.Log2((uint)_count + 3);
        _count = Math.Min(_count + 1, 125);
    }
}
