using JpegIntDct.Entropy;
using JpegIntDct.Entropy.Reading;
using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Xt;

/// <summary>
/// Decodes a sequential scan of a residual that has the reversible DCT, into cleared blocks. It is T.81's coding, with symbols
/// 0x10 to 0x60 for sizes 16 to 21, each followed by its run in 4 bits.
/// </summary>
/// <remarks>
/// Such coefficients do not fit a block's 16 bits. A refinement scan only needs to know their signs, so the block gets just the sign,
/// in the lowest coded bit, and <paramref name="excess"/> gets the rest. After the last refinement, their sum is the coefficient.
/// </remarks>
/// <param name="excess">By component, one row of blocks, cleared.</param>
internal sealed unsafe class WideDecoder(int[][] excess) : HuffmanScanDecoder
{
    private const int MostEscape = 6;

    /// <summary>64 codes of 17 bits, each with a run of 4 and a value of 21.</summary>
    protected override int MostBytesPerUnit => 336;

    [MethodImpl(Jit.Kernel)]
    protected override int DecodeCodes(McuUnit* units, int mcu, int end)
    {
        for (; mcu < end && Bytes.Position <= Bytes.LastStart; mcu++)
        {
            for (McuUnit* unit = units; unit < units + Scan.UnitsInMcu; unit++)
            {
                int member = (int)unit->Member;
                if (!TryDecodeBlock(member, unit->First + (mcu * unit->Step), excess[Scan.Members[member].Component].AsSpan(64 * mcu, 64)))
                {
                    ReportDamage("A block of the residual does not add up to 64 coefficients.");
                }
            }
        }

        return mcu;
    }

    [MethodImpl(Jit.Kernel)]
    private bool TryDecodeBlock(int member, short* signs, Span<int> rest)
    {
        var reader = new BitReader(Bytes.Start, Bytes.Position);
        HuffmanLookup codes = Ac[member];
        int lowBit = Scan.LowBit, k = 1;
        rest[0] = (Predictions[member] += reader.ReadValue(Dc[member].Find(reader.Bits))) << lowBit;
        while (k < 64)
        {
            reader.Refill();
            HuffmanSymbol symbol = codes.Find(reader.Bits);
            if (symbol.Size == 0)
            {
                reader.Skip(symbol.Length);
                if (symbol.Run is 0 or > MostEscape)
                {
                    k = symbol.Run == 15 ? k + 16 : symbol.Run == 0 ? 64 : 65;
                    continue;
                }

                symbol = new HuffmanSymbol(0, (int)reader.Read(4), 15 + symbol.Run);
            }

            k += symbol.Run;
            int value = reader.ReadValue(symbol), sign = (value >> 31) | 1, at = ZigZag.Pointer[k++];
            (signs[at], rest[at]) = ((short)(sign << lowBit), (value - sign) << lowBit);
        }

        Bytes.Position = reader.Position(Bytes.Start);
        return k == 64;
    }
}
