using System.Numerics;
using JpegIntDct.Transforms.Forms;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Aan;

/// <summary>libjpeg's fast integer DCT. This file is the definition; <see cref="FastKernel{TV, TS}"/> is held to it.</summary>
/// <param name="followsLibjpeg9">Whether the inverse of 8-bit samples rounds as libjpeg 9's does.</param>
internal sealed class FastDct(bool followsLibjpeg9 = false) : Dct
{
    public override string Name => "fast";

    public override void Forward(ReadOnlySpan<short> samples, Span<short> coefficients, QuantizationTable table, int precision)
    {
        CheckBlocks(samples, coefficients, table, precision);
        if (precision == 8)
        {
            Forward<short>(samples, coefficients, Tables(table));
        }
        else
        {
            Forward<long>(samples, coefficients, Tables(table));
        }
    }

    public override void Inverse(ReadOnlySpan<short> coefficients, Span<short> samples, QuantizationTable table, int precision)
    {
        CheckBlocks(coefficients, samples, table, precision);
        FastTables tables = Tables(table);
        if (precision == 8)
        {
            Inverse<short, ushort>(coefficients, samples, tables.Multipliers, 0, FastTables.SampleShift, followsLibjpeg9);
        }
        else
        {
            Inverse<long, long>(coefficients, samples, tables.FineMultipliers, 12, 4, false);
        }
    }

    internal override void ForwardRow(ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, QuantizationTable table, int precision)
    {
        FastTables tables = Tables(table);
        bool done = precision == 8 && tables.Reciprocals is not null
            && ((Simd512.IsSupported && FastKernel<V512, Simd512>.Forward(rows, stride, coefficients, tables))
                || (Simd256.IsSupported && FastKernel<V256, Simd256>.Forward(rows, stride, coefficients, tables))
                || (Simd128.IsSupported && FastKernel<V128, Simd128>.Forward(rows, stride, coefficients, tables)));
        if (!done)
        {
            base.ForwardRow(rows, stride, coefficients, table, precision);
        }
    }

    internal override void InverseRow(ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table, int precision)
    {
        FastTables tables = Tables(table);
        bool done = precision == 8
            && ((Simd512.IsSupported && FastKernel<V512, Simd512>.Inverse(coefficients, rows, stride, tables, followsLibjpeg9))
                || (Simd256.IsSupported && FastKernel<V256, Simd256>.Inverse(coefficients, rows, stride, tables, followsLibjpeg9))
                || (Simd128.IsSupported && FastKernel<V128, Simd128>.Inverse(coefficients, rows, stride, tables, followsLibjpeg9)));
        if (!done)
        {
            base.InverseRow(coefficients, rows, stride, table, precision);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void Forward<T>(ReadOnlySpan<short> samples, Span<short> coefficients, FastTables tables)
        where T : unmanaged, IBinaryInteger<T>
    {
        Span<FastNumber<T>> block = stackalloc FastNumber<T>[64];
        for (int start = 0; start < samples.Length; start += 64)
        {
            for (int i = 0; i < 64; i++)
            {
                block[i] = new(T.CreateTruncating(samples[start + i]));
            }

            Separable.Apply(default(AanForm<FastNumber<T>>), block, forward: true);
            for (int i = 0; i < 64; i++)
            {
                coefficients[start + i] = Rounding.Divide(int.CreateTruncating(block[i].Value), tables.Divisors[i]);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void Inverse<T, TM>(
        ReadOnlySpan<short> coefficients, Span<short> samples, TM[] multipliers, int firstShift, int lastShift, bool nine)
        where T : unmanaged, IBinaryInteger<T>
        where TM : IBinaryInteger<TM>
    {
        Span<FastNumber<T>> block = stackalloc FastNumber<T>[64];
        for (int start = 0; start < coefficients.Length; start += 64)
        {
            for (int i = 0; i < 64; i++)
            {
                block[i] = new(T.CreateTruncating((coefficients[start + i] * long.CreateTruncating(multipliers[i])) >> firstShift));
            }

            block[0] += new FastNumber<T>(T.CreateTruncating(nine ? FastTables.Half : 0));
            Separable.Apply(new AanForm<FastNumber<T>>(nine), block, forward: false);
            for (int i = 0; i < 64; i++)
            {
                samples[start + i] = short.CreateSaturating(block[i].Value >> lastShift);
            }
        }
    }

    private FastTables Tables(QuantizationTable table) => table.Derive(this, static (_, table) => new FastTables(table));
}
