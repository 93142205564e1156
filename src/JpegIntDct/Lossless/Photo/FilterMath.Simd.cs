using System.Runtime.Intrinsics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Photo;

// The products, at the widest vectors that the processor has.
internal static partial class FilterMath
{
    /// <summary>The sum of each pair of products, in eight 32-bit lanes.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector256<int> Products(V256 a, V256 b) =>
        (Simd256.IsSupported ? Simd256.MultiplyAdd(a, b) : Simd128.IsSupported ? ProductsByHalves(a, b) : ProductsScalar(a, b)).AsInt32();

    /// <summary>(a·b + 16384) >> 15 in each lane, where b is not −32768.</summary>
    [MethodImpl(Jit.Inline)]
    public static V256 Scale(V256 a, V256 b) =>
        Simd256.IsSupported ? Simd256.MultiplyRound(a, b) : Simd128.IsSupported ? ScaleByHalves(a, b) : ScaleScalar(a, b);

    [MethodImpl(Jit.Inline)]
    private static V256 ProductsByHalves(V256 a, V256 b) =>
        Vector256.Create(Simd128.MultiplyAdd(a.GetLower(), b.GetLower()), Simd128.MultiplyAdd(a.GetUpper(), b.GetUpper()));

    [MethodImpl(Jit.Inline)]
    private static V256 ScaleByHalves(V256 a, V256 b) =>
        Vector256.Create(Simd128.MultiplyRound(a.GetLower(), b.GetLower()), Simd128.MultiplyRound(a.GetUpper(), b.GetUpper()));

    internal static V256 ProductsScalar(V256 a, V256 b)
    {
        Span<int> sums = stackalloc int[8];
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] = (a[2 * i] * b[2 * i]) + (a[(2 * i) + 1] * b[(2 * i) + 1]);
        }

        return Vector256.Create<int>(sums).AsInt16();
    }

    internal static V256 ScaleScalar(V256 a, V256 b)
    {
        Span<short> scaled = stackalloc short[16];
        for (int i = 0; i < scaled.Length; i++)
        {
            scaled[i] = (short)(((a[i] * b[i]) + 16384) >> 15);
        }

        return Vector256.Create<short>(scaled);
    }
}
