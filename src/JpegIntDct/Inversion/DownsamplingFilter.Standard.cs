namespace JpegIntDct.Inversion;

// .NET Standard has no vectors, so the definition runs.
internal sealed unsafe partial class DownsamplingFilter
{
    private static bool TryKernel(byte* from, int fromStride, byte* to, int toStride, int width, McuComponent part, sbyte* weights) =>
        false;
}
