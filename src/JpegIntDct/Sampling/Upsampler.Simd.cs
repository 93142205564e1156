using JpegIntDct.Vectors;

namespace JpegIntDct.Sampling;

// Runs 8-bit samples on vectors.
internal readonly unsafe partial record struct Upsampler
{
    [MethodImpl(Jit.Inline)]
    private bool TryKernel(byte* near, byte* far, bool isLower, byte* output, int width) =>
        Simd.TryRun(new Kernel(this, near, far, isLower, output, width));

    private readonly struct Kernel(Upsampler how, byte* near, byte* far, bool isLower, byte* output, int width) : IKernel
    {
        [MethodImpl(Jit.Inline)]
        public void Run<TV, TS>()
            where TV : struct
            where TS : struct, ISimd<TV>
        {
            if (!how.IsSmooth)
            {
                UpsampleLanes<TV, TS>.Repeat(near, output, width);
            }
            else if (how.Across == 2)
            {
                UpsampleLanes<TV, TS>.Across(near, far, output, width, how.Bias(0), how.Bias(1));
            }
            else
            {
                UpsampleLanes<TV, TS>.Down(near, far, output, width, isLower ? 2 : 1);
            }
        }
    }
}
