using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms;

/// <summary>Rounding to the nearest 16-bit integer: halves go away from zero, and what does not fit saturates.</summary>
internal static class Rounding
{
    [MethodImpl(Jit.Inline)]
    public static short Divide<T>(T value, T divisor)
        where T : IBinaryInteger<T>
    {
        // The sign is unpredictable, so it is applied as a mask and not with a branch.
        T sign = -T.CreateTruncating(T.IsNegative(value) ? 1 : 0);
        return short.CreateSaturating((value + (((divisor >> 1) ^ sign) - sign)) / divisor);
    }

    [MethodImpl(Jit.Inline)]
    public static short Nearest(double value) =>
        (short)Math.Clamp((int)Math.Round(value, MidpointRounding.AwayFromZero), short.MinValue, short.MaxValue);
}
