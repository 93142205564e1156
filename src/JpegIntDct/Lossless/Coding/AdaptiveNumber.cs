using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Coding;

/// <summary>An Exp-Golomb code with adaptive bits: the length of n + 1 in unary, then its bits below the highest.</summary>
internal static class AdaptiveNumber
{
    /// <summary>How many <see cref="AdaptiveBit"/>s one context takes.</summary>
    public const int Size = (MaxLength + 1) * Row;

    private const int MaxLength = 16;

    // For each length: the unary bit, a tree over the three highest bits, and one model for all lower bits.
    private const int Row = 9;

    /// <summary>Codes 0 to 131070.</summary>
    [MethodImpl(Jit.Kernel)]
    public static int Code<TCoder>(ref TCoder coder, Span<AdaptiveBit> models, int number)
        where TCoder : struct, IRangeCoder
    {
        int actual = BitOperations.Log2((uint)++number), length = 0;
        while (length < MaxLength && coder.Code(ref models[length * Row], length < actual))
        {
            length++;
        }

        int result = 1;
        for (int bit = length - 1; bit >= 0; bit--)
        {
            bool set = coder.Code(ref models[(length * Row) + Math.Min(result, Row - 1)], ((number >> bit) & 1) != 0);
            result = (2 * result) + (set ? 1 : 0);
        }

        return result - 1;
    }

    /// <summary>Codes −65535 to 65535, in the order 0, −1, 1, −2…</summary>
    public static int CodeSigned<TCoder>(ref TCoder coder, Span<AdaptiveBit> models, int number)
        where TCoder : struct, IRangeCoder
    {
        int folded = Code(ref coder, models, (number << 1) ^ (number >> 31));
        return (folded >> 1) ^ -(folded & 1);
    }
}
