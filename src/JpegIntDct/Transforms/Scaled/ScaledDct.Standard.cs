using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Scaled;

// Kernels for 8-bit samples without vectors. Mirrored positions share their products, and sums have 32 bits.
internal static unsafe partial class ScaledDct
{
    [MethodImpl(Jit.Kernel)]
    private static bool TryInverseKernel(
        ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table, ScaledMatrix across, ScaledMatrix down)
    {
        int* middle = stackalloc int[8 * ScaledMatrix.LargestSize];
        (int width, int height, int blocks) = (across.Size, down.Size, coefficients.Length / 64);
        fixed (short* input = coefficients)
        fixed (byte* output = rows)
        fixed (ushort* multipliers = table.Values)
        fixed (int* acrossWeights = across.At(0), downWeights = down.At(0))
        {
            for (int block = 0; block < blocks; block++)
            {
                int columns = 0;
                for (int u = 0; u < 8; u++)
                {
                    bool isUsed = InverseColumn(input + (64 * block) + u, multipliers + u, downWeights, middle + u, height, down.Bits - 2);
                    columns = isUsed ? u + 1 : columns;
                }

                byte* row = output + (block * width);
                for (int y = 0; y < height; y++, row += stride)
                {
                    InverseLine(middle + (8 * y), acrossWeights, row, width, across.Bits + 5, isLow: columns <= 4);
                }
            }
        }

        return true;
    }

    [MethodImpl(Jit.Kernel)]
    private static bool TryForwardKernel(
        ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, QuantizationTable table, ScaledMatrix across, ScaledMatrix down)
    {
        int* line = stackalloc int[ScaledMatrix.LargestSize], middle = stackalloc int[8 * ScaledMatrix.LargestSize];
        int* times8 = stackalloc int[64], rowBiases = stackalloc int[8], columnBiases = stackalloc int[8];
        (int width, int height, int blocks) = (across.Size, down.Size, coefficients.Length / 64);
        int rowShift = across.Bits - 2, columnShift = down.Bits + 2 + ExtraShift(across, down);
        for (int i = 0; i < 8; i++)
        {
            rowBiases[ScaledMatrix.PairedFrequencies[i]] = across.RowRounding[i] << (rowShift - 1);
            columnBiases[i] = 1 << (columnShift - 1);
        }

        fixed (byte* input = rows)
        fixed (short* output = coefficients)
        fixed (ushort* divisors = Reciprocals.Of(table).Values)
        fixed (int* acrossWeights = across.At(0), downWeights = down.At(0))
        {
            for (int block = 0; block < blocks; block++)
            {
                // Each pass writes its results down a column, so the next one reads along a row.
                byte* row = input + (block * width);
                for (int y = 0; y < height; y++, row += stride)
                {
                    Centre(row, line, width);
                    ForwardLine(line, width, acrossWeights, rowBiases, rowShift, middle + y, height);
                }

                for (int u = 0; u < 8; u++)
                {
                    ForwardLine(middle + (u * height), height, downWeights, columnBiases, columnShift, times8 + u, 8);
                }

                Quantize(times8, divisors, output + (64 * block));
            }
        }

        return true;
    }

    /// <summary>Dequantizes and transforms one column. False if it holds only zeros.</summary>
    [MethodImpl(Jit.Kernel)]
    private static bool InverseColumn(short* f, ushort* multipliers, int* w, int* column, int size, int shift)
    {
        int f0 = (short)(f[0] * multipliers[0]), half = 1 << (shift - 1);
        int* mirror = column + (8 * (size - 1));
        if (f[8] == 0 && f[16] == 0 && f[24] == 0 && f[32] == 0 && f[40] == 0 && f[48] == 0 && f[56] == 0)
        {
            // Frequency 0 has one weight at every position.
            for (int flat = Saturate(((w[0] * f0) + half) >> shift); column <= mirror; column += 8)
            {
                *column = flat;
            }

            return f0 != 0;
        }

        int f1 = (short)(f[8] * multipliers[8]), f2 = (short)(f[16] * multipliers[16]), f3 = (short)(f[24] * multipliers[24]);
        int f4 = (short)(f[32] * multipliers[32]), f5 = (short)(f[40] * multipliers[40]), f6 = (short)(f[48] * multipliers[48]);
        int f7 = (short)(f[56] * multipliers[56]), level = (w[0] * f0) + half;
        for (; column <= mirror; column += 8, mirror -= 8, w += 8)
        {
            int even = level + (w[2] * f2) + (w[4] * f4) + (w[6] * f6), odd = (w[1] * f1) + (w[3] * f3) + (w[5] * f5) + (w[7] * f7);
            *mirror = Saturate((even - odd) >> shift);
            *column = Saturate((even + odd) >> shift);
        }

        return true;
    }

