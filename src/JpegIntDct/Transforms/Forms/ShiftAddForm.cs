using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Forms;

/// <summary>
/// Loeffler, Ligtenberg and Moschytz's factoring, with each of its three rotations scaled until both factors are short binary
/// fractions. The fractions are those that Reznik, Hinds, Zhang, Yu and Ni chose for ISO/IEC 23002-2.
/// Each frequency is left with a scale of its own.
/// </summary>
/// <remarks>A pass is not inlined, because on vectors it would use up its caller's inlining budget, and leave operators as calls.</remarks>
internal readonly struct ShiftAddForm<T> : IForm<T>
    where T : IAdditionOperators<T, T, T>, ISubtractionOperators<T, T, T>, IShiftOperators<T, int, T>
{
    [MethodImpl(Jit.Kernel)]
    public void Forward(ref Line<T> x)
    {
        T s0 = x.X0 + x.X7, s1 = x.X1 + x.X6, s2 = x.X2 + x.X5, s3 = x.X3 + x.X4, c0 = s0 + s3, c1 = s1 + s2;
        (T d0Cos, T d0Sin) = By22Degrees(s0 - s3);
        (T d1Cos, T d1Sin) = By22Degrees(s1 - s2);
        (T b0Cos, T b0Sin) = By34Degrees(x.X0 - x.X7);
        (T b3Cos, T b3Sin) = By34Degrees(x.X3 - x.X4);
        (T b1Cos, T b1Sin) = By11Degrees(x.X1 - x.X6);
        (T b2Cos, T b2Sin) = By11Degrees(x.X2 - x.X5);
        T p = b0Cos - b3Sin, q = b2Cos + b1Sin, r = b0Sin + b3Cos, s = b1Cos - b2Sin, high = p + q, low = r + s;
        (x.X0, x.X4, x.X2, x.X6) = (c0 + c1, c0 - c1, d0Cos + d1Sin, d0Sin - d1Cos);
        (x.X1, x.X7, x.X3, x.X5) = (high + low, high - low, p - q, r - s);
    }

    [MethodImpl(Jit.Kernel)]
    public void Inverse(ref Line<T> x)
    {
        T c0 = x.X0 + x.X4, c1 = x.X0 - x.X4, high = x.X1 + x.X7, low = x.X1 - x.X7;
        (T twoCos, T twoSin) = By22Degrees(x.X2);
        (T sixCos, T sixSin) = By22Degrees(x.X6);
        (T pCos, T pSin) = By34Degrees(high + x.X3);
        (T rCos, T rSin) = By34Degrees(low + x.X5);
        (T qCos, T qSin) = By11Degrees(high - x.X3);
        (T sCos, T sSin) = By11Degrees(low - x.X5);
        T d0 = twoCos + sixSin, d1 = twoSin - sixCos, s0 = c0 + d0, s1 = c1 + d1, s2 = c1 - d1, s3 = c0 - d0;
        T b0 = pCos + rSin, b1 = sCos + qSin, b2 = qCos - sSin, b3 = rCos - pSin;
        (x.X0, x.X1, x.X2, x.X3) = (s0 + b0, s1 + b1, s2 + b2, s3 + b3);
        (x.X7, x.X6, x.X5, x.X4) = (s0 - b0, s1 - b1, s2 - b2, s3 - b3);
    }

    /// <summary>113/128 and 719/4096 of a value.</summary>
    [MethodImpl(Jit.Inline)]
    private static (T Cos, T Sin) By11Degrees(T value)
    {
        T part = (value >> 3) - (value >> 7);
        return (value - part, part + ((part - (value >> 11)) >> 1));
    }

    /// <summary>99/128 and 41/128 of a value.</summary>
    [MethodImpl(Jit.Inline)]
    private static (T Cos, T Sin) By22Degrees(T value)
    {
        T whole = value + (value >> 5), quarter = whole >> 2;
        return (whole - quarter, quarter + (value >> 4));
    }

    /// <summary>1533/2048 and 1/2 of a value.</summary>
    [MethodImpl(Jit.Inline)]
    private static (T Cos, T Sin) By34Degrees(T value)
    {
        T most = value - (value >> 9);
        return (most - (most >> 2), value >> 1);
    }
}
