using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Lifting;

// Picks the widest vector kernel that a row of 8-bit blocks fills. Other rows go through the definition.
internal sealed partial class LiftingDct
{
    /// <summary>The largest dequantized coefficient that the kernel takes. 8-bit samples give 1024, plus half a quantizer.</summary>
    public const int LargestInKernel = 1279;

    internal override void ForwardRow(ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, QuantizationTable table, int precision)
    {
        switch (precision == 8 ? BlockSamples.WidestVector(coefficients.Length, blocksPerLane: 8) : 0)
        {
            case 512:
                LiftingKernel<V512, Simd512>.Forward(rows, stride, coefficients, Reciprocals.Of(table));
                break;
            case 256:
                LiftingKernel<V256, Simd256>.Forward(rows, stride, coefficients, Reciprocals.Of(table));
                break;
            case 128:
                LiftingKernel<V128, Simd128>.Forward(rows, stride, coefficients, Reciprocals.Of(table));
                break;
            default:
                base.ForwardRow(rows, stride, coefficients, table, precision);
                break;
        }
    }

    internal override void InverseRow(ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table, int precision)
    {
        bool done = precision == 8 && BlockSamples.WidestVector(coefficients.Length, blocksPerLane: 8) switch
        {
            512 => LiftingKernel<V512, Simd512>.Inverse(coefficients, rows, stride, table, Limits(table)),
            256 => LiftingKernel<V256, Simd256>.Inverse(coefficients, rows, stride, table, Limits(table)),
            128 => LiftingKernel<V128, Simd128>.Inverse(coefficients, rows, stride, table, Limits(table)),
            _ => false,
        };
        if (!done)
        {
            base.InverseRow(coefficients, rows, stride, table, precision);
        }
    }

    private short[] Limits(QuantizationTable table) => table.Derive(this, static (_, table) =>
        Array.ConvertAll(table.Values.ToArray(), quantizer => (short)(LargestInKernel / Math.Max((int)quantizer, 1))));
}
