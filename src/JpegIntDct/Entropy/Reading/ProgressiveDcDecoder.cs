using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Reading;

/// <summary>Decodes a progressive Huffman scan of DC coefficients, first or refining (T.81 G.1.2.1).</summary>
internal sealed unsafe class ProgressiveDcDecoder : HuffmanScanDecoder
{
    [MethodImpl(Jit.Kernel)]
    protected override int DecodeCodes(McuUnit* units, int mcu, int end)
    {
        byte* start = Bytes.Start;
        var reader = new BitReader(start, Bytes.Position);
        nint lastStart = Bytes.LastStart;
        int lowBit = Scan.LowBit;
        bool isFirst = Scan.PreviousLowBit == 0;
        McuUnit* unitsEnd = units + Scan.UnitsInMcu;
        for (; mcu < end && reader.Position(start) <= lastStart; mcu++)
        {
            for (McuUnit* unit = units; unit < unitsEnd; unit++)
            {
                short* block = unit->First + (mcu * unit->Step);
                reader.Refill();
                if (isFirst)
                {
                    block[0] = (short)((Predictions[unit->Member] += reader.ReadValue(Dc[unit->Member].Find(reader.Bits))) << lowBit);
                }
                else
                {
                    block[0] |= (short)((int)reader.Read(1) << lowBit);
                }
            }
        }

        Bytes.Position = reader.Position(start);
        return mcu;
    }
}
