using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Scaled;

internal static partial class ScaledDct
{
    /// <summary>
    /// As <see cref="Dct.ForwardRow"/>, but a block takes 8 or 16 samples each way, and keeps their lowest 8 frequencies.
    /// This is how libjpeg 9 halves a component.
    /// </summary>
    internal static void ForwardRow(
        ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, QuantizationTable table, int precision,
        int blockWidth, int blockHeight) =>
        ForwardRow(rows, stride, coefficients, table, precision, ForwardMatrix(blockWidth), ForwardMatrix(blockHeight));

    /// <summary>The same, with matrices of 8 or 16 positions.</summary>
    internal static void ForwardRow(
        ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, QuantizationTable table, int precision,
        ScaledMatrix across, ScaledMatrix down)
    {
        int blocks = coefficients.Length / 64;
        CheckRows(rows.Length, stride, blocks * across.Size * (precision == 8 ? 1 : 2), down.Size);
        if (precision != 8 || !TryForwardKernel(rows, stride, coefficients, table, across, down))
        {
            ForwardByDefinition(rows, stride, coefficients, table, precision, across, down);
        }
    }

    internal static ScaledMatrix ForwardMatrix(int size) => size switch
    {
        8 => ScaledMatrix.Cosine(8),
        16 => ScaledMatrix.Forward16,
        _ => throw new ArgumentOutOfRangeException(nameof(size), size, "A forward transform takes 8 or 16 samples."),
    };

    /// <summary>The bits to drop because a block sums two or four times as many samples as usual.</summary>
    internal static int ExtraShift(ScaledMatrix across, ScaledMatrix down) => (across.Size / 16) + (down.Size / 16);

    [MethodImpl(Jit.Kernel)]
    internal static void ForwardByDefinition(
        ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, QuantizationTable table, int precision,
        ScaledMatrix across, ScaledMatrix down)
    {
        int spare = AccurateDct.SpareBits(precision), centre = 1 << (precision - 1);
        Span<int> line = stackalloc int[ScaledMatrix.LargestSize], middle = stackalloc int[8 * ScaledMatrix.LargestSize];
        Span<int> times8 = stackalloc int[64];
        for (int block = 0; block < coefficients.Length / 64; block++)
        {
            for (int y = 0; y < down.Size; y++)
            {
                ReadOnlySpan<byte> row = rows[(y * stride)..];
                for (int x = 0, index = block * across.Size; x < across.Size; x++, index++)
                {
                    line[x] = (precision == 8 ? row[index] : MemoryMarshal.Cast<byte, ushort>(row)[index]) - centre;
                }

                Analyze(line, middle[(8 * y)..], 1, across, across.Bits - spare);
            }

            for (int u = 0; u < 8; u++)
            {
                Analyze(middle[u..], times8[u..], 8, down, down.Bits + spare + ExtraShift(across, down));
            }

            AccurateDct.Quantize(times8, coefficients.Slice(64 * block, 64), table);
        }
    }

    private static void Analyze(ReadOnlySpan<int> line, Span<int> frequencies, int step, ScaledMatrix matrix, int shift)
    {
        for (int frequency = 0; frequency < 8; frequency++)
        {
            long sum = (step == 1 ? matrix.RowRounding[(4 * (frequency % 2)) + (frequency / 2)] : 1L) << (shift - 1);
            for (int position = 0; position < matrix.Size; position++)
            {
                sum += (long)line[position * step] * matrix.At(position)[frequency];
            }

            frequencies[frequency * step] = (int)(sum >> shift);
        }
    }
}
