using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms;

// Picks the widest vector kernel that a row of 8-bit blocks fills. Other rows go through the definition.
internal sealed partial class AccurateDct
{
    internal override void ForwardRow(ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, QuantizationTable table, int precision)
    {
        if (precision != 8 || !Simd128.IsSupported)
        {
            base.ForwardRow(rows, stride, coefficients, table, precision);
            return;
        }

        Reciprocals reciprocals = Reciprocals.Of(table);
        int done = Simd512.IsSupported ? AccurateForward<V512, Simd512>.Run(rows, stride, coefficients, reciprocals)
            : Simd256.IsSupported ? AccurateForward<V256, Simd256>.Run(rows, stride, coefficients, reciprocals) : 0;
        if (done == 0)
        {
            AccurateForward<V128, Simd128>.Run(rows, stride, coefficients, reciprocals);
        }
    }

    internal override void InverseRow(ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table, int precision)
    {
        if (precision != 8 || !Simd128.IsSupported)
        {
            base.InverseRow(coefficients, rows, stride, table, precision);
            return;
        }

        int done = Simd512.IsSupported ? AccurateInverse<V512, Simd512>.Run(coefficients, rows, stride, table)
            : Simd256.IsSupported ? AccurateInverse<V256, Simd256>.Run(coefficients, rows, stride, table) : 0;
        if (done == 0)
        {
            AccurateInverse<V128, Simd128>.Run(coefficients, rows, stride, table);
        }
    }
}
