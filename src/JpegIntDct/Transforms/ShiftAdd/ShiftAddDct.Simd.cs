using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.ShiftAdd;

// Picks the widest vector kernel that a row of 8-bit blocks fills. Other rows go through the definition.
internal sealed partial class ShiftAddDct
{
    internal override void ForwardRow(ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, QuantizationTable table, int precision)
    {
        switch (precision == 8 ? BlockSamples.WidestVector(coefficients.Length, blocksPerLane: 1) : 0)
        {
            case 512:
                ShiftAddKernel<V512, Simd512>.Forward(rows, stride, coefficients, Reciprocals.Of(table));
                break;
            case 256:
                ShiftAddKernel<V256, Simd256>.Forward(rows, stride, coefficients, Reciprocals.Of(table));
                break;
            case 128:
                ShiftAddKernel<V128, Simd128>.Forward(rows, stride, coefficients, Reciprocals.Of(table));
                break;
            default:
                base.ForwardRow(rows, stride, coefficients, table, precision);
                break;
        }
    }

    internal override void InverseRow(ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table, int precision)
    {
        switch (precision == 8 ? BlockSamples.WidestVector(coefficients.Length, blocksPerLane: 1) : 0)
        {
            case 512:
                ShiftAddKernel<V512, Simd512>.Inverse(coefficients, rows, stride, Multipliers(table));
                break;
            case 256:
                ShiftAddKernel<V256, Simd256>.Inverse(coefficients, rows, stride, Multipliers(table));
                break;
            case 128:
                ShiftAddKernel<V128, Simd128>.Inverse(coefficients, rows, stride, Multipliers(table));
                break;
            default:
                base.InverseRow(coefficients, rows, stride, table, precision);
                break;
        }
    }

    private int[] Multipliers(QuantizationTable table) =>
        table.Derive(this, static (_, table) => Scales.Select((scale, i) => scale * table.Values[i]).ToArray());
}
