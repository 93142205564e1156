using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery.Detection;

/// <summary>How well each quantization step explains the values measured at one frequency.</summary>
/// <remarks>
/// A value is either zero plus noise, or a multiple of the step plus noise, or an outlier. Costs are negative log-likelihoods in nats.
/// A step of q packs the probability of q integers into one peak, so a value on a multiple gains log q over a smooth distribution.
/// That is why the true step beats its divisors, which fit too.
/// </remarks>
internal sealed class StepLikelihood
{
    /// <summary>The largest step of a baseline file. Larger ones are tried only as part of a known table.</summary>
    public const int MaxStep = 255;

    private const int BinsPerUnit = 4;
    private const float OutlierCost = 2.5f;

    /// <summary>Peaks that are fewer deviations apart than this merge into a smooth distribution.</summary>
    private const float LeastSpacing = 3.2f;

    private static readonly float[] Steps = [.. Enumerable.Range(0, MaxStep + 1).Select(step => Math.Max(step, 1f))];
    private static readonly float[] Gains = [.. Steps.Select(Floats.Log)];

    private readonly Bin[] _bins;
    private readonly float[] _costs = new float[MaxStep + 1];

    [MethodImpl(Jit.Kernel)]
    public StepLikelihood(List<MeasuredBlock> blocks, int frequency, float noiseFactor, float weight)
    {
        List<int> keys = [];
        int nonzero = 0;
        foreach (MeasuredBlock block in CollectionsMarshal.AsSpan(blocks))
        {
            // Values that are plainly zero cost the same at every step.
            float size = Math.Abs(block.Values[frequency]), noise = noiseFactor * BlockSample.NoiseOf[block.NoiseClass];
            if (size > 2 * noise)
            {
                keys.Add(((int)((size * BinsPerUnit) + 0.5f) * BlockSample.NoiseClasses) + block.NoiseClass);
                nonzero += size > 3 * noise ? 1 : 0;
            }
        }

        keys.Sort();
        List<Bin> bins = [];
        float rarity = Floats.Log((blocks.Count + 1f) / (nonzero + 1));
        for (int i = 0, end = 0; i < keys.Count; i = end)
        {
            while (end < keys.Count && keys[end] == keys[i])
            {
                end++;
            }

            (int bin, int noiseClass) = Math.DivRem(keys[i], BlockSample.NoiseClasses);
            (float size, float noise) = ((float)bin / BinsPerUnit, noiseFactor * BlockSample.NoiseOf[noiseClass]);
            float peak = Floats.Log(2.6f * noise), asNonzero = rarity + Floats.Log(3 * (size + 1));
            bins.Add(new Bin(size, weight * (end - i), 1 / noise, peak, Math.Min(peak + NoiseCost(size / noise) - asNonzero, OutlierCost)));
        }

        _bins = [.. bins];
        SumAll();
    }

    /// <summary>The step beyond which all explain the values alike, as zeros.</summary>
    public int Largest => Math.Min(_bins.Length > 0 ? (int)_bins[^1].Size + 2 : 0, MaxStep);

    /// <summary>Whether a value is too far from every multiple of the step for noise to explain it.</summary>
    public static bool IsOutlier(float value, int step, float noise) => Math.Abs(value - (step * MathF.Round(value / step))) > 3 * noise;

    [MethodImpl(Jit.Inline)]
    public float Cost(int step) => step > MaxStep ? Sum(step) : _costs[step];

    /// <summary>A Gaussian of variance 1, with tails from one that is 2.5 times as wide.</summary>
    [MethodImpl(Jit.Inline)]
    private static float NoiseCost(float distance) => Math.Min(0.5f * distance * distance, 3.5f + (0.08f * distance * distance));

    /// <summary>The cost of one step. This is the definition of <see cref="SumAll"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    internal float Sum(int step)
    {
        (float sum, float gain, float inverse) = (0, Floats.Log(step), 1f / step);
        foreach (ref readonly Bin bin in _bins.AsSpan())
        {
            float multiple = step * Math.Max(MathF.Floor((bin.Size * inverse) + 0.5f), 1);
            float cost = step * bin.InverseNoise < LeastSpacing ? 0 : bin.Peak + NoiseCost((bin.Size - multiple) * bin.InverseNoise) - gain;
            sum += bin.Count * Math.Min(cost, bin.Otherwise);
        }

        return sum;
    }

    [MethodImpl(Jit.Kernel)]
    private void SumAll()
    {
        static Vector<float> Least(Vector<float> a, Vector<float> b) => Vector.ConditionalSelect(Vector.LessThan(a, b), a, b);
        for (int first = 0; first <= MaxStep; first += Vector<float>.Count)
        {
            Vector<float> sum = default, step = new(Steps, first), gain = new(Gains, first), inverse = Vector<float>.One / step;
            foreach (ref readonly Bin bin in _bins.AsSpan())
            {
                Vector<float> multiple = step * -Least(-Vector.Floor((bin.Size * inverse) + new Vector<float>(0.5f)), -Vector<float>.One);
                Vector<float> distance = (new Vector<float>(bin.Size) - multiple) * bin.InverseNoise;
                Vector<float> cost = new Vector<float>(bin.Peak)
                    + Least(0.5f * distance * distance, new Vector<float>(3.5f) + (0.08f * distance * distance)) - gain;
                cost = Vector.ConditionalSelect(Vector.LessThan(step * bin.InverseNoise, new Vector<float>(LeastSpacing)), default, cost);
                sum += bin.Count * Least(cost, new Vector<float>(bin.Otherwise));
            }

            sum.CopyTo(_costs, first);
        }
    }

    /// <param name="Size">The magnitude of some values.</param>
    /// <param name="Count">How many there are, times their weight.</param>
    /// <param name="InverseNoise">One over their standard deviation.</param>
    /// <param name="Peak">The cost at the top of the noise's distribution.</param>
    /// <param name="Otherwise">Their cost as zeros or as outliers, whichever is less.</param>
    private readonly record struct Bin(float Size, float Count, float InverseNoise, float Peak, float Otherwise);
}
