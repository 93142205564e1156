using JpegIntDct.Entropy.Writing;
using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Predictive;

/// <summary>Encodes the differences of a lossless Huffman scan (T.81 H.1.2.2), always with fitted tables.</summary>
internal sealed unsafe class DifferenceEncoder : FittedEncoder
{
    [MethodImpl(Jit.Kernel)]
    protected override void Encode(McuUnit* units, int mcu, int end)
    {
        int unitCount = Scan.UnitsInMcu, count = (end - mcu) * unitCount;
        Span<uint> tokens = Reserve(count).Slice(TokenCount, count);
        for (int u = 0; u < unitCount; u++)
        {
            uint table = DcTable(Scan.Members[(int)units[u].Member].DcSlot);
            short* difference = units[u].First + (mcu * units[u].Step);
            for (int at = u; at < count; at += unitCount, difference += units[u].Step)
            {
                tokens[at] = *difference == short.MinValue ? Token(table, 16) : ValueToken(table, 0, *difference, 15);
            }
        }

        TokenCount += count;
    }
}
