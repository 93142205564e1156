using System.Numerics;
using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Reading;

/// <summary>What a refining scan does to one block, as masks with bit k for zigzag position k.</summary>
internal unsafe partial struct Refinement
{
    /// <summary>Coefficients that move one bit away from zero, unless a damaged file has set that bit already.</summary>
    public ulong Moved;

    /// <summary>Those of them that are zero and move downward.</summary>
    public ulong Negative;

    /// <summary>Applies <paramref name="count"/> refinements to as many blocks that follow each other.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Apply(Refinement* refinements, short* blocks, int count, int bit)
    {
        if (!TryKernel(refinements, blocks, count, bit))
        {
            for (int i = 0; i < count; i++)
            {
                refinements[i].Define(blocks + (64 * i), bit);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    internal readonly void Define(short* block, int bit)
    {
        for (ulong left = Moved; left != 0; left &= left - 1)
        {
            int k = BitOperations.TrailingZeroCount(left), value = block[ZigZag.Natural[k]];
            block[ZigZag.Natural[k]] = (short)(value < 0 || ((Negative >> k) & 1) != 0 ? value - (bit & ~value) : value + (bit & ~value));
        }
    }
}
