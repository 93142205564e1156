using JpegIntDct.Transforms.Forms;
using JpegIntDct.Transforms.Reals;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Aan;

/// <summary>libjpeg's floating-point DCT, rounded as libjpeg-turbo's SSE code rounds it: to nearest, halves to even.</summary>
internal sealed partial class FloatDct : Dct
{
    public override string Name => "float";

    [MethodImpl(Jit.Kernel)]
    public override void Forward(ReadOnlySpan<short> samples, Span<short> coefficients, QuantizationTable table, int precision)
    {
        CheckBlocks(samples, coefficients, table, precision);
        float[] reciprocals = Tables(table).Reciprocals;
        Span<FormFloat> block = stackalloc FormFloat[64];
        for (int start = 0; start < samples.Length; start += 64)
        {
            for (int i = 0; i < 64; i++)
            {
                block[i] = samples[start + i];
            }

            Separable.Apply(default(AanForm<FormFloat>), block, forward: true);
            for (int i = 0; i < 64; i++)
            {
                coefficients[start + i] = Round(block[i] * reciprocals[i]);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    public override void Inverse(ReadOnlySpan<short> coefficients, Span<short> samples, QuantizationTable table, int precision)
    {
        CheckBlocks(coefficients, samples, table, precision);
        RealTables<float> tables = Tables(table);
        Span<FormFloat> block = stackalloc FormFloat[64];
        for (int start = 0; start < coefficients.Length; start += 64)
        {
            for (int i = 0; i < 64; i++)
            {
                block[i] = coefficients[start + i] * tables.Multipliers[i];
            }

            Separable.Apply(default(AanForm<FormFloat>), block, forward: false);
            for (int i = 0; i < 64; i++)
            {
                samples[start + i] = Round(block[i] * tables.SampleScale);
            }
        }
    }

    /// <summary>The rounding of <see cref="RealLanes{TV, TS, TE}"/>, which wraps around on the values of a damaged file.</summary>
    private static short Round(float value) => (short)BitConverter.SingleToInt32Bits(value + (3 << 22));

    private static double Scaled(QuantizationTable table, int i) => table.Values[i] * AanForm.Scale(i / 8) * AanForm.Scale(i % 8);

    private RealTables<float> Tables(QuantizationTable table) => table.Derive(this, static (_, table) =>
        new RealTables<float>(i => (float)(1 / (8 * Scaled(table, i))), i => (float)Scaled(table, i), 1f / 8, double.PositiveInfinity));
}
