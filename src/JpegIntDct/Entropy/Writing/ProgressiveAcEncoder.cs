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
        int lowBit = Scan.LowBit, mostSize = MostSize;
        for (BlockSummary* end = summaries + count; summaries < end; summaries++, blocks += 64)
        {
            int position = Scan.Start;
            for (ulong left = summaries->NonZero & Band; left != 0; left &= left - 1)
            {
                int k = BitOperations.TrailingZeroCount(left), run = k - position;
                position = k + 1;
                for (; run > 15; run -= 16)
                {
                    *next++ = Token(table, 0xF0);
                }

                // The point transform shifts the magnitude.
                int value = blocks[ZigZag.Pointer[k]], sign = value >> 31;
                *next++ = ValueToken(table, run, ((((value ^ sign) - sign) >> lowBit) ^ sign) - sign, mostSize);
                EndRun();
            }

            if (position <= Scan.End)
            {
                next = ExtendRun(tokens, next, 0);
            }
        }

        return next;
    }
}
