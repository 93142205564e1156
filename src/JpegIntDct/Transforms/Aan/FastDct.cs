using JpegIntDct.Transforms.Forms;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Aan;

/// <summary>libjpeg's fast integer DCT. This file is the definition; <see cref="FastKernel{TV, TS}"/> is held to it.</summary>
/// <param name="followsLibjpeg9">Whether the inverse of 8-bit samples rounds as libjpeg 9's does.</param>
internal sealed partial class FastDct(bool followsLibjpeg9 = false) : Dct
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
            Inverse<short>(coefficients, samples, tables, 0, FastTables.SampleShift, followsLibjpeg9);
        }
        else
        {
            Inverse<long>(coefficients, samples, tables, 12, 4, false);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void Forward<T>(ReadOnlySpan<short> samples, Span<short> coefficients, FastTables tables)
        where T : unmanaged
    {
        Span<FastNumber<T>> block = stackalloc FastNumber<T>[64];
        for (int start = 0; start < samples.Length; start += 64)
        {
            for (int i = 0; i < 64; i++)
            {
                block[i] = new(samples[start + i]);
            }

            Separable.Apply(default(AanForm<FastNumber<T>>), block, forward: true);
            for (int i = 0; i < 64; i++)
            {
                coefficients[start + i] = Rounding.Divide((int)block[i].Value, tables.Divisors[i]);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void Inverse<T>(
        ReadOnlySpan<short> coefficients, Span<short> samples, FastTables tables, int firstShift, int lastShift, bool nine)
        where T : unmanaged
    {
        Span<FastNumber<T>> block = stackalloc FastNumber<T>[64];
        for (int start = 0; start < coefficients.Length; start += 64)
        {
            for (int i = 0; i < 64; i++)
            {
                long multiplier = typeof(T) == typeof(short) ? tables.Multipliers[i] : tables.FineMultipliers[i];
                block[i] = new((coefficients[start + i] * multiplier) >> firstShift);
            }

            block[0] += new FastNumber<T>(nine ? FastTables.Half : 0);
            Separable.Apply(new AanForm<FastNumber<T>>(nine), block, forward: false);
            for (int i = 0; i < 64; i++)
            {
                samples[start + i] = short.CreateSaturating(block[i].Value >> lastShift);
            }
        }
    }

    private FastTables Tables(QuantizationTable table) => table.Derive(this, static (_, table) => new FastTables(table));
}
