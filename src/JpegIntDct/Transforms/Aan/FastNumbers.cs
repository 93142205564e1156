using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Aan;

/// <summary>The numbers of the fast DCT: a factor has 8 fractional bits, and a product is rounded down.</summary>
/// <remarks>
/// As <see cref="short"/> they follow libjpeg-turbo's x86 vector code, which multiplies 4 times the value by 64 times the factor
/// and keeps the high half. Values above 14 bits wrap around there. A factor below −2 does not fit, so x·f becomes x·(f + 1) − x.
/// </remarks>
[method: MethodImpl(Jit.Inline)]
internal readonly partial struct FastNumber<T>(long value) :
    IAdditionOperators<FastNumber<T>, FastNumber<T>, FastNumber<T>>,
    ISubtractionOperators<FastNumber<T>, FastNumber<T>, FastNumber<T>>,
    IMultiplyOperators<FastNumber<T>, float, FastNumber<T>>
    where T : unmanaged
{
    /// <summary>The value, wrapped to the width of <typeparamref name="T"/>: <see cref="short"/> or <see cref="long"/>.</summary>
    public readonly long Value = typeof(T) == typeof(short) ? (short)value : value;

    [MethodImpl(Jit.Inline)]
    public static FastNumber<T> operator +(FastNumber<T> a, FastNumber<T> b) => new(a.Value + b.Value);

    [MethodImpl(Jit.Inline)]
    public static FastNumber<T> operator -(FastNumber<T> a, FastNumber<T> b) => new(a.Value - b.Value);

    [MethodImpl(Jit.Inline)]
    public static FastNumber<T> operator *(FastNumber<T> a, float factor)
    {
        long product = (new FastNumber<T>(a.Value << 2).Value * FastFactor.High(factor)) >> 16;
        return new(FastFactor.IsSplit(factor) ? product - a.Value : product);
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
