using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms;

// The division on vectors.
internal sealed partial class Reciprocals
{
    /// <summary>Quantizes one row of a block in each lane; <paramref name="row"/> points at that row of <see cref="Values"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public static unsafe TV Quantize<TV, TS>(TV coefficients, ushort* row)
        where TV : struct
        where TS : struct, ISimd<TV> => TS.WithSign(Divide<TV, TS>(TS.Abs16(coefficients), row), coefficients);

    /// <summary><see cref="Quantize"/> for values that are not negative.</summary>
    [MethodImpl(Jit.Inline)]
    public static unsafe TV Divide<TV, TS>(TV magnitudes, ushort* row)
        where TV : struct
        where TS : struct, ISimd<TV> =>
        TS.MultiplyHigh(TS.MultiplyHigh(TS.Add16(magnitudes, TS.LoadLane(row)), TS.LoadLane(row + 64)), TS.LoadLane(row + 128));
}
