using JpegIntDct.Transforms;

namespace JpegIntDct.Conformance;

/// <summary>A transform under test. It is called as the codec calls it, so the vector kernels are what gets tested.</summary>
internal sealed class Subject(Dct dct, int precision)
{
    public Dct Dct => dct;

    public int Precision => precision;

    /// <summary>The transform of a row, scaled as <see cref="Cosines.True"/> is.</summary>
    public double[] Matrix => field ??= Model?.Normalized() ?? ErrorMap.RowMatrix(EncoderErrors);

    /// <summary>The encoder's error in each sample's weight in each coefficient: known, or else measured.</summary>
    public double[] EncoderErrors =>
        field ??= Model?.Errors() ?? ErrorMap.Measure(precision, (samples, _) => Encode(samples, ErrorMap.Unit));

    /// <summary>The same for the coefficients that come back from the decoder.</summary>
    public double[] DecoderErrors => field ??=
        ErrorMap.Measure(precision, (_, coefficients) => Reference.Forward(Decode(coefficients, ErrorMap.Unit), ErrorMap.Unit, precision));

    private LinearModel? Model { get; } = LinearModel.Of(dct, precision);

    public short[] Encode(ReadOnlySpan<short> samples, QuantizationTable table)
    {
        int stride = BlockSamples.RowBytes(samples.Length, precision);
        byte[] rows = new byte[8 * stride];
        short[] coefficients = new short[samples.Length];
        BlockSamples.Scatter(samples, rows, stride, precision);
        dct.ForwardRow(rows, stride, coefficients, table, precision);
        return coefficients;
    }

    /// <summary>Gives samples that are clamped, and centred on zero.</summary>
    public short[] Decode(ReadOnlySpan<short> coefficients, QuantizationTable table)
    {
        int stride = BlockSamples.RowBytes(coefficients.Length, precision);
        byte[] rows = new byte[8 * stride];
        short[] samples = new short[coefficients.Length];
        dct.InverseRow(coefficients, rows, stride, table, precision);
        BlockSamples.Gather(rows, stride, samples, precision);
        return samples;
    }
}

/// <summary>The yardstick.</summary>
internal static class Reference
{
    public static short[] Forward(ReadOnlySpan<short> samples, QuantizationTable table, int precision)
    {
        short[] coefficients = new short[samples.Length];
        Dct.Reference.Forward(samples, coefficients, table, precision);
        return coefficients;
    }
}
