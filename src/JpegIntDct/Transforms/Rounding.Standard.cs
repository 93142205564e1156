using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms;

// Division at the two widths that .NET Standard uses.
internal static partial class Rounding
{
    [MethodImpl(Jit.Inline)]
    public static short Divide(long value, long divisor) =>
        short.CreateSaturating((value + (value < 0 ? -(divisor >> 1) : divisor >> 1)) / divisor);

    public static short Divide(BigInteger value, BigInteger divisor) =>
        (short)BigInteger.Max(BigInteger.Min((value + (value.Sign * (divisor >> 1))) / divisor, short.MaxValue), short.MinValue);
}
