using System.Numerics;

namespace JpegIntDct.Conformance;

/// <summary>The linear part of a transform's error: for each of 64 coefficients, the error in each of 64 samples' weights.</summary>
internal static class ErrorMap
{
    private const int Rounds = 32;

    public static QuantizationTable Unit => StandardTables.Luminance(100);

    /// <summary>Measures the map of any transform. The function gets samples and their true coefficients, and returns its own.</summary>
    /// <remarks>
    /// Each round is the 64 Walsh patterns times one random pattern of signs. They are orthogonal, so correlating the errors
    /// with them separates the weights exactly, and averaging the rounds removes rounding noise.
    /// The amplitudes are low enough that no decoded sample is clamped.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Measure(int precision, Func<short[], short[], short[]> transform)
    {
        var random = new Random(precision);
        double[] map = new double[64 * 64];
        short[] samples = new short[64 * 64];
        for (int round = 0; round < Rounds; round++)
        {
            int amplitude = (80 + round) << (precision - 8);
            long signs = random.NextInt64();
            for (int i = 0; i < samples.Length; i++)
            {
                samples[i] = (short)(((BitOperations.PopCount((uint)(i & (i >> 6))) + (signs >> i)) & 1) == 0 ? amplitude : -amplitude);
            }

            short[] expected = Reference.Forward(samples, Unit, precision), actual = transform(samples, expected);
            for (int i = 0; i < samples.Length; i++)
            {
                double error = (actual[i] - expected[i]) / (64.0 * Rounds * amplitude * amplitude);
                for (int sample = 0; sample < 64 && error != 0; sample++)
                {
                    map[(64 * (i & 63)) + sample] += error * samples[(i & ~63) + sample];
                }
            }
        }

        return map;
    }

    /// <summary>The 8×8 matrix that a transform with these errors applies to a block whose rows are all equal.</summary>
    public static double[] RowMatrix(double[] map) =>
        [.. Reference.Matrix.Select((weight, i) => weight + Enumerable.Range(0, 8).Sum(y => map[(64 * (i / 8)) + (8 * y) + (i % 8)]))];
}
