using System.Runtime.Intrinsics;
using JpegIntDct.Lossless.Coding;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Photo;

/// <summary>
/// The multiplications of the two filters, on sixteen 16-bit lanes. All sums wrap, so every instruction set gives the same bits.
/// Without 256-bit registers the runtime splits the other operations on <see cref="V256"/> in two by itself.
/// </summary>
internal static partial class FilterMath
{
    /// <summary>Clamps a value to the range that <see cref="Scale"/> allows for its second operand.</summary>
    [MethodImpl(Jit.Inline)]
    public static short Factor(long value) => (short)Branchless.Clamp(value, -short.MaxValue, short.MaxValue);

    /// <summary>Two values in the first two lanes, and zeros in the rest.</summary>
    [MethodImpl(Jit.Inline)]
    public static V256 FirstLanes(int first, int second) => Vector256.CreateScalar((ushort)first | (second << 16)).AsInt16();
}
