using System.Runtime.Intrinsics;
using JpegIntDct.Transforms.Forms;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms;

/// <summary>The DCT of T.81 A.3.3 in double precision, from the definition.</summary>
internal sealed class ReferenceDct : Dct
{
    /// <summary>The transpose of <see cref="Cosines.True"/>, with the division by 8 that the two passes need between them.</summary>
    private static readonly double[] Transpose = [.. Enumerable.Range(0, 64).Select(i => Cosines.True[(8 * (i % 8)) + (i / 8)] / 8)];

    public override string Name => "reference";

    /// <summary>Replaces a block's samples with its coefficients, or the reverse, without rounding.</summary>
    [MethodImpl(Jit.Kernel)]
    [SkipLocalsInit]
    public static void Apply(Span<double> block, bool forward)
    {
        Span<double> half = stackalloc double[64];
        if (forward)
        {
            Multiply(block, Transpose, half);
            Multiply(Cosines.True, half, block);
        }
        else
        {
            Multiply(Transpose, block, half);
            Multiply(half, Cosines.True, block);
        }
    }

    [MethodImpl(Jit.Kernel)]
    public override void Forward(ReadOnlySpan<short> samples, Span<short> coefficients, QuantizationTable table, int precision)
    {
        CheckBlocks(samples, coefficients, table, precision);
        Span<double> block = stackalloc double[64];
        for (int start = 0; start < samples.Length; start += 64)
        {
            for (int i = 0; i < 64; i++)
            {
                block[i] = samples[start + i];
            }

            Apply(block, forward: true);
            for (int i = 0; i < 64; i++)
            {
                coefficients[start + i] = Rounding.Nearest(block[i] / table.Values[i]);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    public override void Inverse(ReadOnlySpan<short> coefficients, Span<short> samples, QuantizationTable table, int precision)
    {
        CheckBlocks(coefficients, samples, table, precision);
        Span<double> block = stackalloc double[64];
        for (int start = 0; start < coefficients.Length; start += 64)
        {
            for (int i = 0; i < 64; i++)
            {
                block[i] = coefficients[start + i] * table.Values[i];
            }

            Apply(block, forward: false);
            for (int i = 0; i < 64; i++)
            {
                samples[start + i] = Rounding.Nearest(block[i]);
            }
        }
    }

    /// <summary>The product of two 8×8 matrices. Sums are taken from left to right, so every processor gives the same bits.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Multiply(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> product)
    {
        for (int column = 0; column < 8; column += Vector256<double>.Count)
        {
            ReadOnlySpan<Vector256<double>> rows = MemoryMarshal.Cast<double, Vector256<double>>(right[column..]);
            var x = new Line<Vector256<double>>(rows, 2);
            for (int row = 0; row < 64; row += 8)
            {
                ReadOnlySpan<double> w = left.Slice(row, 8);
                ((x.X0 * w[0]) + (x.X1 * w[1]) + (x.X2 * w[2]) + (x.X3 * w[3]) + (x.X4 * w[4]) + (x.X5 * w[5]) +
                    (x.X6 * w[6]) + (x.X7 * w[7]))
                    .CopyTo(product[(row + column)..]);
            }
        }
    }
}
