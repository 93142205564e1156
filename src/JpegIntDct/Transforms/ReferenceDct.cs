using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms;

/// <summary>The DCT of T.81 A.3.3 in double precision, from the definition.</summary>
internal sealed partial class ReferenceDct : Dct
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
}
