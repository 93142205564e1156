using System.Numerics;
using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Writing;

/// <summary>Encodes the first progressive Huffman scan of a band of AC coefficients (T.81 G.1.2.2).</summary>
internal sealed unsafe class ProgressiveAcEncoder : BandEncoder
{
    [MethodImpl(Jit.Kernel)]
    protected override uint* AddBlocks(uint* tokens, uint* next, short* blocks, BlockSummary* summaries, int count)
    {
        uint table = AcCodes;
        byte* natural = ZigZag.Pointer;
        (int lowBit, int mostSize, int start, int last, ulong band) = (Scan.LowBit, MostSize, Scan.Start, Scan.End, Band);
        for (BlockSummary* end = summaries + count; summaries < end; summaries++, blocks += 64)
        {
            int position = start;
            ulong left = summaries->NonZero & band;
            if (left != 0)
            {
                EndRun();
            }

            for (; left != 0; left &= left - 1)
            {
                int k = BitOperations.TrailingZeroCount(left), run = k - position;
                position = k + 1;
                for (; run > 15; run -= 16)
                {
                    *next++ = Token(table, 0xF0);
                }

                // The point transform shifts the magnitude.
                int value = blocks[natural[k]], sign = value >> 31;
                *next++ = ValueToken(table, run, ((((value ^ sign) - sign) >> lowBit) ^ sign) - sign, mostSize);
            }

            if (position <= last)
            {
                next = ExtendRun(tokens, next, 0);
            }
        }

        return next;
    }
}
