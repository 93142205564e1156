using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Quantizing;

/// <summary>
/// Fits the AC steps of a quantization table. For each coefficient it tries a few steps near the present one on sample groups,
/// while the block's other levels stay as the trellis left them.
/// </summary>
internal sealed class StepSearch
{
    private const int Trials = 7;

    private readonly float[] _trials = new float[64 * Trials];
    private readonly Floats[] _costs = new Floats[64 * Trials];

    /// <summary>Starts a search whose trials reach <paramref name="octaves"/> each way.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Begin(ReadOnlySpan<float> steps, float octaves)
    {
        Floats ratios = Powers.Exp2((Floats.Indices - (Trials / 2)) * (octaves / (Trials / 2)));
        for (int k = 1; k < 64; k++)
        {
            // Small steps would round to the same trial, so neighbours are at least 1 apart.
            Floats offsets = Floats.Indices - (Trials / 2),
                apart = Floats.Max(Floats.Abs(Floats.Round((ratios - 1) * steps[k])), Floats.Abs(offsets));
            Floats trials = Floats.Min(Floats.Max(steps[k] + Floats.WithSign(apart, offsets), 1), 255);
            for (int trial = 0; trial < Trials; trial++)
            {
                _trials[(k * Trials) + trial] = trials[trial];
            }
        }

        Array.Clear(_costs);
    }

    /// <summary>Adds one band of a group. <paramref name="room"/> has 64 vectors.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Add(
        ReadOnlySpan<Floats> targets, ReadOnlySpan<Floats> weights, ReadOnlySpan<Floats> levels, BandCosts band, Span<Floats> room)
    {
        const float None = 100;
        Floats next = None, last = band.Start - 1;
        for (int k = band.End; k >= band.Start; k--)
        {
            room[k] = next;
            next = Floats.IfLess(0, Floats.Abs(levels[k]), k, next);
        }

        for (int k = band.Start; k <= band.End; k++)
        {
            Floats size = Floats.Abs(targets[k]);
            if (Floats.WhereLess(2, weights[k] * size * size) != 0)
            {
                // A value adds its own code, and shortens the run of the next value, or else may be the block's first.
                RunBits own = band.After(k - 1 - last);
                Floats shortens = band.After(room[k] - (k + 1)).One - band.After(room[k] - 1 - last).One;
                Floats ends = Floats.IfLess(last, band.Start, band.EndOfBlock - band.EmptyBlock, 0);
                Try(k, size, weights[k], band, own with { One = own.One + Floats.IfLess(room[k], None, shortens, ends) });
            }

            last = Floats.IfLess(0, Floats.Abs(levels[k]), k, last);
        }
    }

    /// <summary>Takes each cheapest trial. Moving by an octave must gain <paramref name="stiffness"/> bits, against chance.</summary>
    [MethodImpl(Jit.Kernel)]
    public void End(Span<float> steps, float stiffness)
    {
        for (int k = 1; k < 64; k++)
        {
            (float least, float present) = (float.MaxValue, steps[k]);
            for (int i = k * Trials; i < (k + 1) * Trials; i++)
            {
                float octaves = 2.885f * (_trials[i] - present) / (_trials[i] + present),
                    cost = _costs[i].Sum() + (stiffness * octaves * octaves);
                (least, steps[k]) = cost < least ? (cost, _trials[i]) : (least, steps[k]);
            }
        }
    }

    /// <summary>Adds each trial's cost over that of zero.</summary>
    [MethodImpl(Jit.Inline)]
    private void Try(int k, Floats size, Floats weight, BandCosts band, RunBits bits)
    {
        Span<Floats> costs = _costs.AsSpan(k * Trials, Trials);
        ReadOnlySpan<float> trials = _trials.AsSpan(k * Trials, Trials);
        for (int trial = 0; trial < costs.Length; trial++)
        {
            Floats level = Floats.Max(Floats.Round(size * (1 / trials[trial])), 1), lower = Floats.Max(level - 1, 1);
            Floats exponent = Floats.Exponent(level), lowerExponent = Floats.Exponent(lower);
            Floats cost = Floats.Min(
                Trellis.Change(level * trials[trial], size, weight) + band.OfSize(exponent) + bits.For(exponent),
                Trellis.Change(lower * trials[trial], size, weight) + band.OfSize(lowerExponent) + bits.For(lowerExponent));
            costs[trial] += Floats.Min(cost, 0);
        }
    }
}