    /// <summary>Makes one row of samples. With <paramref name="isLow"/>, frequencies 4 to 7 are zero.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void InverseLine(int* f, int* w, byte* row, int size, int shift, bool isLow)
    {
        int level = (w[0] * f[0]) + (1 << (shift - 1));
        for (byte* mirror = row + size - 1; row <= mirror; row++, mirror--, w += 8)
        {
            int even = level + (w[2] * f[2]), odd = (w[1] * f[1]) + (w[3] * f[3]);
            if (!isLow)
            {
                even += (w[4] * f[4]) + (w[6] * f[6]);
                odd += (w[5] * f[5]) + (w[7] * f[7]);
            }

            int left = ((even + odd) >> shift) + 128, right = ((even - odd) >> shift) + 128;
            if ((uint)(left | right) > 255)
            {
                (left, right) = (Math.Clamp(left, 0, 255), Math.Clamp(right, 0, 255));
            }

            *mirror = (byte)right;
            *row = (byte)left;
        }
    }

    [MethodImpl(Jit.Inline)]
    private static int Saturate(int value) => value == (short)value ? value : Math.Clamp(value, short.MinValue, short.MaxValue);

    [MethodImpl(Jit.Kernel)]
    private static void Centre(byte* row, int* line, int size)
    {
        for (int* end = line + size; line < end; line += 4, row += 4)
        {
            line[0] = row[0] - 128;
            line[1] = row[1] - 128;
            line[2] = row[2] - 128;
            line[3] = row[3] - 128;
        }
    }

    /// <summary>Gives the 8 frequencies of 8 or 16 values, <paramref name="step"/> apart.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void ForwardLine(int* x, int size, int* w, int* biases, int shift, int* f, int step)
    {
        int* end = x + size;
        for (int parity = 0, sign = 1; parity < 2; parity++, sign = -1)
        {
            int a = x[0] + (sign * end[-1]), b = x[1] + (sign * end[-2]), c = x[2] + (sign * end[-3]), d = x[3] + (sign * end[-4]);
            int e = 0, g = 0, h = 0, i = 0;
            if (size == 16)
            {
                (e, g, h, i) = (x[4] + (sign * x[11]), x[5] + (sign * x[10]), x[6] + (sign * x[9]), x[7] + (sign * x[8]));
            }

            for (int k = parity; k < 8; k += 2)
            {
                int* weights = w + k;
                int sum = biases[k] + (weights[0] * a) + (weights[8] * b) + (weights[16] * c) + (weights[24] * d);
                if (size == 16)
                {
                    sum += (weights[32] * e) + (weights[40] * g) + (weights[48] * h) + (weights[56] * i);
                }

                f[k * step] = sum >> shift;
            }
        }
    }

    /// <summary>Divides as <see cref="Reciprocals"/> explains.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Quantize(int* times8, ushort* divisors, short* block)
    {
        for (int* end = times8 + 64; times8 < end; times8++, divisors++, block++)
        {
            int sign = *times8 >> 31, magnitude = (*times8 ^ sign) - sign;
            int quotient = (int)(((((uint)magnitude + divisors[0]) * divisors[64]) >> 16) * divisors[128] >> 16);
            *block = (short)((quotient ^ sign) - sign);
        }
    }
}
