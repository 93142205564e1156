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
        where TJob : IRealJob<TE>;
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
internal static unsafe class RealRows
{
    public static bool Forward<TReal, TE>(TReal form, ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, RealTables<TE> tables)
        where TReal : struct, IRealForm
        where TE : unmanaged, IBinaryFloatingPointIeee754<TE>
    {
        fixed (byte* samples = rows)
        fixed (short* blocks = coefficients)
        {
            var row = new BlockRow(samples, rows.Length, stride, blocks, coefficients.Length);
            return Run<TReal, TE, ForwardJob<TE>>(form, new(row, tables), coefficients.Length / 64);
        }
    }

    public static bool Inverse<TReal, TE>(TReal form, ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, RealTables<TE> tables)
        where TReal : struct, IRealForm
        where TE : unmanaged, IBinaryFloatingPointIeee754<TE>
    {
        fixed (byte* samples = rows)
        fixed (short* blocks = coefficients)
        {
            var row = new BlockRow(samples, rows.Length, stride, blocks, coefficients.Length);
            return Run<TReal, TE, InverseJob<TE>>(form, new(row, tables), coefficients.Length / 64);
        }
    }

    private static bool Run<TReal, TE, TJob>(TReal form, TJob job, int blocks)
        where TReal : struct, IRealForm
        where TE : unmanaged, IBinaryFloatingPointIeee754<TE>
        where TJob : IRealJob<TE> =>
        Simd512.IsSupported && blocks >= 4 ? form.Run<V512, Simd512, TE, TJob>(job)
        : Simd256.IsSupported && blocks >= 2 ? form.Run<V256, Simd256, TE, TJob>(job)
        : Simd128.IsSupported && form.Run<V128, Simd128, TE, TJob>(job);

    /// <summary>A row of blocks and its samples, both pinned. A job cannot hold spans, since it is a type argument.</summary>
    private readonly struct BlockRow(byte* samples, int length, int stride, short* blocks, int values)
    {
        public Span<byte> Samples => new(samples, length);

        public int Stride => stride;

        public Span<short> Coefficients => new(blocks, values);
    }

    private readonly struct ForwardJob<TE>(BlockRow row, RealTables<TE> tables) : IRealJob<TE>
        where TE : unmanaged, IBinaryFloatingPointIeee754<TE>
    {
        bool IRealJob<TE>.Run<TV, TS, TForm>(TForm form)
        {
            RealKernel<TV, TS, TE, TForm>.Forward(ref form, row.Samples, row.Stride, row.Coefficients, tables);
            return true;
        }
    }

    private readonly struct InverseJob<TE>(BlockRow row, RealTables<TE> tables) : IRealJob<TE>
        where TE : unmanaged, IBinaryFloatingPointIeee754<TE>
    {
        bool IRealJob<TE>.Run<TV, TS, TForm>(TForm form) =>
            RealKernel<TV, TS, TE, TForm>.Inverse(ref form, row.Coefficients, row.Samples, row.Stride, tables);
    }
}
