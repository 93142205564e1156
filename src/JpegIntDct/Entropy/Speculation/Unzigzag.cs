using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Speculation;

/// <summary>Copies blocks from zigzag order to natural order.</summary>
internal static unsafe partial class Unzigzag
{
    [MethodImpl(Jit.Kernel)]
    internal static void Define(short* from, nint fromStep, short* to, nint toStep, int count)
    {
        for (; count > 0; count--, from += fromStep, to += toStep)
        {
            for (int k = 0; k < 64; k++)
            {
                to[ZigZag.Natural[k]] = from[k];
            }
        }
    }
}
