using System.Runtime.Intrinsics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Photo;

/// <summary>The inputs or the weights of the mean's filter: <see cref="Taps.MeanCount"/> 16-bit values whose sums wrap.</summary>
internal struct Lanes48
{
    public V256 A;
    public V256 B;
    public V256 C;

    [MethodImpl(Jit.Inline)]
    public void Add(in Lanes48 other)
    {
        A += other.A;
        B += other.B;
        C += other.C;
    }

    [MethodImpl(Jit.Inline)]
    public readonly int Dot(in Lanes48 other) =>
        Vector256.Sum(Sixteen.Products(B, other.B) + Sixteen.Products(C, other.C) + Sixteen.Products(A, other.A));

    /// <summary>The sum of the absolute values, each without its two low bits, so that three lanes add up without overflow.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly int Size() =>
        Vector256.Sum(
            Sixteen.Products((Vector256.Abs(B) >>> 2) + (Vector256.Abs(C) >>> 2) + (Vector256.Abs(A) >>> 2), Vector256.Create((short)4)));

    [MethodImpl(Jit.Inline)]
    public readonly Lanes48 Scaled(short factor)
    {
        V256 lanes = Vector256.Create(factor);
        return new Lanes48 { A = Sixteen.Scale(A, lanes), B = Sixteen.Scale(B, lanes), C = Sixteen.Scale(C, lanes) };
    }
}
