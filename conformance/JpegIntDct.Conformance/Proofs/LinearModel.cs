using System.Numerics;
using JpegIntDct.Transforms;
using JpegIntDct.Transforms.Forms;
using JpegIntDct.Vectors;

namespace JpegIntDct.Conformance;

/// <summary>What a forward transform computes before it quantizes.</summary>
/// <param name="Matrix">The transform of a row or column, used as <see cref="Cosines.True"/> is.</param>
/// <param name="Scales">A further factor for each coefficient.</param>
/// <param name="Rounding">The most by which rounding on the way can move a coefficient.</param>
internal sealed record LinearModel(double[] Matrix, double[] Scales, double Rounding)
{
    private static readonly double[] Ones = [.. Enumerable.Repeat(1.0, 64)];

    /// <summary>Null where nothing is known. The fast DCT is not linear, since its products wrap around on extreme blocks.</summary>
    public static LinearModel? Of(Dct dct, int precision) => dct switch
    {
        ILinearDct declared => Declared(declared, dct.Name),
        IntegerDct integer => new(
            Array.ConvertAll(integer.Integers.Matrix(), weight => (double)weight),
            Array.ConvertAll(integer.Scaling.Weights, weight => 8.0 * weight / (double)integer.Scaling.Divisor), 0),
        ReferenceDct => new(Cosines.True, Ones, 0),
        AccurateDct => Accurate(precision),
        ShiftAddDct => ShiftAdd(),
        _ => null,
    };

    public double[] Bounds(int precision) => Array.ConvertAll(Cosines.ErrorBounds(Matrix, precision, Scales), bound => bound + Rounding);

    /// <summary>The <see cref="ErrorMap"/>.</summary>
    public double[] Errors() => [.. Weights().Select((weight, i) => weight - Cosines.Weight(Cosines.True, i / 64, i % 64))];

    /// <summary>The matrix with the scales taken in.</summary>
    public double[] Normalized() => [.. Matrix.Select((weight, i) => weight * Math.Sqrt(Scales[9 * (i / 8)]))];

    /// <summary>Throws unless the transform gives the model's coefficients, so that a proof is about the code that runs.</summary>
    [MethodImpl(Jit.Kernel)]
    public void HoldTo(Dct dct, int precision)
    {
        short[] samples = [.. MadeBlocks.Random(precision).Samples, .. MadeBlocks.Extreme(precision).Samples];
        short[] actual = new Subject(dct, precision).Encode(samples, ErrorMap.Unit);
        double[] block = new double[64];
        for (int start = 0; start < samples.Length; start += 64)
        {
            for (int i = 0; i < 64; i++)
            {
                block[i] = samples[start + i];
            }

            Separable.Apply(new MatrixForm<double>(Matrix), block.AsSpan(), forward: true);
            for (int i = 0; i < 64; i++)
            {
                double expected = block[i] * Scales[i] / 8;
                if (Math.Abs(actual[start + i] - expected) > 0.5 + Rounding + 1e-6)
                {
                    throw new ArgumentException($"{dct.Name} is not the linear transform that it declares: " + Invariant(
                        $"it gives {actual[start + i]} for coefficient {i} of a block, where its matrix gives {expected:0.###}."));
                }
            }
        }
    }

    private static LinearModel Declared(ILinearDct dct, string name)
    {
        double[] matrix = Array.ConvertAll(dct.Matrix.ToArray(), weight => weight * Math.Sqrt(8));
        return matrix.Length == 64 && matrix.All(double.IsFinite) && dct.RoundingError is >= 0 and < double.PositiveInfinity
            ? new(matrix, Ones, dct.RoundingError)
            : throw new ArgumentException(
                $"{name} must declare a matrix of 64 finite numbers, and a finite rounding error that is not negative.");
    }

    /// <summary>The first pass rounds to its spare bits, the second adds eight such errors and rounds to 3 fractional bits.</summary>
    private static LinearModel Accurate(int precision)
    {
        double[] matrix = new double[64];
        for (int i = 0; i < 64; i++)
        {
            int frequency = i / 8, x = i % 8;
            matrix[i] = AccurateDct.Weights[(4 * frequency) + Math.Min(x, 7 - x)] * (x > 3 && frequency % 2 == 1 ? -1 : 1) / 8192.0;
        }

        double gain = matrix.Chunk(8).Max(row => row.Sum(Math.Abs));
        return new(matrix, Ones, ((gain * 0.5 / (1 << AccurateDct.SpareBits(precision))) + 0.5) / 8);
    }

    private static LinearModel ShiftAdd()
    {
        var errors = new Slack[64];
        Separable.Apply(default(ShiftAddForm<Slack>), errors.AsSpan(), forward: true);
        double[] scales = Array.ConvertAll(ShiftAddDct.Scales, scale => (double)scale / (1 << ShiftAddDct.ScaleBits));
        return new(
            ShiftAddDct.Matrix(), scales, errors.Zip(scales, (error, scale) => error.Most * scale).Max() / (8 << ShiftAddDct.SampleBits));
    }

    private IEnumerable<double> Weights() =>
        Enumerable.Range(0, 64 * 64).Select(i => Scales[i / 64] * Cosines.Weight(Matrix, i / 64, i % 64));

    /// <summary>A number that keeps only how wrong it can be. A right shift drops less than 1.</summary>
    private readonly record struct Slack(double Most) :
        IAdditionOperators<Slack, Slack, Slack>, ISubtractionOperators<Slack, Slack, Slack>, IShiftOperators<Slack, int, Slack>
    {
        public static Slack operator +(Slack a, Slack b) => new(a.Most + b.Most);

        public static Slack operator -(Slack a, Slack b) => a + b;

        public static Slack operator <<(Slack a, int bits) => new(Math.ScaleB(a.Most, bits));

        public static Slack operator >>(Slack a, int bits) => new(Math.ScaleB(a.Most, -bits) + 1);

        public static Slack operator >>>(Slack a, int bits) => a >> bits;
    }
}
