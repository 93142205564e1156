using System.Numerics;
using JpegIntDct.Transforms;

namespace JpegIntDct;

// .NET Standard has neither generic math nor 128-bit integers, so this is the plain matrix product in BigInteger.
public abstract partial class IntegerDct
{
    /// <inheritdoc/>
    public override void Forward(ReadOnlySpan<short> samples, Span<short> coefficients, QuantizationTable table, int precision)
    {
        CheckBlocks(samples, coefficients, table, precision);
        BigInteger[] block = new BigInteger[64], half = new BigInteger[64];
        for (int start = 0; start < samples.Length; start += 64)
        {
            for (int i = 0; i < 64; i++)
            {
                block[i] = samples[start + i];
            }

            Pass(block, half, forward: true);
            Pass(half, block, forward: true);
            for (int i = 0; i < 64; i++)
            {
                coefficients[start + i] = Rounding.Divide(block[i] * Scaling.Weights[i], Scaling.Divisor * table.Values[i]);
            }
        }
    }

    /// <inheritdoc/>
    public override void Inverse(ReadOnlySpan<short> coefficients, Span<short> samples, QuantizationTable table, int precision)
    {
        CheckBlocks(coefficients, samples, table, precision);
        BigInteger[] block = new BigInteger[64], half = new BigInteger[64];
        for (int start = 0; start < coefficients.Length; start += 64)
        {
            for (int i = 0; i < 64; i++)
            {
                block[i] = (long)coefficients[start + i] * table.Values[i] * Scaling.Weights[i];
            }

            Pass(block, half, forward: false);
            Pass(half, block, forward: false);
            for (int i = 0; i < 64; i++)
            {
                samples[start + i] = Rounding.Divide(block[i], Scaling.Divisor);
            }
        }
    }

    /// <summary>Multiplies each row by T or by its transpose, and writes it as a column.</summary>
    private void Pass(BigInteger[] rows, BigInteger[] columns, bool forward)
    {
        Array.Clear(columns, 0, 64);
        for (int i = 0; i < 64; i++)
        {
            for (int k = 0; k < 8 && !rows[i].IsZero; k++)
            {
                columns[(8 * k) + (i >> 3)] += rows[i] * _matrix[forward ? (8 * k) + (i & 7) : (8 * (i & 7)) + k];
            }
        }
    }
}
