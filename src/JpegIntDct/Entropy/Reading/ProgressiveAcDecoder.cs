using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Reading;

/// <summary>Decodes the first progressive Huffman scan of a band of AC coefficients (T.81 G.1.2.2).</summary>
internal sealed unsafe class ProgressiveAcDecoder : HuffmanScanDecoder
{
    /// <summary>Blocks still to come that have nothing in this scan.</summary>
    private int _emptyBlocks;

    protected override void ResetPredictions() => _emptyBlocks = 0;

    [MethodImpl(Jit.Kernel)]
    protected override int DecodeCodes(McuUnit* units, int mcu, int end)
    {
        var reader = new BitReader(Bytes.Start, Bytes.Position);
        HuffmanSymbol* symbols = Ac[0].Short;
        byte* natural = ZigZag.Pointer;
        int lowBit = Scan.LowBit;
        nint last = Scan.End;
        while (mcu < end && reader.Position(Bytes.Start) <= Bytes.LastStart)
        {
            if (_emptyBlocks > 0)
            {
                int passed = Math.Min(_emptyBlocks, end - mcu);
                _emptyBlocks -= passed;
                mcu += passed;
                continue;
            }

            short* block = units->First + (64 * (nint)mcu++);
            for (nint k = Scan.Start; k <= last; k++)
            {
                // At least 24 bits are left from the last symbol, so the lookup need not wait for the refill.
                HuffmanSymbol symbol = symbols[reader.Bits >> (64 - HuffmanLookup.Bits)];
                reader.Refill();
                symbol = symbol.IsMissing ? Ac[0].FindLong(reader.Bits) : symbol;
                k += symbol.Run;
                if (symbol.Size > 0)
                {
                    block[natural[k]] = (short)(reader.ReadValue(symbol) << lowBit);
                    continue;
                }

                reader.Skip(symbol.TotalLength);
                if (symbol.Run < 15)
                {
                    _emptyBlocks = (1 << symbol.Run) + (int)reader.Read(symbol.Run) - 1;
                    break;
                }
            }
        }

        Bytes.Position = reader.Position(Bytes.Start);
        return mcu;
    }
}
