using System.Numerics;

namespace JpegIntDct;

/// <summary>
/// Decodes a progressive Huffman scan that adds one bit to a band of AC coefficients (T.81 G.1.2.3).
/// Runs count only coefficients that are still zero, and each other one passed has a correction bit, so masks do the walking.
/// </summary>
internal sealed unsafe class RefinementDecoder : HuffmanScanDecoder
{
    private const int Batch = 32;

    private readonly PinnedArray<BlockSummary> _summaries = new(Batch);

    /// <summary>Blocks still to come that have corrections but no new coefficients.</summary>
    private int _emptyBlocks;
    private bool _metBadSize;

    protected override void ResetPredictions() => (_emptyBlocks, _metBadSize) = (0, false);

    [MethodImpl(Jit.Kernel)]
    protected override int DecodeCodes(McuUnit* units, int mcu, int end)
    {
        ulong band = BitMasks.Band(Scan.Start, Scan.End);
        bool fastDeposit = BitMasks.HasFastDeposit;
        while (mcu < end && Bytes.Position <= Bytes.LastStart)
        {
            short* blocks = units->First + (64 * (nint)mcu);
            int count = Math.Min(Batch, end - mcu);
            BlockSummary.OfValues(blocks, 64, count, _summaries.Pointer);
            for (int i = 0; i < count && Bytes.Position <= Bytes.LastStart; i++, mcu++)
            {
                ulong known = _summaries.Pointer[i].NonZero & band;
                ulong corrections = ReadBlock(blocks + (64 * i), known, band, fastDeposit);
                Correct(blocks + (64 * i), BitMasks.Scatter(corrections << -BitOperations.PopCount(known), known, fastDeposit), 1 << Scan.LowBit);
            }
        }

        if (_metBadSize)
        {
            ReportDamage("A refining scan holds a coefficient of more than one bit.");
        }

        return mcu;
    }

    /// <summary>Moves each marked coefficient one bit away from zero, unless a damaged file has set that bit already.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Correct(short* block, ulong marked, int bit)
    {
        for (; marked != 0; marked &= marked - 1)
        {
            short* coefficient = block + ZigZag.Pointer[BitOperations.TrailingZeroCount(marked)];
            int value = *coefficient, sign = value >> 31;
            *coefficient = (short)(value + (((bit & ~value) ^ sign) - sign));
        }
    }

    /// <summary>Appends up to 63 bits to <paramref name="corrections"/>, from a reader that has 24 ready.</summary>
    [MethodImpl(Jit.Inline)]
    private static ulong ReadCorrections(ref BitReader reader, ulong corrections, int count)
    {
        for (; count > 12; count -= 12)
        {
            corrections = (corrections << 12) | reader.Read(12);
            reader.Refill();
        }

        return (corrections << count) | reader.Read(count);
    }

    /// <summary>Stores the new coefficients, and returns a correction bit for each <paramref name="known"/> one, the last lowest.</summary>
    [MethodImpl(Jit.Kernel)]
    private ulong ReadBlock(short* block, ulong known, ulong band, bool fastDeposit)
    {
        var reader = new BitReader(Bytes.Start, Bytes.Position);
        HuffmanSymbol* symbols = Ac[0].Short;
        ulong zeros = band & ~known, corrections = 0;
        while (_emptyBlocks == 0 && (zeros | known) != 0)
        {
            HuffmanSymbol symbol = symbols[reader.Bits >> (64 - HuffmanLookup.Bits)];
            reader.Refill();
            symbol = symbol.IsMissing ? Ac[0].FindLong(reader.Bits) : symbol;
            reader.Skip(symbol.Length);
            if (symbol.Size == 0 && symbol.Run < 15)
            {
                _emptyBlocks = (1 << symbol.Run) + (int)reader.Read(symbol.Run);
                break;
            }

            ulong target = BitMasks.Select(zeros, symbol.Run, fastDeposit), before = target - 1;
            if (symbol.Size != 0)
            {
                // A damaged run that leaves the band lands just past it.
                int k = Math.Min(BitOperations.TrailingZeroCount(target), Scan.End + 1);
                block[ZigZag.Pointer[k]] = (short)(((2 * (int)reader.Read(1)) - 1) << Scan.LowBit);
                _metBadSize |= symbol.Size != 1;
            }

            corrections = ReadCorrections(ref reader, corrections, BitOperations.PopCount(known & before));
            known &= ~before;
            zeros &= ~(before | target);
        }

        if (_emptyBlocks > 0)
        {
            _emptyBlocks--;
            corrections = ReadCorrections(ref reader, corrections, BitOperations.PopCount(known));
        }

        Bytes.Position = reader.Position(Bytes.Start);
        return corrections;
    }
}
