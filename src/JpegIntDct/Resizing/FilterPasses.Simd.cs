using JpegIntDct.Vectors;

namespace JpegIntDct.Resizing;

// Runs the passes on vectors.
internal static unsafe partial class FilterPasses
{
    [MethodImpl(Jit.Inline)]
    private static bool TryDownKernel(byte* input, int* starts, int* pairs, int pairCount, short* output, int width) =>
        Simd.TryRun(new DownKernel(input, starts, pairs, pairCount, output, width));

    [MethodImpl(Jit.Inline)]
    private static bool TryAcrossKernel(
        byte* input, int inputStride, int* first, int* pairs, FixedFilter filter, byte* output, int outputStride, byte* columns) =>
        Simd.TryRun(
            new AcrossKernel(input, inputStride, first, pairs, filter.Taps / 2, output, outputStride, filter.First.Length, columns));
}
