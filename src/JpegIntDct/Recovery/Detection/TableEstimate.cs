using JpegIntDct.Inversion;
using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery.Detection;

/// <summary>The quantization table that best explains some blocks.</summary>
/// <remarks>
/// Each step is estimated on its own, so any table can be found. libjpeg's tables serve only as a prior: they settle the frequencies
/// at which the picture has too few values to tell.
/// </remarks>
/// <param name="Table">The steps.</param>
/// <param name="Quality">The quality of the standard table that fits; 0 if none does.</param>
/// <param name="Evidence">By how many nats the table explains the blocks better than no quantization, less the cost of stating it.</param>
/// <param name="BusyBlocks">How many different blocks, neither flat nor clipped, that evidence comes from.</param>
internal sealed record TableEstimate(QuantizationTable Table, int Quality, float Evidence, int BusyBlocks)
{
    /// <summary>The evidence, in nats, that it takes to overrule an entry of a standard table.</summary>
    private const float DepartureCost = 8;

    /// <summary>A table that departs from the nearest standard one in more entries than this is not related to it.</summary>
    private const int MaxDepartures = 5;

    private static readonly (QuantizationTable, int)[] LumaPriors = Family(StandardTables.Luminance);
    private static readonly (QuantizationTable, int)[] ChromaPriors = Family(StandardTables.Chrominance);

    /// <summary>Whether the blocks were certainly quantized. Chance gives a photograph far less than a nat for each block.</summary>
    /// <remarks>A table of mostly ones fits any pixels, so it counts only if it is a standard one.</remarks>
    public bool IsConvincing => Evidence > 20 + (0.5f * BusyBlocks) && (!McuComponent.IsTooFine(Table) || IsStandard(Table));

    /// <summary>Whether there is some evidence for a standard table, though perhaps too little to convince.</summary>
    public bool IsPlausible => Quality is > 0 and <= QualityScan.Highest && Evidence > 10;

    /// <summary>Whether a table is one of libjpeg's, whose rarely used steps follow from the others.</summary>
    public static bool IsStandard(QuantizationTable? table) => LumaPriors.Concat(ChromaPriors).Any(prior => prior.Item1.Equals(table));

    /// <summary>A standard table that there is no evidence for yet.</summary>
    public static TableEstimate Guess(int quality) => new(StandardTables.Luminance(quality), quality, 0, 0);

    /// <summary>The chroma table that libjpeg uses with this one; null if this is not one of its own.</summary>
    public QuantizationTable? StandardChroma() =>
        Quality > 0 && IsStandard(Table) ? StandardTables.Chrominance(Quality, !Table.IsWide) : null;

    /// <param name="samples">Blocks of one component, or of two that share a table.</param>
    /// <param name="luma">For chroma, the estimate for luma; otherwise null.</param>
    public static TableEstimate Of(BlockSample[] samples, TableEstimate? luma)
    {
        List<MeasuredBlock> blocks = [.. samples.SelectMany(sample => sample.Blocks)];
        if (10 * blocks.Count(block => block is { IsEdited: false, IsFlat: false, IsClipped: false }) > blocks.Count)
        {
            blocks.RemoveAll(block => block.IsEdited);
        }

        float[] noise = [.. Enumerable.Range(0, 64).Select(samples[0].NoiseFactor)];
        int busy = blocks.Count(block => !block.IsFlat && !block.IsClipped);
        TableEstimate estimate = Fit(blocks, noise, luma);

        // Edited blocks would make the rarely used frequencies seem unquantized. The much used ones tell which blocks those are.
        for (int round = 0; round < 2 && estimate.Evidence > 20 + (0.1f * busy); round++)
        {
            QuantizationTable table = estimate.Table;
            if (blocks.RemoveAll(block => IsStray(block, table, noise)) == 0 || IsStandard(table))
            {
                break;
            }

            // Leaving blocks out must not pass for evidence.
            estimate = Fit(blocks, noise, luma) with { Evidence = estimate.Evidence };
        }

        return estimate with { BusyBlocks = busy };
    }

