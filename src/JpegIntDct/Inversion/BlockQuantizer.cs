using System.Numerics;
using JpegIntDct.Frames;
using JpegIntDct.Transforms.Aan;
using JpegIntDct.Vectors;

namespace JpegIntDct.Inversion;

/// <summary>
/// Quantizes blocks. Where the file's step is too fine to be told from the decoder's rounding noise, it uses only every second or third
/// multiple of the step, so that the coefficient can be read back from the pixels.
/// </summary>
internal sealed class BlockQuantizer
{
    private readonly short[]? _multiples;
    private readonly QuantizationTable _divisors;
    private readonly Dct _forward;

    /// <param name="table">The file's quantizers.</param>
    /// <param name="dct">The decoder's transform.</param>
    /// <param name="leastStep">The least distance between dequantized values, from the sum of a coefficient's two frequencies.</param>
    public BlockQuantizer(QuantizationTable table, Dct dct, Func<int, int> leastStep)
    {
        ushort[] steps = table.Values.ToArray();
        short[] multiples = new short[64];
        for (int i = 0; i < 64; i++)
        {
            multiples[i] = (short)Frame.DivideUp(leastStep((i / 8) + (i % 8)), steps[i]);
            steps[i] *= (ushort)multiples[i];
            Finest = Math.Min(Finest, steps[i]);
        }

        (_multiples, _forward) = (table.Values.SequenceEqual(steps) ? null : multiples, dct is FastDct ? Dct.Accurate : dct);
        for (int i = 0; i < 64 && dct is FastDct; i++)
        {
            steps[i] = Measure(dct, table, i, multiples[i]);
        }

        _divisors = table.Values.SequenceEqual(steps) ? table : new QuantizationTable(steps);
    }

    /// <summary>The least distance between dequantized values.</summary>
    public int Finest { get; } = int.MaxValue;

    /// <summary>Transforms a row of blocks, and gives the nearest of the coefficients allowed.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Quantize(ReadOnlySpan<byte> samples, int stride, Span<short> coefficients, int precision)
    {
        _forward.ForwardRow(samples, stride, coefficients, _divisors, precision);
        ReadOnlySpan<Vector<short>> multiples = MemoryMarshal.Cast<short, Vector<short>>(_multiples);
        Span<Vector<short>> values = _multiples is not null ? MemoryMarshal.Cast<short, Vector<short>>(coefficients) : [];
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = McuBlocks.Limit(values[k] * multiples[k & (multiples.Length - 1)], precision);
        }
    }

    /// <summary>
    /// Measures the effective step of one coefficient. The fast inverse DCT rounds its multipliers, so this differs from the table's step,
    /// and at the finest steps some coefficients have no effect at all.
    /// </summary>
    private static ushort Measure(Dct dct, QuantizationTable table, int index, int multiple)
    {
        Span<short> block = stackalloc short[64], samples = stackalloc short[64];
        int step = multiple * table.Values[index], count = 256 / step;
        block[index] = (short)(count * multiple);
        dct.Inverse(block, samples, table, 8);
        Dct.Accurate.Forward(samples, block, QuantizationTable.Ones, 8);
        return (ushort)(count == 0 ? step : 4 * block[index] < count * step ? short.MaxValue : (block[index] + (count / 2)) / count);
    }
}
