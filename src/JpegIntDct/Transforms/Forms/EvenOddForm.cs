using System.Numerics;
using JpegIntDct.Transforms.Integer;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Forms;

/// <summary>The products of an <see cref="EvenOddForm{T, TProducts}"/>. Each is a symmetric matrix, so the inverse uses it too.</summary>
internal interface IProducts<T>
{
    /// <summary>D·x.</summary>
    T Flat(T x);

    /// <summary>(F·x + B·y, B·x − F·y).</summary>
    void Even(T x, T y, out T first, out T second);

    /// <summary>The left half of the matrix's odd rows, times (w, x, y, z).</summary>
    void Odd(ref T w, ref T x, ref T y, ref T z);
}

/// <summary>Feig and Linzer's form: even frequencies depend only on the sums of mirrored samples, odd ones on the differences.</summary>
internal struct EvenOddForm<T, TProducts>(TProducts products) : IForm<T>
    where T : IAdditionOperators<T, T, T>, ISubtractionOperators<T, T, T>
    where TProducts : struct, IProducts<T>
{
    [MethodImpl(Jit.Inline)]
    public void Forward(ref Line<T> x)
    {
        T s0 = x.X0 + x.X7, s1 = x.X1 + x.X6, s2 = x.X2 + x.X5, s3 = x.X3 + x.X4;
        T b0 = x.X0 - x.X7, b1 = x.X1 - x.X6, b2 = x.X2 - x.X5, b3 = x.X3 - x.X4;
        T c0 = s0 + s3, c1 = s1 + s2;
        x.X0 = products.Flat(c0 + c1);
        x.X4 = products.Flat(c0 - c1);
        products.Even(s0 - s3, s1 - s2, out x.X2, out x.X6);
        products.Odd(ref b0, ref b1, ref b2, ref b3);
        (x.X1, x.X3, x.X5, x.X7) = (b0, b1, b2, b3);
    }

    [MethodImpl(Jit.Inline)]
    public void Inverse(ref Line<T> x)
    {
        T c0 = products.Flat(x.X0 + x.X4), c1 = products.Flat(x.X0 - x.X4);
        products.Even(x.X2, x.X6, out T d0, out T d1);
        T b0 = x.X1, b1 = x.X3, b2 = x.X5, b3 = x.X7;
        products.Odd(ref b0, ref b1, ref b2, ref b3);
        T s0 = c0 + d0, s1 = c1 + d1, s2 = c1 - d1, s3 = c0 - d0;
        (x.X0, x.X1, x.X2, x.X3) = (s0 + b0, s1 + b1, s2 + b2, s3 + b3);
        (x.X7, x.X6, x.X5, x.X4) = (s0 - b0, s1 - b1, s2 - b2, s3 - b3);
    }
}

/// <summary>The products of any seven integers, by multiplication.</summary>
internal readonly struct Products<T>(SevenIntegers n, Func<long, T> constant) : IProducts<T>
    where T : IAdditionOperators<T, T, T>, ISubtractionOperators<T, T, T>, IMultiplyOperators<T, T, T>
{
    private readonly T _g = constant(n.G), _e = constant(n.E), _d = constant(n.D), _c = constant(n.C), _a = constant(n.A);
    private readonly Rotation<T> _even = new(n.B, n.F, constant);

    [MethodImpl(Jit.Inline)]
    public T Flat(T x) => _d * x;

    [MethodImpl(Jit.Inline)]
    public void Even(T x, T y, out T first, out T second) => _even.Apply(y, x, out first, out second);

    [MethodImpl(Jit.Inline)]
    public void Odd(ref T w, ref T x, ref T y, ref T z) => (w, x, y, z) = (
        (_g * w) + (_e * x) + ((_c * y) + (_a * z)),
        (_e * w) - (_a * x) - ((_g * y) + (_c * z)),
        (_c * w) - (_g * x) + ((_a * y) + (_e * z)),
        (_a * w) - (_c * x) + ((_e * y) - (_g * z)));
}
