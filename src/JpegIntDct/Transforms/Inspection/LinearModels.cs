using System.Numerics;
using JpegIntDct.Transforms.Forms;
using JpegIntDct.Transforms.ShiftAdd;
using JpegIntDct.Transforms.Xt;
using Model = (double[] Matrix, double[] Scales, double Rounding);

namespace JpegIntDct.Transforms.Inspection;

/// <summary>What the built-in forward transforms compute before they quantize.</summary>
internal static class LinearModels
{
    private static readonly double[] Ones = [.. Enumerable.Repeat(1.0, 64)];

    /// <summary>
    /// The matrix of a row or column, used as <see cref="Cosines.True"/> is; a further factor for each coefficient; and the most
    /// by which rounding can move one. Null where no model is known: the fast DCT, for one, wraps around on extreme blocks.
    /// </summary>
    public static Model? Of(Dct dct, int precision) => dct switch
    {
        IntegerDct integer => (
            Array.ConvertAll(integer.Integers.Matrix(), weight => (double)weight),
            Array.ConvertAll(integer.Scaling.Weights, weight => 8.0 * weight / (double)integer.Scaling.Divisor), 0),
        ReferenceDct => (Cosines.True, Ones, 0),
        AccurateDct => Accurate(precision),
        ShiftAddDct => ShiftAdd(),
        XtFixedDct => Xt(),
        _ => null,
    };

    /// <summary>The first pass rounds to its spare bits, the second adds eight such errors and rounds to 3 fractional bits.</summary>
    private static Model Accurate(int precision)
    {
        double[] matrix = new double[64];
        for (int i = 0; i < 64; i++)
        {
            int frequency = i / 8, x = i % 8;
            matrix[i] = AccurateDct.Weights[(4 * frequency) + Math.Min(x, 7 - x)] * (x > 3 && frequency % 2 == 1 ? -1 : 1) / 8192.0;
        }

        double gain = matrix.Chunk(8).Max(row => row.Sum(Math.Abs));
        return (matrix, Ones, ((gain * 0.5 / (1 << AccurateDct.SpareBits(precision))) + 0.5) / 8);
    }

    /// <summary>Both passes round to 4 fractional bits, and the second averages eight of the first's errors.</summary>
    private static Model Xt() => (
        [.. XtFixedDct.Weights.ToArray().Select(weight => (double)weight / XtFixedDct.W4)], Ones, 1.0 / (1 << XtFixedDct.FractionBits));

    private static Model ShiftAdd()
    {
        var errors = new ErrorBound[64];
        Separable.Apply(default(ShiftAddForm<ErrorBound>), errors.AsSpan(), forward: true);
        double[] scales = Array.ConvertAll(ShiftAddDct.Scales, scale => (double)scale / (1 << ShiftAddDct.ScaleBits));
        return (
            ShiftAddDct.Matrix(), scales, errors.Zip(scales, (error, scale) => error.Most * scale).Max() / (8 << ShiftAddDct.SampleBits));
    }

    /// <summary>Stands for a number, and tracks only the most that rounding has moved it. A right shift drops less than 1.</summary>
    private readonly record struct ErrorBound(double Most) :
        IAdditionOperators<ErrorBound, ErrorBound, ErrorBound>,
        ISubtractionOperators<ErrorBound, ErrorBound, ErrorBound>,
        IShiftOperators<ErrorBound, int, ErrorBound>
    {
        public static ErrorBound operator +(ErrorBound a, ErrorBound b) => new(a.Most + b.Most);

        public static ErrorBound operator -(ErrorBound a, ErrorBound b) => a + b;

        public static ErrorBound operator <<(ErrorBound a, int bits) => new(Math.ScaleB(a.Most, bits));

        public static ErrorBound operator >>(ErrorBound a, int bits) => new(Math.ScaleB(a.Most, -bits) + 1);

        public static ErrorBound operator >>>(ErrorBound a, int bits) => a >> bits;
    }
}
