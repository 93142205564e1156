namespace JpegIntDct.Conformance;

/// <summary>
/// The blocks that maximize one transform's error. For each coefficient, a sample is white where its weight is too large and black
/// where it is too small; then the reverse.
/// </summary>
internal static class WorstBlocks
{
    private const int Phases = 8;

    public static BlockSet For(Subject subject, QuantizationTable table)
    {
        short[] encoder = Favouring(subject.EncoderErrors, subject.Precision),
            decoder = Favouring(subject.DecoderErrors, subject.Precision);

        // Clamping hides a decoder's error beyond black or white, so its blocks are also tried at 7/8 of the amplitude.
        short[] inside = Array.ConvertAll(decoder, sample => (short)(sample * 7 / 8));
        return new BlockSet(
            "worst-case", [.. Sweep(encoder, table, subject.Precision), .. decoder, .. Sweep(inside, table, subject.Precision)]);
    }

    private static short[] Favouring(double[] errors, int precision) =>
        [.. MadeBlocks.BothWays((k, i) => errors[(64 * k) + i] > 0, precision)];

    /// <summary>
    /// An error of little more than one quantizer shows as 2 only if the coefficient lies near a rounding threshold.
    /// So each block is followed by slightly changed copies, which raise the coefficient by one quantizer in even steps.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static short[] Sweep(short[] blocks, QuantizationTable table, int precision)
    {
        int half = 1 << (precision - 1);
        short[] swept = new short[Phases * blocks.Length];
        Span<short> block = stackalloc short[64];
        for (int index = 0; index < blocks.Length / 64; index++)
        {
            blocks.AsSpan(64 * index, 64).CopyTo(block);
            int coefficient = index / 2, turn = 0;
            double climbed = 0;
            for (int phase = 0; phase < Phases; phase++)
            {
                for (; climbed < (double)table.Values[coefficient] * phase / Phases && turn < 64 * 128; turn++)
                {
                    double weight = Reference.Weight(coefficient, turn % 64);
                    int moved = Math.Clamp(block[turn % 64] + (weight > 0 ? 1 : -1), -half, half - 1);
                    climbed += weight * (moved - block[turn % 64]);
                    block[turn % 64] = (short)moved;
                }

                block.CopyTo(swept.AsSpan(64 * ((Phases * index) + phase)));
            }
        }

        return swept;
    }
}
