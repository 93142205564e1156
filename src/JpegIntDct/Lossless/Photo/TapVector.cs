using System.Runtime.Intrinsics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Photo;

/// <summary>The taps or the weights of a <see cref="MeanFilter"/>: <see cref="Taps.MeanCount"/> 16-bit values whose sums wrap.</summary>
internal struct TapVector
{
    public V256 A;
    public V256 B;
    public V256 C;

    [MethodImpl(Jit.Inline)]
    public void Add(in TapVector other)
    {
        A += other.A;
        B += other.B;
        C += other.C;
    }

    [MethodImpl(Jit.Inline)]
    public readonly int Dot(in TapVector other) =>
        Vector256.Sum(FilterMath.Products(B, other.B) + FilterMath.Products(C, other.C) + FilterMath.Products(A, other.A));

    /// <summary>The sum of the absolute values. Each loses its two low bits first, so that adding A, B and C cannot overflow.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly int L1Norm() =>
        Vector256.Sum(
            FilterMath.Products(
                (Vector256.Abs(B) >>> 2) + (Vector256.Abs(C) >>> 2) + (Vector256.Abs(A) >>> 2), Vector256.Create((short)4)));

    [MethodImpl(Jit.Inline)]
    public readonly TapVector Scaled(short factor)
    {
        V256 lanes = Vector256.Create(factor);
        return new TapVector { A = FilterMath.Scale(A, lanes), B = FilterMath.Scale(B, lanes), C = FilterMath.Scale(C, lanes) };
    }
}
