using JpegIntDct.Vectors;

namespace System.Runtime.Intrinsics;

/// <summary>As much of <c>Vector256&lt;short&gt;</c> as the lossless filters use. Each word holds four lanes.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct SixteenShorts(ulong first, ulong second, ulong third, ulong fourth)
{
    private const ulong Ones = 0x0001_0001_0001_0001, Signs = Ones << 15;

    private readonly ulong _a = first, _b = second, _c = third, _d = fourth;

    public static V256 Zero => default;

    public static V256 Indices => new(0x0003_0002_0001_0000, 0x0007_0006_0005_0004, 0x000B_000A_0009_0008, 0x000F_000E_000D_000C);

    public static V256 operator +(in V256 x, in V256 y) => new(Add(x._a, y._a), Add(x._b, y._b), Add(x._c, y._c), Add(x._d, y._d));

    public static V256 operator -(in V256 x, in V256 y) => x + new V256(~y._a, ~y._b, ~y._c, ~y._d) + Splat(1);

    public static V256 operator &(in V256 x, in V256 y) => new(x._a & y._a, x._b & y._b, x._c & y._c, x._d & y._d);

    public static V256 operator >>>(in V256 x, int count)
    {
        ulong kept = Ones * (0xFFFFUL >> count);
        return new((x._a >> count) & kept, (x._b >> count) & kept, (x._c >> count) & kept, (x._d >> count) & kept);
    }

    public static V256 Splat(short value)
    {
        ulong word = Ones * (ushort)value;
        return new(word, word, word, word);
    }

    public V256 Abs() => new(Abs(_a), Abs(_b), Abs(_c), Abs(_d));

    public V256 AsInt16() => this;

    /// <summary>The sign bits are added apart, so that no carry crosses into the next lane.</summary>
    [MethodImpl(Jit.Inline)]
    private static ulong Add(ulong x, ulong y) => ((x & ~Signs) + (y & ~Signs)) ^ ((x ^ y) & Signs);

    [MethodImpl(Jit.Inline)]
    private static ulong Abs(ulong x)
    {
        ulong negative = (x >> 15) & Ones;
        return (x ^ (negative * 0xFFFF)) + negative;
    }
}

internal static unsafe class Vector256
{
    public static V256 Create(short value) => V256.Splat(value);

    public static V256 CreateScalar(int value) => new((uint)value, 0, 0, 0);

    public static V256 CreateScalar(ulong value) => new(value, 0, 0, 0);

    public static V256 Load(short* source) => *(V256*)source;

    public static V256 Abs(in V256 x) => x.Abs();

    /// <summary>The scalar <c>FilterMath.Products</c> has summed its lanes already.</summary>
    public static int Sum(int sum) => sum;

    public static V256 LessThan(V256 x, V256 y)
    {
        for (int i = 0; i < 16; i++)
        {
            ((short*)&x)[i] = (short)(((short*)&x)[i] < ((short*)&y)[i] ? -1 : 0);
        }

        return x;
    }
}
