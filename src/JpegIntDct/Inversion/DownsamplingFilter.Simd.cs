using System.Runtime.Intrinsics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Inversion;

// Runs 8-bit samples on vectors.
internal sealed unsafe partial class DownsamplingFilter
{
    [MethodImpl(Jit.Inline)]
    private static bool TryKernel(byte* from, int fromStride, byte* to, int toStride, int width, McuComponent part, sbyte* weights) =>
        Simd.TryRun(new Kernel(from, fromStride, to, toStride, width, part.Height, part.Upsampler.Down == 2, weights));

    /// <summary>A lane is one row of one block's pixels. Sums of 64ths wrap, but fit 16 bits again once they are centred.</summary>
    private readonly struct Kernel(byte* from, nint fromStride, byte* to, nint toStride, nint width, int height, bool halvesRows,
        sbyte* weights) : IKernel
    {
        [MethodImpl(Jit.Kernel)]
        public void Run<TV, TS>()
            where TV : struct
            where TS : struct, ISimd<TV>
        {
            TV own = TS.LoadLane(weights), beside = TS.LoadLane(weights + 16);
            for (nint x = 0; x < width; x += TS.Bytes / 2)
            {
                byte* row = from + (2 * x);
                TV above = default, upper = Across<TV, TS>(row, own, beside);
                for (int y = 0; y < height; y++)
                {
                    TV sum;
                    if (halvesRows)
                    {
                        sbyte* w = weights + (2 * (y & 7));
                        TV lower = Across<TV, TS>(row + fromStride, own, beside);
                        row += y + 1 < height ? 2 * fromStride : 0;
                        TV below = Across<TV, TS>(row, own, beside);
                        sum = TS.Add16(
                            TS.Add16(TS.Multiply16(upper, TS.Splat16(w[0])), TS.Multiply16(lower, TS.Splat16(w[1]))),
                            TS.Add16(TS.Multiply16(above, TS.Splat16(w[16])), TS.Multiply16(below, TS.Splat16(w[17]))));
                        (above, upper) = (lower, below);
                    }
                    else
                    {
                        sum = TS.ShiftLeft16(Across<TV, TS>(row + (y * fromStride), own, beside), 3);
                    }

                    sum = TS.Subtract16(sum, TS.Splat16(128 * 64));
                    sum = TS.Add16(TS.Add16(sum, TS.Splat16(31)), TS.And(TS.ShiftRight16(sum, 6), TS.Splat16(1)));
                    sum = TS.Add16(TS.ShiftRight16(sum, 6), TS.Splat16(128));
                    TS.Store(TS.GroupHalves(TS.Pack16(sum, sum)), to + (y * toStride) + x);
                }
            }
        }

        [MethodImpl(Jit.Inline)]
        private static TV Across<TV, TS>(byte* row, TV own, TV beside)
            where TV : struct
            where TS : struct, ISimd<TV>
        {
            TV pixels = TS.Load(row),
                outer = TS.Shuffle(pixels, TS.SplatLane(Vector128.Create((byte)0, 2, 1, 4, 3, 6, 5, 8, 7, 10, 9, 12, 11, 14, 13, 15)));
            return TS.Add16(TS.MultiplyAddBytes(pixels, own), TS.MultiplyAddBytes(outer, beside));
        }
    }
}
