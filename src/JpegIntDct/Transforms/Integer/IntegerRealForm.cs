using System.Numerics;
using JpegIntDct.Transforms.Forms;
using JpegIntDct.Transforms.Reals;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Integer;

/// <summary>The even/odd form on vectors. Floating point multiplies wide integers faster than the integer units do.</summary>
internal readonly struct IntegerRealForm(SevenIntegers integers) : IRealForm
{
    public bool Run<TV, TS, TE, TJob>(TJob job)
        where TV : struct
        where TS : struct, ISimd<TV>
        where TE : unmanaged, IBinaryFloatingPointIeee754<TE>
        where TJob : IRealJob<TE> =>
        job.Run<TV, TS, EvenOddForm<Reals<TV, TS, TE>, FusedProducts<TV, TS, TE>>>(new(new(integers)));

    /// <summary>
    /// <see cref="Products{T}"/> by multiply-adds. Every value is an integer that the type holds, so none of them rounds.
    /// </summary>
    private readonly struct FusedProducts<TV, TS, TE>(SevenIntegers n) : IProducts<Reals<TV, TS, TE>>
        where TV : struct
        where TS : struct, ISimd<TV>
        where TE : unmanaged, IBinaryFloatingPointIeee754<TE>
    {
        private readonly TV _g = Splat(n.G), _f = Splat(n.F), _e = Splat(n.E), _d = Splat(n.D), _c = Splat(n.C),
            _b = Splat(n.B), _a = Splat(n.A);
        private readonly TV _minusG = Splat(-n.G), _minusF = Splat(-n.F), _minusC = Splat(-n.C), _minusA = Splat(-n.A);

        [MethodImpl(Jit.Inline)]
        public Reals<TV, TS, TE> Flat(Reals<TV, TS, TE> x) => new(TS.Multiply<TE>(x.Bits, _d));

        [MethodImpl(Jit.Inline)]
        public void Even(Reals<TV, TS, TE> x, Reals<TV, TS, TE> y, out Reals<TV, TS, TE> first, out Reals<TV, TS, TE> second)
        {
            first = new(TS.Fuse<TE>(x.Bits, _f, TS.Multiply<TE>(y.Bits, _b)));
            second = new(TS.Fuse<TE>(x.Bits, _b, TS.Multiply<TE>(y.Bits, _minusF)));
        }

        [MethodImpl(Jit.Inline)]
        public void Odd(ref Reals<TV, TS, TE> w, ref Reals<TV, TS, TE> x, ref Reals<TV, TS, TE> y, ref Reals<TV, TS, TE> z)
        {
            TV p = w.Bits, q = x.Bits, r = y.Bits, s = z.Bits;
            w = new(TS.Fuse<TE>(s, _a, TS.Fuse<TE>(r, _c, TS.Fuse<TE>(q, _e, TS.Multiply<TE>(p, _g)))));
            x = new(TS.Fuse<TE>(s, _minusC, TS.Fuse<TE>(r, _minusG, TS.Fuse<TE>(q, _minusA, TS.Multiply<TE>(p, _e)))));
            y = new(TS.Fuse<TE>(s, _e, TS.Fuse<TE>(r, _a, TS.Fuse<TE>(q, _minusG, TS.Multiply<TE>(p, _c)))));
            z = new(TS.Fuse<TE>(s, _minusG, TS.Fuse<TE>(r, _e, TS.Fuse<TE>(q, _minusC, TS.Multiply<TE>(p, _a)))));
        }

        private static TV Splat(int value) => TS.Splat(TE.CreateTruncating(value));
    }
}
