using System.Numerics;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Reading;

/// <summary>
/// Decodes a progressive Huffman scan that adds one bit to a band of AC coefficients (T.81 G.1.2.3).
/// Runs count only coefficients that are still zero, and each other one passed has a correction bit, so masks do the walking.
/// </summary>
internal sealed unsafe class RefinementDecoder : HuffmanScanDecoder
{
    private const int Batch = 32;

    /// <summary>After a refill, a code and a sign or a run take at most 31 bits. This many more leave enough for the next lookup.</summary>
    private const int CorrectionsAtOnce = 15;

    private readonly PinnedArray<BlockSummary> _summaries = new(Batch);
    private readonly PinnedArray<Refinement> _refinements = new(Batch);
    private readonly bool _fastDeposit = BitMasks.HasFastDeposit;

    /// <summary>Blocks still to come that have corrections but no new coefficients.</summary>
    private int _emptyBlocks;
    private bool _metBadSize;

    protected override void ResetPredictions() => (_emptyBlocks, _metBadSize) = (0, false);

    [MethodImpl(Jit.Kernel)]
    protected override int DecodeCodes(McuUnit* units, int mcu, int end)
    {
        ulong band = BitMasks.Band(Scan.Start, Scan.End);
        while (mcu < end && Bytes.Position <= Bytes.LastStart)
        {
            short* blocks = units->First + (64 * (nint)mcu);
            int count = Math.Min(Batch, end - mcu), done = 0;
            BlockSummary.OfValues(blocks, 64, count, _summaries.Pointer);
            for (nint lastStart = Bytes.LastStart; done < count && Bytes.Position <= lastStart; done++)
            {
                ulong known = _summaries.Pointer[done].NonZero & band;
                Refinement* refinement = _refinements.Pointer + done;
                *refinement = default;
                ulong corrections = ReadBlock(refinement, blocks + (64 * done), known, band & ~known);
                refinement->Moved |= BitMasks.Scatter(corrections << -BitOperations.PopCount(known), known, _fastDeposit);
            }

            Refinement.Apply(_refinements.Pointer, blocks, done, 1 << Scan.LowBit);
            mcu += done;
        }

        if (_metBadSize)
        {
            ReportDamage("A refining scan holds a coefficient of more than one bit.");
        }

        return mcu;
    }

    /// <summary>Appends up to 63 bits to <paramref name="corrections"/>.</summary>
    [MethodImpl(Jit.Inline)]
    private static ulong ReadCorrections(ref BitReader reader, ulong corrections, int count)
    {
        for (; count > CorrectionsAtOnce; count -= CorrectionsAtOnce)
        {
            corrections = (corrections << CorrectionsAtOnce) | reader.Read(CorrectionsAtOnce);
            reader.Refill();
        }

        return (corrections << count) | reader.Read(count);
    }

    /// <summary>Notes the new coefficients, and returns a correction bit for each <paramref name="known"/> one, the last lowest.</summary>
    [MethodImpl(Jit.Kernel)]
    private ulong ReadBlock(Refinement* refinement, short* block, ulong known, ulong zeros)
    {
        var reader = new BitReader(Bytes.Start, Bytes.Position);
        HuffmanSymbol* symbols = Ac[0].Short;
        ulong corrections = 0;
        for (bool goesOn = _emptyBlocks == 0; goesOn; goesOn = (zeros | known) != 0)
        {
            HuffmanSymbol symbol = symbols[reader.Bits >> (64 - HuffmanLookup.Bits)];
            reader.Refill();
            if (symbol.IsMissing)
            {
                symbol = Ac[0].FindLong(reader.Bits);
            }

            ulong target = BitMasks.Select(zeros, symbol.Run, _fastDeposit), before = target - 1;
            reader.Skip(symbol.Length);
            if (symbol.Size == 1 && target != 0)
            {
                refinement->Moved |= target;
                refinement->Negative |= target & ~(ulong)((long)reader.Bits >> 63);
                reader.Skip(1);
            }
            else if (symbol.Size != 0)
            {
                // A damaged run that leaves the band lands just past it.
                int k = Math.Min(BitOperations.TrailingZeroCount(target), Scan.End + 1),
                    value = ((2 * (int)reader.Read(1)) - 1) << Scan.LowBit;
                block[ZigZag.Pointer[k]] = (short)value;
                _metBadSize |= symbol.Size != 1;
            }
            else if (symbol.Run < 15)
            {
                _emptyBlocks = (1 << symbol.Run) + (int)reader.Read(symbol.Run);
                break;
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
