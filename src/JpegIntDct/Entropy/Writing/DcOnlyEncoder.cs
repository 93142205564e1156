using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Writing;

/// <summary>Encodes a sequential scan of 1×1 blocks, which have no AC coefficients, with the standard Huffman tables.</summary>
internal sealed unsafe class DcOnlyEncoder : ScanEncoder
{
    /// <summary>A code of 11 bits, with 11 more.</summary>
    private const int MostBytesPerBlock = 3;

    private static readonly uint[][] Codes = [MakeCodes(0), MakeCodes(1)];

    public override HuffmanSpec Table(bool isAc, int slot) => StandardHuffman.Dc[slot];

    [MethodImpl(Jit.Kernel)]
    protected override void Encode(McuUnit* units, int mcu, int end)
    {
        fixed (byte* start = Bits.Reserve((end - mcu) * Scan.UnitsInMcu * MostBytesPerBlock))
        {
            var writer = new BitWriter(start, Bits.Length);
            for (; mcu < end; mcu++)
            {
                for (int u = 0; u < Scan.UnitsInMcu; u++)
                {
                    int value = units[u].First[mcu * units[u].Step], member = (int)units[u].Member;
                    int difference = value - Predictions[member], size = SizeOf(difference);
                    uint code = size <= MostSize + 1 ? Codes[Scan.Members[member].DcSlot][size] : throw OutOfRange();
                    Predictions[member] = value;
                    writer.Put(code >> 8, (byte)code);
                    writer.Put(BitsOf(difference, size), size);
                    writer.Flush();
                }
            }

            Bits.Length = writer.Position(start);
        }
    }

    private static uint[] MakeCodes(int slot)
    {
        uint[] codes = new uint[256];
        HuffmanCodes.BySymbol(StandardHuffman.Dc[slot], codes);
        return codes;
    }
}
