using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy;

// Summarizes blocks without vectors. Each caller gets only the fields that it reads.
internal unsafe partial struct BlockSummary
{
    private static void Of(short* blocks, nint step, int count, int lowBit, BlockSummary* summaries)
    {
        byte* natural = ZigZag.Pointer;
        for (; count > 0; count--, blocks += step, summaries++)
        {
            if (lowBit < 0)
            {
                summaries->NonZero = Narrow(blocks, natural, (sbyte*)summaries);
            }
            else
            {
                MaskMagnitudes(blocks, natural, lowBit, summaries);
            }
        }
    }

    /// <summary>Returns the mask of values that are not zero.</summary>
    [MethodImpl(Jit.Kernel)]
    private static ulong Narrow(short* block, byte* natural, sbyte* values)
    {
        ulong mask = 0;
        for (nint k = 63; k >= 0; k--)
        {
            int value = block[natural[k]];
            values[k] = (sbyte)(value == (sbyte)value ? value : Math.Clamp(value, sbyte.MinValue, sbyte.MaxValue));
            mask += mask + ((uint)(value | -value) >> 31);
        }

        return mask;
    }

    [MethodImpl(Jit.Kernel)]
    private static void MaskMagnitudes(short* block, byte* natural, int lowBit, BlockSummary* summary)
    {
        ulong odd = 0, aboveOne = 0;
        for (nint k = 63; k >= 0; k--)
        {
            int value = block[natural[k]], magnitude = ((value ^ (value >> 31)) - (value >> 31)) >> lowBit;
            odd += odd + (uint)(magnitude & 1);
            aboveOne += aboveOne + ((uint)(1 - magnitude) >> 31);
        }

        summary->NonZero = odd | aboveOne;
        summary->Odd = odd;
        summary->AboveOne = aboveOne;
    }
}
