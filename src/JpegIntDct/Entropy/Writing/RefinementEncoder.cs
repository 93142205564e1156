using System.Numerics;
using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Writing;

/// <summary>Encodes a progressive Huffman scan that adds one bit to a band of AC coefficients (T.81 G.1.2.3).</summary>
internal sealed unsafe class RefinementEncoder : BandEncoder
{
    [MethodImpl(Jit.Kernel)]
    protected override uint* AddBlocks(uint* tokens, uint* next, short* blocks, BlockSummary* summaries, int count)
    {
        uint table = AcCodes;
        bool fastDeposit = BitMasks.HasFastDeposit;
        for (BlockSummary* end = summaries + count; summaries < end; summaries++, blocks += 64)
        {
            // The masks lose their bits as the walk passes them.
            ulong known = summaries->AboveOne & Band, zeros = ~summaries->NonZero & Band;
            ulong corrections = BitMasks.Gather(summaries->Odd, known, fastDeposit);
            for (ulong fresh = Band & ~(known | zeros); fresh != 0;)
            {
                ulong before = (fresh - 1) & ~fresh;
                int run = BitOperations.PopCount(zeros & before), passed;
                if (run > 15)
                {
                    before = (BitMasks.Select(zeros, 15, fastDeposit) << 1) - 1;
                    passed = BitOperations.PopCount(known & before);
                    *next++ = Token(table, 0xF0);
                }
                else
                {
                    // The sign and the corrections usually fit the symbol's own token.
                    uint positive = (uint)~blocks[ZigZag.Pointer[BitOperations.TrailingZeroCount(fresh)]] >> 31;
                    passed = BitOperations.PopCount(known & before);
                    int joined = Math.Min(passed, 15);
                    *next++ = Token(table, (run << 4) | 1, (positive << joined) | Take(ref corrections, joined), joined + 1);
                    passed -= joined;
                    fresh &= fresh - 1;
                }

                next = AddCorrections(next, ref corrections, passed);
                known &= ~before;
                zeros &= ~before;
                EndRun();
            }

            if ((known | zeros) != 0)
            {
                next = ExtendRun(tokens, next, BitOperations.PopCount(known));
                next = AddCorrections(next, ref corrections, BitOperations.PopCount(known));
            }
        }

        return next;
    }

    [MethodImpl(Jit.Inline)]
    private static uint* AddCorrections(uint* next, ref ulong corrections, int count)
    {
        for (; count > 0; count -= 16)
        {
            *next++ = BitsToken(Take(ref corrections, Math.Min(count, 16)), Math.Min(count, 16));
        }

        return next;
    }

    [MethodImpl(Jit.Inline)]
    private static uint Take(ref ulong corrections, int count)
    {
        uint taken = (uint)((corrections >> 1) >> (63 - count));
        corrections <<= count;
        return taken;
    }
}
