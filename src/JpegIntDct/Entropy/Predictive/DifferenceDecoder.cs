using JpegIntDct.Entropy.Reading;
using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Predictive;

/// <summary>Decodes the differences of a lossless Huffman scan (T.81 H.1.2.2).</summary>
internal sealed unsafe class DifferenceDecoder : HuffmanScanDecoder
{
    /// <summary>A bad code of 17 bits, or a good one of 16 and 15 more.</summary>
    protected override int MostBytesPerUnit => 4;

    [MethodImpl(Jit.Kernel)]
    protected override int DecodeCodes(McuUnit* units, int mcu, int end)
    {
        byte* start = Bytes.Start;
        var reader = new BitReader(start, Bytes.Position);
        nint lastStart = Bytes.LastStart;
        McuUnit* unitsEnd = units + Scan.UnitsInMcu;
        HuffmanLookup[] tables = Dc;
        for (; mcu < end && reader.Position(start) <= lastStart; mcu++)
        {
            for (McuUnit* unit = units; unit < unitsEnd; unit++)
            {
                // At least 25 bits are left from the last difference, so the lookup need not wait for the refill.
                HuffmanSymbol symbol = tables[unit->Member].Find(reader.Bits);
                reader.Refill();
                if (symbol.Run > 0 && symbol.Run + symbol.Size > 1)
                {
                    // A table may list symbols above 16, but they stand for no difference, so using one is damage.
                    tables[unit->Member].MetBadCode = true;
                }

                unit->First[mcu * unit->Step] = Read(ref reader, symbol);
            }
        }

        Bytes.Position = reader.Position(start);
        return mcu;
    }

    /// <summary>As in libjpeg-turbo, the row in which the data ends is finished on zero bits, and later ones are mid grey.</summary>
    protected override void Skip(McuUnit* units, int mcu, int end)
    {
        ulong* zeros = stackalloc ulong[3] { 0, 0, 0 };
        for (int u = 0; u < Scan.UnitsInMcu; u++)
        {
            var reader = new BitReader((byte*)zeros, 0);
            short difference = mcu == 0 ? (short)0 : Read(ref reader, Dc[units[u].Member].Find(0));
            for (int m = mcu; m < end; m++)
            {
                units[u].First[m * units[u].Step] = difference;
            }
        }
    }

    /// <summary>Size 16 stands for 32768, and has no bits after it. The lookup gives it as a run of 1.</summary>
    [MethodImpl(Jit.Inline)]
    private static short Read(ref BitReader reader, HuffmanSymbol symbol) => (short)(reader.ReadValue(symbol) + (symbol.Run << 15));
}
