using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Sampling;

// Runs 8-bit samples on vectors.
internal readonly unsafe partial record struct Downsampler
{
    [MethodImpl(Jit.Inline)]
    private bool TryKernel(SampleRows ring, int y, Span<byte> output, int width)
    {
        if (IsSmoothing && Simd128.IsSupported)
        {
            SmoothingLanes.Row(ring, y, output, width, Across, Smoothing);
            return true;
        }

        if (IsSmoothing || Across > 2 || Down > 2)
        {
            return false;
        }

        int room = InputRoom(width);
        fixed (byte* upper = ring.Row(InRing(y))[..room], lower = ring.Row(InRing(y + Down - 1))[..room],
            to = output[..(width + Simd.Margin)])
        {
            return Simd.TryRun(new Kernel(this, upper, lower, to, width));
        }
    }

    /// <summary>A single row counts twice. The last vector runs over into the rows' spare room.</summary>
    private readonly struct Kernel(Downsampler how, byte* upper, byte* lower, byte* output, int width) : IKernel
    {
        [MethodImpl(Jit.Kernel)]
        public void Run<TV, TS>()
            where TV : struct
            where TS : struct, ISimd<TV>
        {
            TV ones = TS.Splat16(0x0101), bias = how.Across == 1 ? TS.Splat16(1) : TS.SplatPair(how.Down - 1, 2);
            byte* a = upper, b = lower, to = output, end = output + width;
            for (; how.Across == 2 && to < end; a += 2 * TS.Bytes, b += 2 * TS.Bytes, to += TS.Bytes)
            {
                TV low = TS.Add16(TS.MultiplyAddBytes(TS.Load(a), ones), TS.MultiplyAddBytes(TS.Load(b), ones));
                TV high = TS.Add16(TS.MultiplyAddBytes(TS.Load(a + TS.Bytes), ones), TS.MultiplyAddBytes(TS.Load(b + TS.Bytes), ones));
                TS.Store(TS.GroupHalves(TS.Pack16(TS.ShiftRight16(TS.Add16(low, bias), 2), TS.ShiftRight16(TS.Add16(high, bias), 2))), to);
            }

            for (; to < end; a += TS.Bytes, b += TS.Bytes, to += TS.Bytes)
            {
                TV low = TS.MultiplyAddBytes(TS.ZipLow8(TS.Load(a), TS.Load(b)), ones),
                    high = TS.MultiplyAddBytes(TS.ZipHigh8(TS.Load(a), TS.Load(b)), ones);
                TS.Store(TS.Pack16(TS.ShiftRight16(TS.Add16(low, bias), 1), TS.ShiftRight16(TS.Add16(high, bias), 1)), to);
            }
        }
    }
}
