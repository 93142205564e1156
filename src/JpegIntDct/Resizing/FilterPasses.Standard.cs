namespace JpegIntDct.Resizing;

// .NET Standard has no vectors, so the definition runs.
internal static unsafe partial class FilterPasses
{
    private static bool TryDownKernel(byte* input, int* starts, int* pairs, int pairCount, short* output, int width) => false;

    private static bool TryAcrossKernel(
        byte* input, int inputStride, int* first, int* pairs, FixedFilter filter, byte* output, int outputStride, byte* columns) => false;
}
