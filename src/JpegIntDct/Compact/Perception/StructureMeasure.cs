using JpegIntDct.Compact.Planes;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Perception;

/// <summary>
/// A distance in the manner of multi-scale SSIM. Each band gives the mean and the 4-norm of its error's energy over the source's.
/// The distance is their weighted sum, with that of the bands' <see cref="DetailMeasure"/>s.
/// </summary>
/// <param name="bands">The bands of variance.</param>
/// <param name="weights">Four for each band, of which the last two are for its detail, and then a constant.</param>
/// <param name="scratch">A plane for each level.</param>
internal sealed class StructureMeasure(VarianceBand[] bands, float[] weights, Plane[] scratch)
{
    /// <summary>SSIM's constant, 0.03²: the variance below which a source masks no more.</summary>
    private const float Floor = 0.0009f;

    /// <summary>Keeps the norms of a perfect image from zero.</summary>
    private const float Tiny = 1e-30f;

    /// <summary>The terms of the last <see cref="Measure"/>.</summary>
    public float[] Terms { get; } = new float[4 * bands.Length];

    public float Measure()
    {
        float sum = weights[^1];
        for (int i = 0; i < bands.Length; i++)
        {
            VarianceBand band = bands[i];
            (Terms[(4 * i) + 2], Terms[(4 * i) + 3]) = band.Detail?.Terms ?? default;
            if (!Counts(i))
            {
                continue;
            }

            Plane masked =
                scratch[Pyramid.CellLevel + band.Coarseness].Set(band.Energy, band.Source, (energy, source) => energy * Mask(source));
            Terms[4 * i] = masked.Mean();
            Terms[(4 * i) + 1] = MathF.Sqrt(MathF.Sqrt(masked.Mean(x => x * x * (x * x)) + Tiny));
        }

        for (int i = 0; i < Terms.Length; i++)
        {
            sum += weights[i] * Terms[i];
        }

        return sum;
    }

    /// <summary>Adds the derivative of the last distance, times a <paramref name="gain"/>, to the bands' weights.</summary>
    public void AddWeights(float gain)
    {
        for (int i = 0; i < bands.Length; i++)
        {
            if (!Counts(i))
            {
                continue;
            }

            float ofMean = gain * weights[4 * i], ofNorm = gain * weights[(4 * i) + 1], norm = Terms[(4 * i) + 1];
            bands[i].Weight.Set(bands[i].Weight, bands[i].Energy, bands[i].Source, (weight, energy, source) =>
            {
                Floats mask = Mask(source), share = energy * mask / norm;
                return weight + (mask * (ofMean + (ofNorm * share * share * share)));
            });
        }
    }

    private bool Counts(int band) => weights[4 * band] + weights[(4 * band) + 1] > 0;

    [MethodImpl(Jit.Inline)]
    private static Floats Mask(Floats variance) => 1 / ((2 * variance) + Floor);
}
