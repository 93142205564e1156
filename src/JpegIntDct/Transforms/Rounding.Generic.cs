using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms;

// Division of integers of any width.
internal static partial class Rounding
{
    [MethodImpl(Jit.Inline)]
    public static short Divide<T>(T value, T divisor)
        where T : IBinaryInteger<T>
    {
        // The sign is unpredictable, so it is applied as a mask and not with a branch.
        T sign = -T.CreateTruncating(T.IsNegative(value) ? 1 : 0);
        return short.CreateSaturating((value + (((divisor >> 1) ^ sign) - sign)) / divisor);
    }
}
