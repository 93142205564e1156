using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Reading;

/// <summary>
/// Decodes a sequential Huffman scan (T.81 F.2.2) of <see cref="SmallBlocks"/>, which end after fewer than 64 coefficients.
/// </summary>
internal sealed unsafe class SmallBlockDecoder : HuffmanScanDecoder
{
    [MethodImpl(Jit.Kernel)]
    protected override int DecodeCodes(McuUnit* units, int mcu, int end)
    {
        byte* start = Bytes.Start, natural = ZigZag.Pointer;
        var reader = new BitReader(start, Bytes.Position);
        nint last = Scan.End;
        for (; mcu < end && reader.Position(start) <= Bytes.LastStart; mcu++)
        {
            for (McuUnit* unit = units; unit < units + Scan.UnitsInMcu; unit++)
            {
                short* block = unit->First + (mcu * unit->Step);
                new Span<short>(block, 64).Clear();
                reader.Refill();
                block[0] = (short)(Predictions[unit->Member] += reader.ReadValue(Dc[unit->Member].Find(reader.Bits)));
                for (nint k = 1; k <= last; k++)
                {
                    reader.Refill();
                    HuffmanSymbol symbol = Ac[unit->Member].Find(reader.Bits);
                    int value = reader.ReadValue(symbol);
                    if (symbol.Size == 0 && symbol.Run < 15)
                    {
                        break;
                    }

                    // A damaged run can pass the block's end, and so stays on its last coefficient.
                    k += symbol.Run;
                    block[natural[k < last ? k : last]] = (short)value;
                }
            }
        }

        Bytes.Position = reader.Position(start);
        return mcu;
    }

    protected override void Skip(McuUnit* units, int mcu, int end)
    {
        for (; mcu < end; mcu++)
        {
            for (int u = 0; u < Scan.UnitsInMcu; u++)
            {
                new Span<short>(units[u].First + (mcu * units[u].Step), 64).Clear();
            }
        }
    }
}
