using JpegIntDct.Transforms;
using JpegIntDct.Transforms.Scaled;

namespace JpegIntDct.Compatibility;

/// <summary><see cref="Dct.Accurate"/> with BitMiracle's slip in the rounding of the forward transform, which shows in its files.</summary>
internal sealed class BitMiracleDct : Dct
{
    public override string Name => Accurate.Name;

    public override void Forward(ReadOnlySpan<short> samples, Span<short> coefficients, QuantizationTable table, int precision)
    {
        CheckBlocks(samples, coefficients, table, precision);
        int stride = BlockSamples.RowBytes(samples.Length, precision);
        byte[] rows = new byte[8 * stride];
        BlockSamples.Scatter(samples, rows, stride, precision);
        ForwardRow(rows, stride, coefficients, table, precision);
    }

    public override void Inverse(ReadOnlySpan<short> coefficients, Span<short> samples, QuantizationTable table, int precision) =>
        Accurate.Inverse(coefficients, samples, table, precision);

    internal override void ForwardRow(
        ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, QuantizationTable table, int precision) =>
        ScaledDct.ForwardRow(rows, stride, coefficients, table, precision, ScaledMatrix.BitMiracleRows, ScaledMatrix.Cosine(8));
}
