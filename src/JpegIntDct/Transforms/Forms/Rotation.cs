using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Forms;

/// <summary>(x, y) to (p·x + q·y, p·y − q·x), in three multiplications.</summary>
internal readonly struct Rotation<T>(long p, long q, Func<long, T> constant)
    where T : IAdditionOperators<T, T, T>, ISubtractionOperators<T, T, T>, IMultiplyOperators<T, T, T>
{
    private readonly T _p = constant(p), _difference = constant(q - p), _sum = constant(q + p);

    [MethodImpl(Jit.Inline)]
    public void Apply(T x, T y, out T first, out T second)
    {
        T shared = _p * (x + y);
        first = shared + (_difference * y);
        second = shared - (_sum * x);
    }
}
