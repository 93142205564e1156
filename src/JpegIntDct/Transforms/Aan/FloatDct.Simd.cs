using JpegIntDct.Transforms.Forms;
using JpegIntDct.Transforms.Reals;

namespace JpegIntDct.Transforms.Aan;

// Runs rows of 8-bit blocks on vectors. Other rows go through the definition.
internal sealed partial class FloatDct
{
    internal override void ForwardRow(ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, QuantizationTable table, int precision)
    {
        if (precision != 8 || !RealRows.Forward(default(Form), rows, stride, coefficients, Tables(table)))
        {
            base.ForwardRow(rows, stride, coefficients, table, precision);
        }
    }

    internal override void InverseRow(ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table, int precision)
    {
        if (precision != 8 || !RealRows.Inverse(default(Form), coefficients, rows, stride, Tables(table)))
        {
            base.InverseRow(coefficients, rows, stride, table, precision);
        }
    }

    private readonly struct Form : IRealForm
    {
        bool IRealForm.Run<TV, TS, TE, TJob>(TJob job) => job.Run<TV, TS, AanForm<Reals<TV, TS, TE>>>(default);
    }
}
