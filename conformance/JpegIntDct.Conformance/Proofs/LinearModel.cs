using JpegIntDct.Transforms.Inspection;

namespace JpegIntDct.Conformance;

/// <summary>What a forward transform computes before it quantizes.</summary>
/// <param name="Matrix">The transform of a row or column, used as <see cref="Reference.Matrix"/> is.</param>
/// <param name="Scales">A further factor for each coefficient.</param>
/// <param name="Rounding">The most by which rounding on the way can move a coefficient.</param>
internal sealed record LinearModel(double[] Matrix, double[] Scales, double Rounding)
{
    /// <summary>Null unless the transform declares a model, or is a built-in linear one.</summary>
    public static LinearModel? Of(Dct dct, int precision) => dct is ILinearDct declared ? Declared(declared, dct.Name)
        : ConformanceSeam.LinearModel(dct, precision) is var (matrix, scales, rounding) ? new(matrix, scales, rounding) : null;

    public double[] Bounds(int precision) =>
        Array.ConvertAll(ConformanceSeam.ErrorBounds(Matrix, precision, Scales), bound => bound + Rounding);

    /// <summary>The <see cref="ErrorMap"/>.</summary>
    public double[] Errors() => [.. Weights().Select((weight, i) => weight - Reference.Weight(i / 64, i % 64))];

    /// <summary>The matrix with each row multiplied by its share of the scales.</summary>
    public double[] Normalized() => [.. Matrix.Select((weight, i) => weight * Math.Sqrt(Scales[9 * (i / 8)]))];

    /// <summary>Throws unless the transform gives the model's coefficients, so that a proof is about the code that runs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void HoldTo(Dct dct, int precision)
    {
        short[] samples = [.. MadeBlocks.Random(precision).Samples, .. MadeBlocks.Extreme(precision).Samples];
        short[] actual = new Subject(dct, precision).Encode(samples, ErrorMap.Unit);
        double[] weights = [.. Weights()];
        for (int at = 0; at < samples.Length; at++)
        {
            double expected = 0;
            for (int i = 0; i < 64; i++)
            {
                expected += weights[(64 * (at & 63)) + i] * samples[(at & ~63) + i];
            }

            if (Math.Abs(actual[at] - expected) > 0.5 + Rounding + 1e-6)
            {
                throw new ArgumentException($"{dct.Name} is not the linear transform that it declares: " + Invariant(
                    $"it gives {actual[at]} for coefficient {at & 63} of a block, where its matrix gives {expected:0.###}."));
            }
        }
    }

    private static LinearModel Declared(ILinearDct dct, string name)
    {
        double[] matrix = Array.ConvertAll(dct.Matrix.ToArray(), weight => weight * Math.Sqrt(8));
        return matrix.Length == 64 && matrix.All(double.IsFinite) && dct.RoundingError is >= 0 and < double.PositiveInfinity
            ? new(matrix, [.. Enumerable.Repeat(1.0, 64)], dct.RoundingError)
            : throw new ArgumentException(
                $"{name} must declare a matrix of 64 finite numbers, and a finite rounding error that is not negative.");
    }

    private IEnumerable<double> Weights() =>
        Enumerable.Range(0, 64 * 64).Select(i => Scales[i / 64] * ConformanceSeam.Weight(Matrix, i / 64, i % 64));
}
