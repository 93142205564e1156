using System.Numerics;
using JpegIntDct.Transforms.Forms;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Reals;

/// <summary>Makes a transform's form for the vector type that <see cref="RealRows"/> picks.</summary>
internal interface IRealForm
{
    /// <summary>Passes the form to the job. This is a callback because the form's type depends on the vector type.</summary>
    bool Run<TV, TS, TE, TJob>(TJob job)
        where TV : struct
        where TS : struct, ISimd<TV>
        where TE : unmanaged, IBinaryFloatingPointIeee754<TE>
        where TJob : IRealJob<TE>, allows ref struct;
}

/// <summary>The arguments of a forward or inverse kernel, all but the form.</summary>
internal interface IRealJob<TE>
    where TE : unmanaged, IBinaryFloatingPointIeee754<TE>
{
    bool Run<TV, TS, TForm>(TForm form)
        where TV : struct
        where TS : struct, ISimd<TV>
        where TForm : struct, IForm<Reals<TV, TS, TE>>;
}

/// <summary>Picks the widest floating-point kernel for a row of 8-bit blocks. False means that the scalar code must do the row.</summary>
internal static class RealRows
{
    public static bool Forward<TReal, TE>(TReal form, ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, RealTables<TE> tables)
        where TReal : struct, IRealForm
        where TE : unmanaged, IBinaryFloatingPointIeee754<TE> =>
        Run<TReal, TE, ForwardJob<TE>>(form, new(rows, stride, coefficients, tables), coefficients.Length / 64);

    public static bool Inverse<TReal, TE>(TReal form, ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, RealTables<TE> tables)
        where TReal : struct, IRealForm
        where TE : unmanaged, IBinaryFloatingPointIeee754<TE> =>
        Run<TReal, TE, InverseJob<TE>>(form, new(coefficients, rows, stride, tables), coefficients.Length / 64);

    private static bool Run<TReal, TE, TJob>(TReal form, TJob job, int blocks)
        where TReal : struct, IRealForm
        where TE : unmanaged, IBinaryFloatingPointIeee754<TE>
        where TJob : IRealJob<TE>, allows ref struct =>
        Simd512.IsSupported && blocks >= 4 ? form.Run<V512, Simd512, TE, TJob>(job)
        : Simd256.IsSupported && blocks >= 2 ? form.Run<V256, Simd256, TE, TJob>(job)
        : Simd128.IsSupported && form.Run<V128, Simd128, TE, TJob>(job);

    private readonly ref struct ForwardJob<TE>(ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, RealTables<TE> tables)
        : IRealJob<TE>
        where TE : unmanaged, IBinaryFloatingPointIeee754<TE>
    {
        private readonly ReadOnlySpan<byte> _rows = rows;
        private readonly Span<short> _coefficients = coefficients;

        bool IRealJob<TE>.Run<TV, TS, TForm>(TForm form)
        {
            RealKernel<TV, TS, TE, TForm>.Forward(ref form, _rows, stride, _coefficients, tables);
            return true;
        }
    }

    private readonly ref struct InverseJob<TE>(ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, RealTables<TE> tables)
        : IRealJob<TE>
        where TE : unmanaged, IBinaryFloatingPointIeee754<TE>
    {
        private readonly ReadOnlySpan<short> _coefficients = coefficients;
        private readonly Span<byte> _rows = rows;

        bool IRealJob<TE>.Run<TV, TS, TForm>(TForm form) =>
            RealKernel<TV, TS, TE, TForm>.Inverse(ref form, _coefficients, _rows, stride, tables);
    }
}
