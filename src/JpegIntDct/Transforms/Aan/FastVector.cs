using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Aan;

/// <summary>A vector of 16-bit <see cref="FastNumber{T}"/>.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct FastVector<TV, TS>(TV bits) :
    IAdditionOperators<FastVector<TV, TS>, FastVector<TV, TS>, FastVector<TV, TS>>,
    ISubtractionOperators<FastVector<TV, TS>, FastVector<TV, TS>, FastVector<TV, TS>>,
    IMultiplyOperators<FastVector<TV, TS>, float, FastVector<TV, TS>>
    where TV : struct
    where TS : struct, ISimd<TV>
{
    public readonly TV Bits = bits;

    [MethodImpl(Jit.Inline)]
    public static FastVector<TV, TS> operator +(FastVector<TV, TS> a, FastVector<TV, TS> b) => new(TS.Add16(a.Bits, b.Bits));

    [MethodImpl(Jit.Inline)]
    public static FastVector<TV, TS> operator -(FastVector<TV, TS> a, FastVector<TV, TS> b) => new(TS.Subtract16(a.Bits, b.Bits));

    [MethodImpl(Jit.Inline)]
    public static FastVector<TV, TS> operator *(FastVector<TV, TS> a, float factor)
    {
        TV product = TS.MultiplyHighSigned(TS.ShiftLeft16(a.Bits, 2), TS.Splat16(FastFactor.High(factor)));
        return new(FastFactor.IsSplit(factor) ? TS.Subtract16(product, a.Bits) : product);
    }
}
