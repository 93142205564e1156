using JpegIntDct.Transforms.Inspection;

namespace JpegIntDct.Conformance;

/// <summary>The ±1 test on quantized coefficients.</summary>
internal static class PlusMinusOne
{
    /// <summary>Tests the given blocks, then the worst cases for this transform and table.</summary>
    public static (Deviation Encoder, Deviation Decoder) Run(
        Subject subject, QuantizationTable table, IEnumerable<BlockSet> shared, CancellationToken cancellation)
    {
        Deviation encoder = new(), decoder = new();
        foreach (BlockSet set in shared.Append(WorstBlocks.For(subject, table)))
        {
            foreach (ReadOnlyMemory<short> run in set.Runs())
            {
                cancellation.ThrowIfCancellationRequested();
                short[] expected = Reference.Forward(run.Span, table, subject.Precision);
                encoder.Add(set, run.Span, expected, subject.Encode(run.Span, table));
                decoder.Add(set, run.Span, expected, Requantize(expected, subject.Decode(expected, table), table, subject.Precision));
            }
        }

        return (encoder, decoder);
    }

    /// <summary>Transforms and quantizes decoded samples again with the reference, discounting their rounding and clamping.</summary>
    /// <remarks>
    /// A decoded sample stands for every real value that rounds and clamps to it. Of those, the one nearest the exact inverse
    /// is taken. So an exact decoder gets its input back, and no sample counts as further off than it was before rounding.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static short[] Requantize(short[] coefficients, short[] decoded, QuantizationTable table, int precision)
    {
        int half = 1 << (precision - 1);
        short[] result = new short[coefficients.Length];
        ReadOnlySpan<ushort> quantizers = table.Values;
        Span<double> block = stackalloc double[64];
        for (int start = 0; start < coefficients.Length; start += 64)
        {
            for (int i = 0; i < 64; i++)
            {
                block[i] = coefficients[start + i] * quantizers[i];
            }

            ConformanceSeam.ApplyTrueDct(block, forward: false);
            for (int i = 0; i < 64; i++)
            {
                int sample = decoded[start + i];
                double least = sample == -half ? double.NegativeInfinity : sample - 0.5;
                double most = sample == half - 1 ? double.PositiveInfinity : sample + 0.5;
                block[i] = double.MinNative(double.MaxNative(block[i], least), most);
            }

            ConformanceSeam.ApplyTrueDct(block, forward: true);
            for (int i = 0; i < 64; i++)
            {
                result[start + i] = Reference.Round(block[i] / quantizers[i]);
            }
        }

        return result;
    }
}
