using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms;

/// <summary>
/// libjpeg's accurate integer DCT. Each pass is a product with the matrix of √2·cos values in 13-bit fixed point,
/// followed by one rounded shift, so any way of factoring the product gives the same bits.
/// This file is the definition; <see cref="AccurateForward{TV, TS}"/> and <see cref="AccurateInverse{TV, TS}"/> are held to it.
/// </summary>
internal sealed partial class AccurateDct : Dct
{
    private const int WeightBits = 13;

    public override string Name => "int";

    /// <summary>A row for each frequency, of positions 0 to 3. Positions 7 to 4 mirror them, negated for odd frequencies.</summary>
    internal static ReadOnlySpan<short> Weights =>
    [
        8192, 8192, 8192, 8192,
        11363, 9633, 6437, 2260,
        10703, 4433, -4433, -10703,
        9633, -2259, -11362, -6436,
        8192, -8192, -8192, 8192,
        6437, -11362, 2261, 9633,
        4433, -10704, 10704, -4433,
        2260, -6436, 9633, -11363,
    ];

    [MethodImpl(Jit.Kernel)]
    public override void Forward(ReadOnlySpan<short> samples, Span<short> coefficients, QuantizationTable table, int precision)
    {
        CheckBlocks(samples, coefficients, table, precision);
        Span<int> block = stackalloc int[64];
        for (int start = 0; start < samples.Length; start += 64)
        {
            ForwardTimes8(samples.Slice(start, 64), block, precision);
            Quantize(block, coefficients.Slice(start, 64), table);
        }
    }

    [MethodImpl(Jit.Kernel)]
    public override void Inverse(ReadOnlySpan<short> coefficients, Span<short> samples, QuantizationTable table, int precision)
    {
        CheckBlocks(coefficients, samples, table, precision);
        int spare = SpareBits(precision);
        Span<int> block = stackalloc int[64];
        for (int start = 0; start < coefficients.Length; start += 64)
        {
            // At 8 bits, real coefficients and the first pass's results fit 16 bits. Those of a damaged file are
            // truncated or saturated here as in the vector kernel, so that all processors show the same picture.
            for (int i = 0; i < 64; i++)
            {
                int product = coefficients[start + i] * table.Values[i];
                block[i] = precision == 8 ? (short)product : product;
            }

            for (int column = 0; column < 8; column++)
            {
                InversePass(block[column..], 8, WeightBits - spare, saturate: precision == 8);
            }

            for (int row = 0; row < 8; row++)
            {
                InversePass(block[(8 * row)..], 1, WeightBits + spare + 3, saturate: true);
            }

            for (int i = 0; i < 64; i++)
            {
                samples[start + i] = (short)block[i];
            }
        }
    }

    /// <summary>Divides one block's coefficients, which have three fractional bits, rounding halves away from zero.</summary>
    [MethodImpl(Jit.Inline)]
    internal static void Quantize(ReadOnlySpan<int> times8, Span<short> coefficients, QuantizationTable table)
    {
        for (int i = 0; i < 64; i++)
        {
            int divisor = 8 * table.Values[i];
            coefficients[i] = (short)(Math.Sign(times8[i]) * ((Math.Abs(times8[i]) + (divisor / 2)) / divisor));
        }
    }

    /// <summary>One block's coefficients before quantization, with three fractional bits.</summary>
    internal static void ForwardTimes8(ReadOnlySpan<short> samples, Span<int> block, int precision)
    {
        for (int i = 0; i < 64; i++)
        {
            block[i] = samples[i];
        }

        for (int row = 0; row < 8; row++)
        {
            ForwardPass(block[(8 * row)..], 1, WeightBits - SpareBits(precision));
        }

        for (int column = 0; column < 8; column++)
        {
            ForwardPass(block[column..], 8, WeightBits + SpareBits(precision));
        }
    }

    /// <summary>The fractional bits kept between the passes.</summary>
    internal static int SpareBits(int precision) => precision == 8 ? 2 : 1;

    [MethodImpl(Jit.Kernel)]
    private static void ForwardPass(Span<int> line, int step, int shift)
    {
        int x0 = line[0], x1 = line[step], x2 = line[2 * step], x3 = line[3 * step];
        int x4 = line[4 * step], x5 = line[5 * step], x6 = line[6 * step], x7 = line[7 * step];
        for (int frequency = 0; frequency < 8; frequency++)
        {
            ReadOnlySpan<short> w = Weights.Slice(4 * frequency, 4);
            long mirror = frequency % 2 == 0 ? 1 : -1;
            long sum = (w[0] * (x0 + (mirror * x7))) + (w[1] * (x1 + (mirror * x6))) + (w[2] * (x2 + (mirror * x5))) +
                (w[3] * (x3 + (mirror * x4)));
            line[frequency * step] = (int)((sum + (1L << (shift - 1))) >> shift);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void InversePass(Span<int> line, int step, int shift, bool saturate)
    {
        long f0 = line[0], f1 = line[step], f2 = line[2 * step], f3 = line[3 * step];
        long f4 = line[4 * step], f5 = line[5 * step], f6 = line[6 * step], f7 = line[7 * step];
        (long least, long most) = saturate ? (short.MinValue, short.MaxValue) : (int.MinValue, int.MaxValue);
        for (int x = 0; x < 4; x++)
        {
            long even = (Weights[x] * f0) + (Weights[8 + x] * f2) + (Weights[16 + x] * f4) + (Weights[24 + x] * f6) + (1L << (shift - 1));
            long odd = (Weights[4 + x] * f1) + (Weights[12 + x] * f3) + (Weights[20 + x] * f5) + (Weights[28 + x] * f7);
            line[x * step] = (int)Math.Clamp((even + odd) >> shift, least, most);
            line[(7 - x) * step] = (int)Math.Clamp((even - odd) >> shift, least, most);
        }
    }
}
