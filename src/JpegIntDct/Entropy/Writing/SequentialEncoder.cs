using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Writing;

/// <summary>Encodes a sequential 8-bit scan (T.81 F.1.2) with the standard Huffman tables, in one pass.</summary>
internal sealed unsafe class SequentialEncoder : ScanEncoder
{
    /// <summary>MCUs are summarized some way ahead of their coding, so that neither waits for the other.</summary>
    private const int Batch = 16;

    /// <summary>64 codes of 16 bits, each with 11 more.</summary>
    private const int MostBytesPerBlock = 216;

    private const int MostDifference = 2047;
    private const int DcAt = MostDifference;
    private const int AcAt = 4096;
    private const int WholeAt = AcAt + 256;

    /// <summary>
    /// For each slot: by DC difference, a code with its bits; AC codes by symbol; and by run and value, a code with its bits.
    /// The last is 0 for runs over 15 and for the two values that may have been clamped.
    /// </summary>
    private static readonly PinnedArray<uint>[] Codes = [MakeCodes(0), MakeCodes(1)];

    private readonly PinnedArray<BlockSummary> _summaries = new(Batch * Frame.MaxUnitsInMcu);

    /// <summary>In the order of coding.</summary>
    private readonly PinnedArray<Block> _blocks = new(Batch * Frame.MaxUnitsInMcu);

    public override HuffmanSpec Table(bool isAc, int slot) => (isAc ? StandardHuffman.Ac : StandardHuffman.Dc)[slot];

    [MethodImpl(Jit.Kernel)]
    protected override void Encode(McuUnit* units, int mcu, int end)
    {
        int unitCount = Scan.UnitsInMcu;
        Block* blocks = _blocks.Pointer;
        fixed (int* predictions = Predictions)
        {
            for (; mcu < end; mcu += Batch)
            {
                int count = Math.Min(Batch, end - mcu);
                for (int u = 0; u < unitCount; u++)
                {
                    short* first = units[u].First + (mcu * units[u].Step);
                    BlockSummary.OfValues(first, units[u].Step, count, _summaries.Pointer + (u * Batch));
                    var block = new Block
                    {
                        Coefficients = first,
                        Summary = _summaries.Pointer + (u * Batch),
                        Codes = Codes[Scan.Members[(int)units[u].Member].DcSlot].Pointer,
                        Prediction = predictions + units[u].Member,
                    };
                    for (Block* next = blocks + u, stop = next + (count * unitCount); next < stop; next += unitCount)
                    {
                        *next = block;
                        block.Coefficients += units[u].Step;
                        block.Summary++;
                    }
                }

                fixed (byte* start = Bits.Reserve(count * unitCount * MostBytesPerBlock))
                {
                    Bits.Length = Write(blocks, blocks + (count * unitCount), start, Bits.Length);
                }
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static long Write(Block* block, Block* end, byte* start, long position)
    {
        var writer = new BitWriter(start, position);
        for (; block < end; block++)
        {
            byte* values = (byte*)block->Summary;
            uint* whole = block->Codes + WholeAt - 256;
            ulong left = block->Summary->NonZero & ~1UL;
            nuint last = 0;
            int difference = block->Coefficients[0] - *block->Prediction;
            *block->Prediction = block->Coefficients[0];
            uint entry = difference is >= -MostDifference and <= MostDifference ? block->Codes[DcAt + difference] : throw OutOfRange();
            Put(ref writer, entry);

            // Two of at most 26 bits, or one and the end of the block, fit between flushes.
            while (left != 0)
            {
                PutNext(ref writer, ref left, ref last, values, whole, block);
                writer.Flush();
                if (left == 0)
                {
                    break;
                }

                PutNext(ref writer, ref left, ref last, values, whole, block);
            }

            entry = last < 63 ? block->Codes[AcAt] : 0;
            Put(ref writer, entry);
            writer.Flush();
        }

        return writer.Position(start);
    }

    [MethodImpl(Jit.Inline)]
    private static void PutNext(ref BitWriter writer, ref ulong left, ref nuint last, byte* values, uint* whole, Block* block)
    {
        nuint k = (nuint)ulong.TrailingZeroCount(left), step = k - last;
        left &= left - 1;
        last = k;
        ulong entry = whole[(step << 8) + values[k]];
        if (entry == 0)
        {
            for (; step > 16; step -= 16)
            {
                Put(ref writer, block->Codes[AcAt + 0xF0]);
                writer.Flush();
            }

            int value = block->Coefficients[ZigZag.Pointer[k]], size = SizeOf(value);
            entry = size <= 10 ? WithBits(block->Codes[AcAt + (16 * (step - 1)) + (nuint)size], value, size) : throw OutOfRange();
        }

        Put(ref writer, entry);
    }

    [MethodImpl(Jit.Inline)]
    private static void Put(ref BitWriter writer, ulong entry) => writer.Put(entry >> 8, (byte)entry);

    [MethodImpl(Jit.Inline)]
    private static ulong WithBits(ulong code, int value, int size) =>
        ((((code >> 8) << size) | BitsOf(value, size)) << 8) + (byte)code + (uint)size;

    [MethodImpl(Jit.Kernel)]
    private static PinnedArray<uint> MakeCodes(int slot)
    {
        var codes = new PinnedArray<uint>(WholeAt + (63 * 256));
        Span<uint> entries = codes.Span;
        HuffmanCodes.BySymbol(StandardHuffman.Dc[slot], entries[AcAt..]);
        for (int difference = -MostDifference; difference <= MostDifference; difference++)
        {
            entries[DcAt + difference] = (uint)WithBits(entries[AcAt + SizeOf(difference)], difference, SizeOf(difference));
        }

        HuffmanCodes.BySymbol(StandardHuffman.Ac[slot], entries[AcAt..]);
        for (int i = 0; i < 16 * 256; i++)
        {
            int value = (sbyte)i, size = SizeOf(value);
            entries[WholeAt + i] = value is sbyte.MinValue or sbyte.MaxValue
                ? 0
                : (uint)WithBits(entries[AcAt + (16 * (i >> 8)) + size], value, size);
        }

        return codes;
    }

    private struct Block
    {
        public short* Coefficients;
        public BlockSummary* Summary;
        public uint* Codes;
        public int* Prediction;
    }
}
