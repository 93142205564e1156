using System.Numerics;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Writing;

/// <summary>Encodes a sequential scan (T.81 F.1.2) with fitted tables.</summary>
internal sealed unsafe class FittedSequentialEncoder : FittedEncoder
{
    private const int Batch = 8;

    private readonly PinnedArray<BlockSummary> _summaries = new(Batch * Frame.MaxUnitsInMcu);

    [MethodImpl(Jit.Kernel)]
    protected override void Encode(McuUnit* units, int mcu, int end)
    {
        int unitCount = Scan.UnitsInMcu, mostSize = MostSize;
        for (; mcu < end; mcu += Batch)
        {
            int count = Math.Min(Batch, end - mcu);
            for (int u = 0; u < unitCount; u++)
            {
                BlockSummary.OfValues(units[u].First + (mcu * units[u].Step), units[u].Step, count, _summaries.Pointer + (u * Batch));
            }

            // Each token stands for at least one coefficient.
            fixed (uint* tokens = Reserve(64 * count * unitCount))
            {
                uint* next = tokens + TokenCount;
                for (int m = 0; m < count; m++)
                {
                    for (int u = 0; u < unitCount; u++)
                    {
                        short* block = units[u].First + ((mcu + m) * units[u].Step);
                        ScanMember member = Scan.Members[(int)units[u].Member];
                        ref int prediction = ref Predictions[units[u].Member];
                        *next++ = ValueToken(DcTable(member.DcSlot), 0, block[0] - prediction, mostSize + 1);
                        prediction = block[0];
                        next = AddAc(next, block, _summaries.Pointer[(u * Batch) + m].NonZero & ~1UL, AcTable(member.AcSlot), mostSize);
                    }
                }

                TokenCount = (int)(next - tokens);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static uint* AddAc(uint* next, short* block, ulong left, uint table, int mostSize)
    {
        int position = 1;
        for (; left != 0; left &= left - 1)
        {
            int k = BitOperations.TrailingZeroCount(left), run = k - position;
            position = k + 1;
            for (; run > 15; run -= 16)
            {
                *next++ = Token(table, 0xF0);
            }

            *next++ = ValueToken(table, run, block[ZigZag.Pointer[k]], mostSize);
        }

        if (position < 64)
        {
            *next++ = Token(table, 0);
        }

        return next;
    }
}
