using JpegIntDct.Transforms.Forms;

namespace JpegIntDct.Conformance.Tests;

/// <summary>A strategy as a user would write it, with hooks to break it.</summary>
internal class MatrixDct(double[] matrix) : Dct
{
    public MatrixDct()
        : this(Orthonormal())
    {
    }

    public override string Name => Label;

    public string Label { get; init; } = "mine";

    /// <summary>Makes an integer of a coefficient that has been divided by its quantizer, given its place.</summary>
    public Func<double, int, double> Quantize { get; init; } = (value, _) => Math.Round(value);

    /// <summary>Makes an integer of a sample.</summary>
    public Func<double, double> Round { get; init; } = Math.Round;

    public static double[] Orthonormal() =>
        [.. Enumerable.Range(0, 64).Select(i => Math.Cos(((2 * (i % 8)) + 1) * (i / 8) * Math.PI / 16) / (i < 8 ? Math.Sqrt(8) : 2))];

    public override void Forward(ReadOnlySpan<short> samples, Span<short> coefficients, QuantizationTable table, int precision)
    {
        for (int start = 0; start < samples.Length; start += 64)
        {
            double[] block = Through(samples.Slice(start, 64), ErrorMap.Unit, forward: true);
            for (int i = 0; i < 64; i++)
            {
                coefficients[start + i] = (short)Quantize(block[i] / table.Values[i], i);
            }
        }
    }

    public override void Inverse(ReadOnlySpan<short> coefficients, Span<short> samples, QuantizationTable table, int precision)
    {
        for (int start = 0; start < samples.Length; start += 64)
        {
            double[] block = Through(coefficients.Slice(start, 64), table, forward: false);
            for (int i = 0; i < 64; i++)
            {
                samples[start + i] = (short)Round(block[i]);
            }
        }
    }

    private double[] Through(ReadOnlySpan<short> values, QuantizationTable factors, bool forward)
    {
        double[] block = new double[64];
        for (int i = 0; i < 64; i++)
        {
            block[i] = values[i] * factors.Values[i];
        }

        Separable.Apply(new MatrixForm<double>(matrix), block.AsSpan(), forward);
        return block;
    }
}

/// <summary>A strategy that computes with one matrix, and declares another or the same.</summary>
internal sealed class DeclaredDct(double[] used, double[] declared) : MatrixDct(used), ILinearDct
{
    public ReadOnlySpan<double> Matrix => declared;

    public double RoundingError { get; init; }
}

internal static class Trial
{
    public static TransformReport Of(Dct dct, int quality, int precision = 8) =>
        ConformanceReport.Run(dct, new ConformanceOptions { Qualities = [quality], Precision = precision }).Transforms[0];

    public static TableResult At(Dct dct, int quality, int precision = 8) => Of(dct, quality, precision).Results[0];

    public static double[] MatrixOf(string name) =>
        [.. ((IntegerDct)Dct.Parse(name)).Integers.Normalized().Select(weight => weight / Math.Sqrt(8))];
}