    private static TableEstimate Fit(List<MeasuredBlock> blocks, float[] noise, TableEstimate? luma)
    {
        (List<MeasuredBlock> clean, List<MeasuredBlock> clipped) =
            (blocks.FindAll(block => !block.IsClipped), blocks.FindAll(block => block.IsClipped));
        float weight = Math.Min(0.5f, 100f / (clipped.Count + 1));
        Frequency[] frequencies =
            [.. Enumerable.Range(0, 64).Select(i => new Frequency(new(clean, i, noise[i], 1), new(clipped, i, noise[i], weight)))];
        (QuantizationTable prior, int quality) = (luma is null ? LumaPriors : ChromaPriors.Append((luma.Table, 0))).MinBy(
            it => Misfit(frequencies, it.Item1) + (luma is null || it.Item2 == luma.Quality ? 0 : DepartureCost));
        bool isRelated = Enumerable.Range(0, 64).Count(i => frequencies[i].Refutes(prior.Values[i])) <= MaxDepartures;
        ushort[] values = new ushort[64];
        float evidence = 0;
        for (int i = 0; i < 64; i++)
        {
            // Without a prior, a step that the picture does not show is taken to be like those of the next lower frequencies.
            Frequency frequency = frequencies[i];
            int guess = isRelated ? prior.Values[i] : Math.Max((i & 7) > 0 ? values[i - 1] : 1, i >= 8 ? values[i - 8] : 1);
            bool departs = isRelated ? frequency.Refutes(guess) : frequency.Excess(guess) > 1;
            values[i] = (ushort)(departs ? frequency.Best : guess);
            float gain = frequency.Cost(1) - frequency.Cost(values[i]);

            // Frequencies 0 and 4 have weights of ±1/8, so a drawing in two colours shows steps there without any quantization.
            evidence += (i & 0b011_011) == 0 ? 0 : !departs ? gain : Math.Max(gain - DepartureCost, 0);
        }

        return new TableEstimate(new QuantizationTable(values), isRelated ? quality : 0, evidence, 0);
    }

    /// <summary>Coarser tables come first, and so win a tie.</summary>
    private static (QuantizationTable, int)[] Family(Func<int, bool, QuantizationTable> standard) =>
        [.. Enumerable.Range(2, 200).Select(i => (standard(i / 2, i % 2 == 0), i / 2)).Distinct()];

    [MethodImpl(Jit.Kernel)]
    private static float Misfit(Frequency[] frequencies, QuantizationTable table)
    {
        float sum = 0;
        for (int i = 0; i < 64; i++)
        {
            sum += Math.Min(frequencies[i].Excess(table.Values[i]), 2 * DepartureCost);
        }

        return sum;
    }

    /// <summary>Whether a fair share of a block's values lie off the table's multiples.</summary>
    [MethodImpl(Jit.Kernel)]
    private static bool IsStray(MeasuredBlock block, QuantizationTable table, float[] noiseFactors)
    {
        (int tested, int outliers) = (0, 0);
        for (int i = 0; i < 64; i++)
        {
            float noise = noiseFactors[i] * BlockSample.NoiseOf[block.NoiseClass];
            if (table.Values[i] > 7 * noise && Math.Abs(block.Values[i]) > 3 * noise)
            {
                (tested, outliers) = (tested + 1, outliers + (StepLikelihood.IsOutlier(block.Values[i], table.Values[i], noise) ? 1 : 0));
            }
        }

        return outliers > 1 && 3 * outliers > tested;
    }

    /// <summary>What the blocks say about one step. Clipping biases their values, so clipped blocks count for less.</summary>
    private sealed class Frequency
    {
        private readonly StepLikelihood _clean, _clipped;

        [MethodImpl(Jit.Kernel)]
        public Frequency(StepLikelihood clean, StepLikelihood clipped)
        {
            (_clean, _clipped, Best) = (clean, clipped, StepLikelihood.MaxStep);
            for (int step = Math.Max(clean.Largest, clipped.Largest); step > 0; step--)
            {
                Best = Cost(step) < Cost(Best) ? step : Best;
            }
        }

        public int Best { get; }

        [MethodImpl(Jit.Inline)]
        public float Cost(int step) => _clean.Cost(step) + _clipped.Cost(step);

        [MethodImpl(Jit.Inline)]
        public float Excess(int step) => Cost(step) - Cost(Best);

        /// <summary>Whether the unclipped blocks alone show that a step is wrong.</summary>
        public bool Refutes(int step) => _clean.Cost(step) - _clean.Cost(Best) > DepartureCost;
    }
}
