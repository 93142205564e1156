using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms;

/// <summary>The matrix of the DCT (T.81 A.3.3), which has only seven magnitudes.</summary>
internal static class Cosines
{
    /// <summary>√2·cos(kπ/16) for k = 1 to 7. They are written out because <see cref="Math.Cos"/> differs between systems.</summary>
    public static ReadOnlySpan<double> Seven =>
        [1.3870398453221475, 1.3065629648763766, 1.1758756024193588, 1, 0.7856949583871022, 0.541196100146197, 0.275899379282943];

    /// <summary>The DCT's matrix times √8, so that frequencies 0 and 4 have weights of exactly ±1.</summary>
    public static double[] True { get; } = Matrix(Seven);

    /// <summary>The matrix with seven values in place of the cosines, a row for each frequency.</summary>
    public static double[] Matrix(ReadOnlySpan<double> seven)
    {
        double[] matrix = new double[64];
        for (int i = 0; i < 64; i++)
        {
            // The angle in sixteenths of π, folded into 0..16. Frequency 0 has the weight of cos(π/4).
            int angle = i < 8 ? 4 : 16 - Math.Abs(16 - (i / 8 * ((2 * (i % 8)) + 1) % 32));
            matrix[i] = angle < 8 ? seven[angle - 1] : -seven[15 - angle];
        }

        return matrix;
    }

    /// <summary>
    /// For each coefficient, the most by which a linear transform can differ from the DCT: the sum over the samples of
    /// the error in the weight, times the darkest or brightest sample, whichever moves the coefficient further.
    /// </summary>
    /// <param name="matrix">The transform of a row or column, scaled as <see cref="True"/> is.</param>
    /// <param name="precision">Bits in a sample.</param>
    /// <param name="scales">A further factor for each coefficient, or none.</param>
    [MethodImpl(Jit.Kernel)]
    public static double[] ErrorBounds(ReadOnlySpan<double> matrix, int precision, ReadOnlySpan<double> scales = default)
    {
        double[] bounds = new double[64];
        for (int coefficient = 0; coefficient < 64; coefficient++)
        {
            double above = 0, below = 0, scale = scales.IsEmpty ? 1 : scales[coefficient];
            for (int sample = 0; sample < 64; sample++)
            {
                double error = (scale * Weight(matrix, coefficient, sample)) - Weight(True, coefficient, sample);
                above += Math.Max(error, 0);
                below += Math.Max(-error, 0);
            }

            // Samples reach one further below zero than above it.
            bounds[coefficient] = ((1 << (precision - 1)) * (above + below)) - Math.Min(above, below);
        }

        return bounds;
    }

    /// <summary>The weight of one of a block's samples in one of its coefficients.</summary>
    public static double Weight(ReadOnlySpan<double> matrix, int coefficient, int sample) =>
        matrix[(coefficient & 56) + (sample >> 3)] * matrix[(8 * (coefficient & 7)) + (sample & 7)] / 8;
}
