using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Forms;

/// <summary>The products of H.264's 8×8 transform, (12, 10, 6, 3; 8, 4; 8), exactly and without multiplication.</summary>
internal readonly struct H264Products<T> : IProducts<T>
    where T : IAdditionOperators<T, T, T>, ISubtractionOperators<T, T, T>, IShiftOperators<T, int, T>
{
    [MethodImpl(Jit.Inline)]
    public T Flat(T x) => x << 3;

    [MethodImpl(Jit.Inline)]
    public void Even(T x, T y, out T first, out T second) => (first, second) = (((x << 1) + y) << 2, (x - (y << 1)) << 2);

    [MethodImpl(Jit.Inline)]
    public void Odd(ref T w, ref T x, ref T y, ref T z)
    {
        T p = ((w + x + y) << 1) + w, q = ((w - y - z) << 1) - y, r = ((w - x + z) << 1) - x, s = ((x - y + z) << 1) + z;
        (w, x, y, z) = ((p << 2) + s, (q << 2) + r, (r << 2) - q, p - (s << 2));
    }
}

/// <summary>The products of the integer cosine transform (5, 3, 2, 1; 3, 1; 1), without multiplication.</summary>
internal readonly struct IctProducts<T> : IProducts<T>
    where T : IAdditionOperators<T, T, T>, ISubtractionOperators<T, T, T>, IShiftOperators<T, int, T>
{
    [MethodImpl(Jit.Inline)]
    public T Flat(T x) => x;

    [MethodImpl(Jit.Inline)]
    public void Even(T x, T y, out T first, out T second) => (first, second) = ((x << 1) + x + y, x - y - (y << 1));

    [MethodImpl(Jit.Inline)]
    public void Odd(ref T w, ref T x, ref T y, ref T z)
    {
        T p = w + x + y, q = w - y - z, r = w - x + z, s = x - y + z;
        (w, x, y, z) = (((p + w) << 1) + w + x + z, ((q - y) << 1) + w - x - y, ((r - x) << 1) + y + z - x, w + y - z - ((s + z) << 1));
    }
}
