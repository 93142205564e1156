using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Reals;

/// <summary>A vector of floats or doubles, as a number that a form can work on. It holds a part of a block's row in each lane.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Reals<TV, TS, TE>(TV bits) :
    IAdditionOperators<Reals<TV, TS, TE>, Reals<TV, TS, TE>, Reals<TV, TS, TE>>,
    ISubtractionOperators<Reals<TV, TS, TE>, Reals<TV, TS, TE>, Reals<TV, TS, TE>>,
    IMultiplyOperators<Reals<TV, TS, TE>, Reals<TV, TS, TE>, Reals<TV, TS, TE>>,
    IMultiplyOperators<Reals<TV, TS, TE>, float, Reals<TV, TS, TE>>
    where TV : struct
    where TS : struct, ISimd<TV>
    where TE : unmanaged, IBinaryFloatingPointIeee754<TE>
{
    public readonly TV Bits = bits;

    [MethodImpl(Jit.Inline)]
    public static Reals<TV, TS, TE> operator +(Reals<TV, TS, TE> a, Reals<TV, TS, TE> b) => new(TS.Add<TE>(a.Bits, b.Bits));

    [MethodImpl(Jit.Inline)]
    public static Reals<TV, TS, TE> operator -(Reals<TV, TS, TE> a, Reals<TV, TS, TE> b) => new(TS.Subtract<TE>(a.Bits, b.Bits));

    [MethodImpl(Jit.Inline)]
    public static Reals<TV, TS, TE> operator *(Reals<TV, TS, TE> a, Reals<TV, TS, TE> b) => new(TS.Multiply<TE>(a.Bits, b.Bits));

    [MethodImpl(Jit.Inline)]
    public static Reals<TV, TS, TE> operator *(Reals<TV, TS, TE> a, float b) =>
        new(TS.Multiply<TE>(a.Bits, sizeof(TE) == sizeof(float) ? TS.Splat(b) : TS.Splat((double)b)));
}
