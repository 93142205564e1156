using System.Numerics;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Arithmetic;

/// <summary>The arithmetic coding of DCT blocks, sequential (T.81 F.1.4) and progressive (G.1.3).</summary>
internal sealed unsafe class BlockModel<TCoder> : ArithmeticModel<TCoder>
    where TCoder : struct, IBinaryCoder
{
    // Where the contexts of sizes start (Tables F.4 and F.5). Before them, each class has four contexts, and each position three.
    private const int DcSizes = 20;
    private const int LowSizes = 189;
    private const int HighSizes = 217;

    private readonly PinnedArray<BlockSummary> _summary = new(1);

    public override void Restart()
    {
        base.Restart();
        foreach (ref ArithmeticMember member in Members)
        {
            (member.Prediction, member.Kind) = (0, 0);
        }
    }

    [MethodImpl(Jit.Kernel)]
    public override void CodeMcu(ref TCoder coder, McuUnit* units, int mcu)
    {
        for (int u = 0; u < Scan.UnitsInMcu && !HasFailed; u++)
        {
            short* block = units[u].First + (mcu * units[u].Step);
            ref ArithmeticMember member = ref Members[(int)units[u].Member];
            if (Scan.Start == 0)
            {
                CodeDc(ref coder, ref member, block);
            }

            if (Scan.End > 0 && !HasFailed
                && !(Scan.PreviousLowBit == 0 ? TryCodeAc(ref coder, member, block) : TryRefineAc(ref coder, member.Ac, block)))
            {
                HasFailed = true;
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static bool CodeFixed(ref TCoder coder, bool decision)
    {
        byte context = Estimates.Fixed;
        return coder.Code(ref context, decision);
    }

    /// <summary>The last position of a mask, up to <paramref name="end"/>; 0 for none.</summary>
    [MethodImpl(Jit.Inline)]
    private static int Last(ulong positions, int end) => BitOperations.Log2(positions & BitMasks.Band(0, end));

    [MethodImpl(Jit.Inline)]
    private BlockSummary* Summarize(short* block, int lowBit)
    {
        BlockSummary.OfMagnitudes(block, 64, 1, lowBit, _summary.Pointer);
        return _summary.Pointer;
    }

    [MethodImpl(Jit.Kernel)]
    private void CodeDc(ref TCoder coder, ref ArithmeticMember member, short* block)
    {
        int value = coder.IsEncoder ? block[0] >> Scan.LowBit : 0;
        if (Scan.PreviousLowBit != 0)
        {
            if (CodeFixed(ref coder, (value & 1) != 0) && !coder.IsEncoder)
            {
                block[0] |= (short)(1 << Scan.LowBit);
            }

            return;
        }

        member.Prediction += CodeDifference(
            ref coder, member, member.Dc + (4 * member.Kind), member.Dc + DcSizes, (short)(value - member.Prediction), out member.Kind);
        if (!coder.IsEncoder && !HasFailed)
        {
            block[0] = (short)(member.Prediction << Scan.LowBit);
        }
    }

    /// <summary>Figures F.5 and F.20. False if the data is impossible.</summary>
    [MethodImpl(Jit.Kernel)]
    private bool TryCodeAc(ref TCoder coder, in ArithmeticMember member, short* block)
    {
        int end = Scan.End, lowBit = Scan.LowBit, last = coder.IsEncoder ? Last(Summarize(block, lowBit)->NonZero, end) : 0;
        for (int k = Math.Max(Scan.Start, 1); k <= end; k++)
        {
            byte* contexts = member.Ac + (3 * (k - 1));
            if (coder.Code(ref contexts[0], k > last))
            {
                break;
            }

            int magnitude;
            while (!coder.Code(
                ref contexts[1], (magnitude = coder.IsEncoder ? Math.Abs((int)block[ZigZag.Pointer[k]]) >> lowBit : 0) != 0))
            {
                contexts += 3;
                if (++k > end)
                {
                    return false;
                }
            }

            short* coefficient = block + ZigZag.Pointer[k];
            bool isNegative = CodeFixed(ref coder, *coefficient < 0);
            magnitude = CodeMagnitude(
                ref coder, contexts + 2, contexts + 2, member.Ac + (k <= member.LastLow ? LowSizes : HighSizes), magnitude);
            if (magnitude == 0)
            {
                return false;
            }

            if (!coder.IsEncoder)
            {
                *coefficient = (short)((isNegative ? -magnitude : magnitude) << lowBit);
            }
        }

        return true;
    }

    /// <summary>Figures G.10 and G.11. The block cannot end before the last coefficient that earlier scans gave.</summary>
    [MethodImpl(Jit.Kernel)]
    private bool TryRefineAc(ref TCoder coder, byte* area, short* block)
    {
        int end = Scan.End, lowBit = Scan.LowBit;
        BlockSummary* summary = Summarize(block, coder.IsEncoder ? lowBit : 0);
        ulong known = coder.IsEncoder ? summary->AboveOne : summary->NonZero, odd = summary->Odd;
        int last = Last(summary->NonZero, end), lastKnown = Last(known, end);
        bool isInRun = false;
        for (int k = Scan.Start; k <= end; k++)
        {
            byte* contexts = area + (3 * (k - 1));
            if (!isInRun && k > lastKnown && coder.Code(ref contexts[0], k > last))
            {
                break;
            }

            short* coefficient = block + ZigZag.Pointer[k];
            bool isKnown = ((known >> k) & 1) != 0;
            bool isSet = coder.Code(ref contexts[isKnown ? 2 : 1], ((odd >> k) & 1) != 0);
            isInRun = !isKnown && !isSet;
            if (isSet)
            {
                bool isNegative = isKnown ? *coefficient < 0 : CodeFixed(ref coder, *coefficient < 0);
                if (!coder.IsEncoder)
                {
                    *coefficient += (short)((isNegative ? -1 : 1) << lowBit);
                }
            }
        }

        return !isInRun;
    }
}
