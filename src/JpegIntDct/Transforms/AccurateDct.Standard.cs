using JpegIntDct.Transforms.Scaled;

namespace JpegIntDct.Transforms;

// Without vectors, rows go through the kernels of the scaled transforms, whose 8-point matrix is this one.
internal sealed partial class AccurateDct
{
    internal override void ForwardRow(
        ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, QuantizationTable table, int precision) =>
        ScaledDct.ForwardRow(rows, stride, coefficients, table, precision, 8, 8);

    internal override void InverseRow(
        ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table, int precision)
    {
        if (precision == 8)
        {
            ScaledDct.InverseRow(coefficients, rows, stride, table, precision, 8, 8);
        }
        else
        {
            base.InverseRow(coefficients, rows, stride, table, precision);
        }
    }
}
