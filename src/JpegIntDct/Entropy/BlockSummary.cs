using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy;

/// <summary>A block in zigzag order, as bytes and as masks with bit k for position k, so that coders visit only what is not zero.</summary>
[StructLayout(LayoutKind.Sequential, Size = 128)]
internal unsafe partial struct BlockSummary
{
    /// <summary>From <see cref="OfValues"/>: the coefficients, clamped to a byte.</summary>
    public fixed sbyte Values[64];

    public ulong NonZero;

    /// <summary>From <see cref="OfMagnitudes"/>: where the lowest bit is set.</summary>
    public ulong Odd;

    /// <summary>From <see cref="OfMagnitudes"/>: where a higher bit is set.</summary>
    public ulong AboveOne;

    /// <summary>Summarizes <paramref name="count"/> blocks that are <paramref name="step"/> values apart.</summary>
    public static void OfValues(short* blocks, nint step, int count, BlockSummary* summaries) => Of(blocks, step, count, -1, summaries);

    /// <summary>The same for the magnitudes of the coefficients, less their <paramref name="lowBit"/> lowest bits.</summary>
    public static void OfMagnitudes(short* blocks, nint step, int count, int lowBit, BlockSummary* summaries) =>
        Of(blocks, step, count, lowBit, summaries);

    /// <summary>The definition. A negative <paramref name="lowBit"/> asks for values.</summary>
    [MethodImpl(Jit.Kernel)]
    internal static BlockSummary Define(short* block, int lowBit)
    {
        BlockSummary summary = default;
        for (int k = 0; k < 64; k++)
        {
            int value = block[ZigZag.Natural[k]], magnitude = Math.Abs(value) >> Math.Max(lowBit, 0);
            summary.Values[k] = (sbyte)Math.Clamp(value, sbyte.MinValue, sbyte.MaxValue);
            summary.NonZero |= (magnitude > 0 ? 1UL : 0) << k;
            summary.Odd |= (ulong)(magnitude & 1) << k;
            summary.AboveOne |= (magnitude > 1 ? 1UL : 0) << k;
        }

        return summary;
    }
}
