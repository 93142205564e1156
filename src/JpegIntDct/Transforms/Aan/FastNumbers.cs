using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Aan;

/// <summary>The numbers of the fast DCT: a factor has 8 fractional bits, and a product is rounded down.</summary>
/// <remarks>
/// As <see cref="short"/> they follow libjpeg-turbo's x86 vector code, which multiplies 4 times the value by 64 times the factor
/// and keeps the high half. Values above 14 bits wrap around there. A factor below −2 does not fit, so x·f becomes x·(f + 1) − x.
/// </remarks>
internal readonly record struct FastNumber<T>(T Value) :
    IAdditionOperators<FastNumber<T>, FastNumber<T>, FastNumber<T>>,
    ISubtractionOperators<FastNumber<T>, FastNumber<T>, FastNumber<T>>,
    IMultiplyOperators<FastNumber<T>, float, FastNumber<T>>
    where T : IBinaryInteger<T>
{
    [MethodImpl(Jit.Inline)]
    public static FastNumber<T> operator +(FastNumber<T> a, FastNumber<T> b) => new(a.Value + b.Value);

    [MethodImpl(Jit.Inline)]
    public static FastNumber<T> operator -(FastNumber<T> a, FastNumber<T> b) => new(a.Value - b.Value);

    [MethodImpl(Jit.Inline)]
    public static FastNumber<T> operator *(FastNumber<T> a, float factor)
    {
        T product = T.CreateTruncating((long.CreateTruncating(a.Value << 2) * FastFactor.High(factor)) >> 16);
        return new(FastFactor.IsSplit(factor) ? product - a.Value : product);
    }
}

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

/// <summary>The fixed-point form of a constant factor. The compiler works it out.</summary>
internal static class FastFactor
{
    [MethodImpl(Jit.Inline)]
    public static bool IsSplit(float factor) => factor < -2;

    [MethodImpl(Jit.Inline)]
    public static int High(float factor) => 64 * (int)MathF.Round(256 * (IsSplit(factor) ? factor + 1 : factor));
}
