using JpegIntDct.Entropy;
using JpegIntDct.Entropy.Reading;
using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Xt;

/// <summary>
/// Decodes a sequential scan of a residual that has no DCT, into cleared blocks. All 64 samples are coded as T.81 codes AC values.
/// The value −32768 would need size 16, so it is symbol 0x10 followed by its run in 4 bits.
/// </summary>
internal sealed unsafe class SpatialDecoder : HuffmanScanDecoder
{
    [MethodImpl(Jit.Kernel)]
    protected override int DecodeCodes(McuUnit* units, int mcu, int end)
    {
        for (; mcu < end && Bytes.Position <= Bytes.LastStart; mcu++)
        {
            for (McuUnit* unit = units; unit < units + Scan.UnitsInMcu; unit++)
            {
                if (!TryDecodeBlock(Bytes, Ac[unit->Member], unit->First + (mcu * unit->Step), Scan.LowBit))
                {
                    ReportDamage("A block of the residual does not add up to 64 samples.");
                }
            }
        }

        return mcu;
    }

    [MethodImpl(Jit.Kernel)]
    private static bool TryDecodeBlock(CodedBytes bytes, HuffmanLookup codes, short* block, int lowBit)
    {
        var reader = new BitReader(bytes.Start, bytes.Position);
        HuffmanSymbol* symbols = codes.Short;
        byte* natural = ZigZag.Pointer;
        nint k = 0;
        while (k < 64)
        {
            // At least 24 bits are left from the last symbol, so the lookup need not wait for the refill.
            HuffmanSymbol symbol = symbols[reader.Bits >> (64 - HuffmanLookup.Bits)];
            reader.Refill();
            if (symbol.Size == 0)
            {
                symbol = symbol.IsMissing ? codes.FindLong(reader.Bits) : symbol;
                if (symbol.Size == 0)
                {
                    reader.Skip(symbol.Length);
                    if (symbol.Run == 1)
                    {
                        k += (nint)reader.Read(4);
                        block[natural[k++]] = short.MinValue;
                    }
                    else
                    {
                        // No other symbol of size 0 exists, so one ends the block as damaged.
                        k = symbol.Run == 15 ? k + 16 : symbol.Run == 0 ? 64 : 65;
                    }

                    continue;
                }
            }

            k += symbol.Run;
            block[natural[k++]] = (short)(reader.ReadValue(symbol) << lowBit);
        }

        bytes.Position = reader.Position(bytes.Start);
        return k == 64;
    }
}
