using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy;

// Summarizes blocks on vectors.
internal unsafe partial struct BlockSummary
{
    /// <summary>For each 16 bytes of a block in natural order, which of them each zigzag position takes, or 0x80 for none.</summary>
    private static readonly PinnedArray<byte> Picks = MakePicks();

    [MethodImpl(Jit.Inline)]
    private static void Of(short* blocks, nint step, int count, int lowBit, BlockSummary* summaries)
    {
        if (!Simd.TryRun(new Kernel(blocks, step, count, lowBit, summaries)))
        {
            for (int i = 0; i < count; i++)
            {
                summaries[i] = Define(blocks + (i * step), lowBit);
            }
        }
    }

    private static PinnedArray<byte> MakePicks()
    {
        var picks = new PinnedArray<byte>(4 * 64);
        for (int i = 0; i < picks.Length; i++)
        {
            int natural = ZigZag.Natural[i % 64];
            picks.Span[i] = (byte)(natural / 16 == i / 64 ? natural % 16 : 0x80);
        }

        return picks;
    }

    private readonly struct Kernel(short* blocks, nint step, int count, int lowBit, BlockSummary* summaries) : IKernel
    {
        [MethodImpl(Jit.Inline)]
        public void Run<TV, TS>()
            where TV : struct
            where TS : struct, ISimd<TV>
        {
            if (lowBit < 0)
            {
                Vectors<TV, TS>.Values(blocks, step, summaries, summaries + count, Picks.Pointer);
            }
            else
            {
                Vectors<TV, TS>.Magnitudes(blocks, step, summaries, summaries + count, Picks.Pointer, lowBit);
            }
        }
    }

    /// <summary>Each kernel narrows a block to bytes, then sorts the bytes into zigzag order, a vector at a time.</summary>
    private static class Vectors<TV, TS>
        where TV : struct
        where TS : struct, ISimd<TV>
    {
        [MethodImpl(Jit.Kernel)]
        public static void Values(short* block, nint step, BlockSummary* summary, BlockSummary* end, byte* picks)
        {
            for (; summary < end; summary++, block += step)
            {
                byte* bytes = (byte*)summary;
                for (int at = 0; at < 64; at += TS.Bytes)
                {
                    TS.Store(TS.GroupHalves(TS.PackSigned16(TS.Load(block + at), TS.Load(block + at + (TS.Bytes / 2)))), bytes + at);
                }

                TV a = TS.LoadLane(bytes), b = TS.LoadLane(bytes + 16), c = TS.LoadLane(bytes + 32), d = TS.LoadLane(bytes + 48);
                ulong zero = 0;
                for (int at = 0; at < 64; at += TS.Bytes)
                {
                    TV sorted = Pick(a, b, c, d, picks + at);
                    TS.Store(sorted, bytes + at);
                    zero |= TS.ZeroBytes(sorted) << at;
                }

                summary->NonZero = ~zero;
            }
        }

        [MethodImpl(Jit.Kernel)]
        public static void Magnitudes(short* block, nint step, BlockSummary* summary, BlockSummary* end, byte* picks, int lowBit)
        {
            for (; summary < end; summary++, block += step)
            {
                byte* bytes = (byte*)summary;
                for (int at = 0; at < 64; at += TS.Bytes)
                {
                    TS.Store(
                        TS.GroupHalves(TS.Pack16(TwoBits(block + at, lowBit), TwoBits(block + at + (TS.Bytes / 2), lowBit))), bytes + at);
                }

                TV a = TS.LoadLane(bytes), b = TS.LoadLane(bytes + 16), c = TS.LoadLane(bytes + 32), d = TS.LoadLane(bytes + 48);
                ulong even = 0, small = 0;
                for (int at = 0; at < 64; at += TS.Bytes)
                {
                    TV sorted = Pick(a, b, c, d, picks + at);
                    even |= TS.ZeroBytes(TS.And(sorted, TS.Splat16(0x0101))) << at;
                    small |= TS.ZeroBytes(TS.And(sorted, TS.Splat16(0x0202))) << at;
                }

                summary->NonZero = ~(even & small);
                summary->Odd = ~even;
                summary->AboveOne = ~small;
            }
        }

        /// <summary>Magnitudes above 3 become 2 or 3, keeping their lowest bit.</summary>
        [MethodImpl(Jit.Inline)]
        private static TV TwoBits(short* coefficients, int lowBit)
        {
            TV magnitude = TS.ShiftRightUnsigned16(TS.Abs16(TS.Load(coefficients)), lowBit);
            return TS.Min16(magnitude, TS.Or(TS.And(magnitude, TS.Splat16(1)), TS.Splat16(2)));
        }

        [MethodImpl(Jit.Inline)]
        private static TV Pick(TV a, TV b, TV c, TV d, byte* picks) => TS.Or(
            TS.Or(TS.Shuffle(a, TS.Load(picks)), TS.Shuffle(b, TS.Load(picks + 64))),
            TS.Or(TS.Shuffle(c, TS.Load(picks + 128)), TS.Shuffle(d, TS.Load(picks + 192))));
    }
}
