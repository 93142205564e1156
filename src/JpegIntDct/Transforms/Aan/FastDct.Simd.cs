using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Aan;

// Picks the widest vector kernel that a row of 8-bit blocks fills. Other rows go through the definition.
internal sealed partial class FastDct
{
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
}
