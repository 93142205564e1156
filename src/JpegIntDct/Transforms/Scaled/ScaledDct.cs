using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Scaled;

/// <summary>
/// Transforms between 8×8 coefficients and blocks of 1 to 16 samples each way, which resize as they go.
/// As in <see cref="AccurateDct"/>, a pass is a product with a matrix and one rounded shift.
/// This file is the definition; <see cref="ScaledInverse{TV, TS}"/> is held to it.
/// </summary>
[SkipLocalsInit]
internal static partial class ScaledDct
{
    /// <summary>
    /// As <see cref="Dct.InverseRow"/>, but each block gives <paramref name="blockWidth"/> × <paramref name="blockHeight"/> samples.
    /// These are libjpeg-turbo's: at sizes 2 and 4 it averages the full-size block.
    /// </summary>
    internal static void InverseRow(
        ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table, int precision,
        int blockWidth, int blockHeight)
    {
        static ScaledMatrix Matrix(int size) =>
            size == 2 ? ScaledMatrix.Averaged2 : size == 4 ? ScaledMatrix.Averaged4 : ScaledMatrix.Cosine(size);

        InverseRow(coefficients, rows, stride, table, precision, Matrix(blockWidth), Matrix(blockHeight));
    }

    /// <summary>With <see cref="ScaledMatrix.Cosine"/> both ways, these are libjpeg 9's: small blocks drop the high frequencies.</summary>
    internal static void InverseRow(
        ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table, int precision,
        ScaledMatrix across, ScaledMatrix down)
    {
        CheckRows(rows.Length, stride, coefficients.Length / 64 * across.Size * (precision == 8 ? 1 : 2), down.Size);
        if (precision == 8 && across.Size == 1 && down.Size == 1)
        {
            Means(coefficients, rows, table.Values[0]);
            return;
        }

        if (precision != 8 || !TryInverseKernel(coefficients, rows, stride, table, across, down))
        {
            InverseByDefinition(coefficients, rows, stride, table, precision, across, down);
        }
    }

    /// <summary>
    /// At 8 bits, real values fit 16 bits and their sums 32. Those of a damaged file are truncated or saturated here
    /// as in the vector kernel, so that all processors show the same picture.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    internal static void InverseByDefinition(
        ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table, int precision,
        ScaledMatrix across, ScaledMatrix down)
    {
        bool narrow = precision == 8;
        int spare = AccurateDct.SpareBits(precision), centre = 1 << (precision - 1);
        Span<int> column = stackalloc int[8], middle = stackalloc int[8 * ScaledMatrix.LargestSize];
        for (int block = 0; block < coefficients.Length / 64; block++)
        {
            for (int u = 0; u < 8; u++)
            {
                for (int v = 0; v < 8; v++)
                {
                    int product = coefficients[(64 * block) + (8 * v) + u] * table.Values[(8 * v) + u];
                    column[v] = narrow ? (short)product : product;
                }

                for (int y = 0; y < down.Size; y++)
                {
                    middle[(8 * y) + u] = Weigh(column, down.At(y), down.Bits - spare, narrow);
                }
            }

            for (int y = 0; y < down.Size; y++)
            {
                Span<byte> row = rows[(y * stride)..];
                for (int x = 0; x < across.Size; x++)
                {
                    int value = Weigh(middle.Slice(8 * y, 8), across.At(x), across.Bits + spare + 3, narrow);
                    int sample = Math.Clamp(value, -centre, centre - 1) + centre, index = (block * across.Size) + x;
                    if (narrow)
                    {
                        row[index] = (byte)sample;
                    }
                    else
                    {
                        MemoryMarshal.Cast<byte, ushort>(row)[index] = (ushort)sample;
                    }
                }
            }
        }
    }

    /// <summary>The one bounds check before the kernels, which read and write unchecked.</summary>
    private static void CheckRows(int length, int stride, int rowBytes, int height)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(stride);
        ArgumentOutOfRangeException.ThrowIfLessThan(length, ((height - 1L) * stride) + rowBytes);
    }

    [MethodImpl(Jit.Inline)]
    private static int Weigh(ReadOnlySpan<int> values, ReadOnlySpan<int> weights, int shift, bool narrow)
    {
        long sum = 1L << (shift - 1);
        for (int i = 0; i < 8; i++)
        {
            sum += (long)values[i] * weights[i];
        }

        return narrow ? Math.Clamp((int)sum >> shift, short.MinValue, short.MaxValue) : (int)(sum >> shift);
    }

    /// <summary>At one sample a block, both passes come down to an eighth of the first coefficient.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Means(ReadOnlySpan<short> coefficients, Span<byte> row, int multiplier)
    {
        for (int block = 0; block < coefficients.Length / 64; block++)
        {
            row[block] = (byte)Math.Clamp((((short)(coefficients[64 * block] * multiplier) + 4) >> 3) + 128, 0, 255);
        }
    }
}
