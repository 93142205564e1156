using JpegIntDct.Transforms.Forms;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.ShiftAdd;

/// <summary>
/// A scaled fixed-point DCT in 32-bit integers. It multiplies only in quantization, where the scales are folded in.
/// This file is the definition; <see cref="ShiftAddKernel{TV, TS}"/> is held to it.
/// </summary>
/// <remarks>
/// Forwards, 12-bit samples gain 10 fractional bits and at most 6 whole ones. Backwards, they come out times 2^15, which leaves
/// room for a sixteenfold overshoot. Only a damaged file goes beyond that, and its values wrap around.
/// </remarks>
internal sealed partial class ShiftAddDct : Dct
{
    /// <summary>The fractional bits that samples get before the forward transform.</summary>
    public const int SampleBits = 10;

    public const int ScaleBits = 12;

    /// <summary>What each coefficient must be multiplied by, in either direction, with <see cref="ScaleBits"/> fractional bits.</summary>
    public static int[] Scales { get; } = FitScales();

    public override string Name => "shiftadd";

    [MethodImpl(Jit.Kernel)]
    public override void Forward(ReadOnlySpan<short> samples, Span<short> coefficients, QuantizationTable table, int precision)
    {
        CheckBlocks(samples, coefficients, table, precision);
        Span<FormInt> block = stackalloc FormInt[64];
        for (int start = 0; start < samples.Length; start += 64)
        {
            for (int i = 0; i < 64; i++)
            {
                block[i] = samples[start + i] << SampleBits;
            }

            Separable.Apply(default(ShiftAddForm<FormInt>), block, forward: true);
            for (int i = 0; i < 64; i++)
            {
                coefficients[start + i] = Rounding.Divide(
                    (long)block[i] * Scales[i], (long)table.Values[i] << (SampleBits + ScaleBits + 3));
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    public override void Inverse(ReadOnlySpan<short> coefficients, Span<short> samples, QuantizationTable table, int precision)
    {
        CheckBlocks(coefficients, samples, table, precision);
        Span<FormInt> block = stackalloc FormInt[64];
        for (int start = 0; start < coefficients.Length; start += 64)
        {
            for (int i = 0; i < 64; i++)
            {
                block[i] = coefficients[start + i] * table.Values[i] * Scales[i];
            }

            // Frequency 0 is added unshifted to every sample, so adding the half for rounding here serves all 64.
            block[0] += 1 << (ScaleBits + 2);
            Separable.Apply(default(ShiftAddForm<FormInt>), block, forward: false);
            for (int i = 0; i < 64; i++)
            {
                samples[start + i] = (short)Math.Clamp(block[i] >> (ScaleBits + 3), short.MinValue, short.MaxValue);
            }
        }
    }

    /// <summary>The form's matrix, a row for each frequency. The impulses are so large that no shift drops a bit.</summary>
    internal static double[] Matrix()
    {
        const int One = 1 << 20;
        var rows = new FormInt[64];
        for (int frequency = 0; frequency < 8; frequency++)
        {
            Span<FormInt> row = rows.AsSpan(8 * frequency);
            row[frequency] = One;
            var line = new Line<FormInt>(row, 1);
            default(ShiftAddForm<FormInt>).Inverse(ref line);
            line.CopyTo(row, 1);
        }

        return Array.ConvertAll(rows, weight => (double)weight / One);
    }

    /// <summary>The error of the short fractions grows with the samples, and at 12 bits it exceeds 1.</summary>
    internal override bool IsStandardAt(int precision) => precision == 8;

    /// <summary>Scales each of the form's basis functions to the length of the DCT's.</summary>
    private static int[] FitScales()
    {
        double[] scales = [.. Matrix().Chunk(8).Select(row => 1 / Math.Sqrt(row.Sum(weight => weight * weight) / 8))];
        return [.. scales.SelectMany(vertical => scales.Select(horizontal => (int)Math.Round(vertical * horizontal * (1 << ScaleBits))))];
    }
}
