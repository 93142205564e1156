using System.Numerics;
using JpegIntDct.Transforms.Integer;

namespace JpegIntDct.Transforms.Forms;

/// <summary>
/// The odd half of an orthogonal solution as two rotations, which absorb any common factors, so that (e, f) and (g, h) have none:
/// (G, E, C, A) = (b·e, (b + a)·f, (b − a)·f, a·e) = ((c + d)·h, c·g, d·g, (c − d)·h).
/// </summary>
internal readonly record struct RotationParameters(long A, long B, long C, long D, long E, long F, long G, long H)
{
    /// <remarks>
    /// GE = GC + CA + AE says that E : C = (G + A) : (G − A) and G : A = (E + C) : (E − C). The divisions are exact because
    /// G, E, C and A are all odd or all even, which follows from the sum of their squares being a multiple of 4.
    /// </remarks>
    public static RotationParameters Of(SevenIntegers n)
    {
        long outer = Divisor(n.G, n.A), inner = Divisor(n.E, n.C);
        long a = n.A / outer, b = n.G / outer, c = n.E / inner, d = n.C / inner;
        long f = n.C / (b - a), h = n.A / (c - d), first = Divisor(outer, f), second = Divisor(inner, h);
        return new(first * a, first * b, second * c, second * d, outer / first, f / first, inner / second, h / second);
    }

    private static long Divisor(long x, long y) => (long)BigInteger.GreatestCommonDivisor(x, y);
}

/// <summary>Ligtenberg and Vetterli's form of an orthogonal solution: three rotations, and eight products in place of √2.</summary>
internal readonly struct RotationForm<T>(SevenIntegers n, RotationParameters p, Func<long, T> constant) : IForm<T>
    where T : IAdditionOperators<T, T, T>, ISubtractionOperators<T, T, T>, IMultiplyOperators<T, T, T>
{
    private readonly T _flat = constant(n.D), _e = constant(p.E), _f = constant(p.F), _g = constant(p.G), _h = constant(p.H);
    private readonly Rotation<T> _even = new(n.B, n.F, constant), _outer = new(p.A, p.B, constant), _inner = new(p.C, p.D, constant);

    public void Forward(ref Line<T> x)
    {
        T a0 = x.X0 + x.X7, a4 = x.X1 + x.X2, a3 = x.X3 + x.X4, a5 = x.X5 + x.X6;
        T b0 = x.X0 - x.X7, b4 = x.X1 - x.X2, b3 = x.X3 - x.X4, b5 = x.X5 - x.X6;
        T c0 = a0 + a3, c1 = a4 + a5, c4 = b4 + b5, d4 = a4 - a5;
        (x.X0, x.X4) = (_flat * (c0 + c1), _flat * (c0 - c1));
        _even.Apply(b4 - b5, a0 - a3, out x.X2, out x.X6);
        _outer.Apply((_e * b3) + (_f * c4), (_e * b0) + (_f * d4), out x.X1, out x.X7);
        _inner.Apply((_g * b3) - (_h * c4), (_g * b0) - (_h * d4), out x.X5, out x.X3);
    }

    public void Inverse(ref Line<T> x)
    {
        T c0 = _flat * (x.X0 + x.X4), c1 = _flat * (x.X0 - x.X4);
        _even.Apply(x.X6, x.X2, out T d0, out T d1);
        _outer.Apply(x.X7, x.X1, out T x4, out T x2);
        _inner.Apply(x.X3, x.X5, out T x5, out T x3);
        T b3 = (_e * x2) + (_g * x3), c4 = (_f * x2) - (_h * x3), b0 = (_e * x4) + (_g * x5), d4 = (_f * x4) - (_h * x5);
        T a0 = c0 + d0, a3 = c0 - d0, a4 = c1 + d4, a5 = c1 - d4, b4 = c4 + d1, b5 = c4 - d1;
        (x.X0, x.X1, x.X3, x.X5) = (a0 + b0, a4 + b4, a3 + b3, a5 + b5);
        (x.X7, x.X2, x.X4, x.X6) = (a0 - b0, a4 - b4, a3 - b3, a5 - b5);
    }
}
