using JpegIntDct.Transforms.Inspection;

namespace JpegIntDct.Conformance;

/// <summary>A transform under test. It is called as the codec calls it, so the vector kernels are what gets tested.</summary>
internal sealed class Subject(Dct dct, int precision)
{
    public Dct Dct => dct;

    public int Precision => precision;

    /// <summary>The transform of a row, scaled as <see cref="Reference.Matrix"/> is.</summary>
    public double[] Matrix => field ??= Model?.Normalized() ?? ErrorMap.RowMatrix(EncoderErrors);

    /// <summary>The encoder's error in each sample's weight in each coefficient: known, or else measured.</summary>
    public double[] EncoderErrors =>
        field ??= Model?.Errors() ?? ErrorMap.Measure(precision, (samples, _) => Encode(samples, ErrorMap.Unit));

    /// <summary>The same for the coefficients that come back from the decoder.</summary>
    public double[] DecoderErrors => field ??=
        ErrorMap.Measure(precision, (_, coefficients) => Reference.Forward(Decode(coefficients, ErrorMap.Unit), ErrorMap.Unit, precision));

    private LinearModel? Model { get; } = LinearModel.Of(dct, precision);

    public short[] Encode(ReadOnlySpan<short> samples, QuantizationTable table) => ConformanceSeam.Encode(dct, samples, table, precision);

    /// <summary>Gives samples that are clamped, and centred on zero.</summary>
    public short[] Decode(ReadOnlySpan<short> coefficients, QuantizationTable table) =>
        ConformanceSeam.Decode(dct, coefficients, table, precision);
}

/// <summary>The true DCT, which transforms are compared with.</summary>
internal static class Reference
{
    /// <summary>The matrix of a row or column times √8, so that frequencies 0 and 4 have weights of exactly ±1.</summary>
    public static double[] Matrix => ConformanceSeam.TrueMatrix;

    /// <summary>The weight of one of a block's samples in one of its coefficients.</summary>
    public static double Weight(int coefficient, int sample) => ConformanceSeam.Weight(Matrix, coefficient, sample);

    /// <summary>Halves go away from zero, as in quantization.</summary>
    public static short Round(double value) => short.CreateSaturating(Math.Round(value, MidpointRounding.AwayFromZero));

    public static short[] Forward(ReadOnlySpan<short> samples, QuantizationTable table, int precision)
    {
        short[] coefficients = new short[samples.Length];
        Dct.Reference.Forward(samples, coefficients, table, precision);
        return coefficients;
    }
}
