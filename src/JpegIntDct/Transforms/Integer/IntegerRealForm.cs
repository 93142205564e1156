using System.Numerics;

namespace JpegIntDct;

/// <summary>The even/odd form on vectors. Floating point multiplies wide integers faster than the integer units do.</summary>
internal readonly struct IntegerRealForm(SevenIntegers integers) : IRealForm
{
    public bool Run<TV, TS, TE, TJob>(TJob job)
        where TV : struct
        where TS : struct, ISimd<TV>
        where TE : unmanaged, IBinaryFloatingPointIeee754<TE>
        where TJob : IRealJob<TE>, allows ref struct
    {
        var products = new Products<Reals<TV, TS, TE>>(integers, static value => new(TS.Splat(TE.CreateTruncating(value))));
        return job.Run<TV, TS, EvenOddForm<Reals<TV, TS, TE>, Products<Reals<TV, TS, TE>>>>(new(products));
    }
}
