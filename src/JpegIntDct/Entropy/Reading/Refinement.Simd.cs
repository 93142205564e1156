using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Reading;

// Refines blocks on vectors.
internal unsafe partial struct Refinement
{
    /// <summary>For each coefficient in natural order, which byte of a mask has its bit; and then that bit.</summary>
    private static readonly PinnedArray<ushort> Places = MakePlaces();

    [MethodImpl(Jit.Inline)]
    private static bool TryKernel(Refinement* refinements, short* blocks, int count, int bit) =>
        Simd.TryRun(new Kernel(refinements, blocks, count, bit));

    private static PinnedArray<ushort> MakePlaces()
    {
        var places = new PinnedArray<ushort>(2 * 64);
        for (int k = 0; k < 64; k++)
        {
            // The low byte of each element comes from Moved, and the high byte from Negative.
            places.Span[ZigZag.Natural[k]] = (ushort)((k / 8 * 0x0101) + 0x0800);
            places.Span[64 + ZigZag.Natural[k]] = (ushort)(0x0101 << (k % 8));
        }

        return places;
    }

    private readonly struct Kernel(Refinement* refinements, short* blocks, int count, int bit) : IKernel
    {
        [MethodImpl(Jit.Kernel)]
        public void Run<TV, TS>()
            where TV : struct
            where TS : struct, ISimd<TV>
        {
            ushort* places = Places.Pointer;
            TV step = TS.Splat16(bit), one = TS.Splat16(1);
            short* block = blocks;
            for (Refinement* next = refinements, end = next + count; next < end; next++, block += 64)
            {
                TV masks = TS.LoadLane(next);
                for (int at = 0; at < 64; at += TS.Bytes / 2)
                {
                    TV flags = TS.And(TS.Shuffle(masks, TS.Load(places + at)), TS.Load(places + 64 + at)), value = TS.Load(block + at);
                    TV change = TS.Multiply16(TS.Min16(flags, one), TS.Xor(TS.And(value, step), step));
                    TV down = TS.ShiftRight16(TS.Or(value, TS.Subtract16(default, TS.ShiftRightUnsigned16(flags, 8))), 15);
                    TS.Store(TS.Add16(value, TS.Subtract16(TS.Xor(change, down), down)), block + at);
                }
            }
        }
    }
}
