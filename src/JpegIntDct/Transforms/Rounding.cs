using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms;

/// <summary>Rounding to the nearest 16-bit integer: halves go away from zero, and what does not fit saturates.</summary>
internal static partial class Rounding
{
    [MethodImpl(Jit.Inline)]
    public static short Nearest(double value) =>
        (short)Math.Clamp(Math.Round(value, MidpointRounding.AwayFromZero), short.MinValue, short.MaxValue);
}
