using JpegIntDct.Transforms.Forms;

namespace JpegIntDct.Transforms.Inspection;

/// <summary>
/// All that JpegIntDct.Conformance uses of the codec beyond its public API, together with the records that these members return.
/// That package's SeamTests hold it to this.
/// </summary>
internal static class ConformanceSeam
{
    /// <inheritdoc cref="Cosines.True"/>
    public static double[] TrueMatrix => Cosines.True;

    /// <inheritdoc cref="Cosines.Weight"/>
    public static double Weight(ReadOnlySpan<double> matrix, int coefficient, int sample) => Cosines.Weight(matrix, coefficient, sample);

    /// <inheritdoc cref="Cosines.ErrorBounds"/>
    public static double[] ErrorBounds(double[] matrix, int precision, double[] scales) => Cosines.ErrorBounds(matrix, precision, scales);

    /// <inheritdoc cref="ReferenceDct.Apply"/>
    public static void ApplyTrueDct(Span<double> block, bool forward) => ReferenceDct.Apply(block, forward);

    /// <inheritdoc cref="AccurateDct.ForwardTimes8"/>
    public static void AccurateTimes8(ReadOnlySpan<short> samples, Span<int> block, int precision) =>
        AccurateDct.ForwardTimes8(samples, block, precision);

    /// <summary><see cref="Dct.Forward"/> as the encoder calls it, so that a vector kernel runs if there is one.</summary>
    public static short[] Encode(Dct dct, ReadOnlySpan<short> samples, QuantizationTable table, int precision)
    {
        int stride = BlockSamples.RowBytes(samples.Length, precision);
        byte[] rows = new byte[8 * stride];
        short[] coefficients = new short[samples.Length];
        BlockSamples.Scatter(samples, rows, stride, precision);
        dct.ForwardRow(rows, stride, coefficients, table, precision);
        return coefficients;
    }

    /// <summary><see cref="Dct.Inverse"/> as the decoder calls it. The samples are clamped, and centred on zero.</summary>
    public static short[] Decode(Dct dct, ReadOnlySpan<short> coefficients, QuantizationTable table, int precision)
    {
        int stride = BlockSamples.RowBytes(coefficients.Length, precision);
        byte[] rows = new byte[8 * stride];
        short[] samples = new short[coefficients.Length];
        dct.InverseRow(coefficients, rows, stride, table, precision);
        BlockSamples.Gather(rows, stride, samples, precision);
        return samples;
    }

    /// <inheritdoc cref="LinearModels.Of"/>
    public static (double[] Matrix, double[] Scales, double Rounding)? LinearModel(Dct dct, int precision) =>
        LinearModels.Of(dct, precision);

    /// <inheritdoc cref="OperationCounts.Of"/>
    public static OperationCount[] CountOperations(Dct dct) => OperationCounts.Of(dct);

    /// <summary>The number of cells in the rotations-only form, and the solution's <see cref="CellNetworks.InPlaceMultiple"/>.</summary>
    public static (int Cells, long? InPlaceMultiple) RotationsOnly(OrthogonalDct dct) =>
        (CellNetworks.RotationsOnly(dct.Integers).Cells.Count, CellNetworks.InPlaceMultiple(dct.Integers));
}

/// <summary>The arithmetic of one form of a transform, without any scaling that is folded into quantization.</summary>
/// <param name="Form">The form's name.</param>
/// <param name="Forward">The operations of the forward transform.</param>
/// <param name="Inverse">Those of the inverse.</param>
/// <param name="Samples">How many samples they transform: 8 for a row or column, or 64 for a block.</param>
internal sealed record OperationCount(string Form, Operations Forward, Operations Inverse, int Samples = 8);

/// <summary>A tally of arithmetic.</summary>
internal sealed record Operations
{
    public int Multiplications { get; set; }

    public int Additions { get; set; }

    public int Shifts { get; set; }
}
