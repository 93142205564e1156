namespace JpegIntDct;

/// <summary>A scaled fixed-point DCT in 32-bit integers. Its only multiplications are those of quantization, which take in the scales.</summary>
/// <remarks>
/// Forwards, 12-bit samples gain 10 fractional bits and at most 6 whole ones. Backwards, they come out times 2^15, which leaves
/// room for a sixteenfold overshoot. Only a damaged file goes beyond that, and its values wrap around.
/// </remarks>
internal sealed class ShiftAddDct : Dct
{
    private const int SampleBits = 10, ScaleBits = 12;

    /// <summary>What each coefficient must be multiplied by, in either direction, with <see cref="ScaleBits"/> fractional bits.</summary>
    private static readonly int[] Scales = FitScales();

    public override string Name => "shiftadd";

    [MethodImpl(Jit.Kernel)]
    public override void Forward(ReadOnlySpan<short> samples, Span<short> coefficients, QuantizationTable table, int precision)
    {
        CheckBlocks(samples, coefficients, table, precision);
        Span<int> block = stackalloc int[64];
        for (int start = 0; start < samples.Length; start += 64)
        {
            for (int i = 0; i < 64; i++)
            {
                block[i] = samples[start + i] << SampleBits;
            }

            Separable.Apply(default(ShiftAddForm<int>), block, forward: true);
            for (int i = 0; i < 64; i++)
            {
                coefficients[start + i] = Rounding.Divide((long)block[i] * Scales[i], (long)table.Values[i] << (SampleBits + ScaleBits + 3));
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    public override void Inverse(ReadOnlySpan<short> coefficients, Span<short> samples, QuantizationTable table, int precision)
    {
        CheckBlocks(coefficients, samples, table, precision);
        Span<int> block = stackalloc int[64];
        for (int start = 0; start < coefficients.Length; start += 64)
        {
            for (int i = 0; i < 64; i++)
            {
                block[i] = coefficients[start + i] * table.Values[i] * Scales[i];
            }

            // Every sample gets the whole of frequency 0, so one addition rounds them all.
            block[0] += 1 << (ScaleBits + 2);
            Separable.Apply(default(ShiftAddForm<int>), block, forward: false);
            for (int i = 0; i < 64; i++)
            {
                samples[start + i] = short.CreateSaturating(block[i] >> (ScaleBits + 3));
            }
        }
    }

    /// <summary>Scales each of the form's basis functions to the length of the DCT's.</summary>
    private static int[] FitScales()
    {
        const int One = 1 << 20;
        double[] scales = new double[8];
        for (int frequency = 0; frequency < 8; frequency++)
        {
            int[] basis = new int[8];
            basis[frequency] = One;
            var line = new Line<int>(basis, 1);
            default(ShiftAddForm<int>).Inverse(ref line);
            line.CopyTo(basis, 1);
            scales[frequency] = One / Math.Sqrt(basis.Sum(weight => (double)weight * weight) / 8);
        }

        return [.. scales.SelectMany(vertical => scales.Select(horizontal => (int)Math.Round(vertical * horizontal * (1 << ScaleBits))))];
    }
}
