using System.Numerics;

namespace JpegIntDct;

/// <summary>Rounding to the nearest 16-bit integer: halves go away from zero, and what does not fit saturates.</summary>
internal static class Rounding
{
    [MethodImpl(Jit.Inline)]
    public static short Divide<T>(T value, T divisor)
        where T : IBinaryInteger<T>
    {
        T magnitude = (T.Abs(value) + (divisor >> 1)) / divisor;
        return short.CreateSaturating(T.IsNegative(value) ? -magnitude : magnitude);
    }

    [MethodImpl(Jit.Inline)]
    public static short Nearest(double value) => short.CreateSaturating(Math.Round(value, MidpointRounding.AwayFromZero));
}
