using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Writing;

/// <summary>Encodes a progressive Huffman scan of DC coefficients, first or refining (T.81 G.1.2.1).</summary>
internal sealed unsafe class ProgressiveDcEncoder : FittedEncoder
{
    [MethodImpl(Jit.Kernel)]
    protected override void Encode(McuUnit* units, int mcu, int end)
    {
        TrySetAside((end - mcu) * Scan.UnitsInMcu, TokenCount);
        int unitCount = Scan.UnitsInMcu, lowBit = Scan.LowBit, count = TokenCount;
        Span<uint> tokens = Reserve((end - mcu) * unitCount);
        for (; mcu < end; mcu++)
        {
            uint refinements = 0;
            for (int u = 0; u < unitCount; u++)
            {
                int value = units[u].First[mcu * units[u].Step] >> lowBit, member = (int)units[u].Member;
                refinements = (refinements << 1) | (uint)(value & 1);
                if (Scan.PreviousLowBit == 0)
                {
                    tokens[count++] = ValueToken(DcTable(Scan.Members[member].DcSlot), 0, value - Predictions[member], MostSize + 1);
                    Predictions[member] = value;
                }
            }

            if (Scan.PreviousLowBit != 0)
            {
                tokens[count++] = BitsToken(refinements, unitCount);
            }
        }

        TokenCount = count;
    }
}
