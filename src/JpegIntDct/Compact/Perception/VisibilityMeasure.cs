using JpegIntDct.Compact.Planes;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Perception;

/// <summary>
/// A distance that looks for the worst places. A cell's squared visibility is the sum of the bands' energies, each times a mask
/// that a network finds from the source nearby. The distance is the mean of the 3-, 6- and 12-norms of the visibility.
/// </summary>
internal sealed class VisibilityMeasure
{
    public const int FeatureCount = 22;

    /// <summary>Brings a typical mask near 1.</summary>
    public const float MaskScale = 4096;

    /// <summary>The squared visibility of no error, which keeps its powers within the range of floats.</summary>
    public const float Floor = 1e-4f;

    private readonly Plane[] _masks;
    private readonly Plane[] _scratch;
    private readonly Plane _squares;
    private readonly float[] _means = new float[3];
    private readonly float[] _norms = new float[3];

    /// <param name="variances">The bands of variance, level by level.</param>
    /// <param name="means">The bands of local means.</param>
    /// <param name="network">Gives the logarithm of each mask.</param>
    /// <param name="scratch">A plane for each level.</param>
    public VisibilityMeasure(Band[] variances, Band[] means, Network network, Plane[] scratch)
    {
        (Bands, _scratch, _squares) = ([.. variances.Take(12), .. means], scratch, means[0].Energy.Another());
        _masks = _squares.Work.Planes(Bands.Length, _squares.Width, _squares.Height);
        using var temporary = _squares.Work.Nested();
        Plane[] features = Features(temporary);
        _squares.ForRows([MethodImpl(Jit.Kernel)] (y) =>
        {
            Span<Floats> values = Floats.Aligned(stackalloc Floats[network.Room + 1]);
            for (int i = 0; i < _squares.Row(y).Length; i++)
            {
                for (int f = 0; f < features.Length; f++)
                {
                    values[f] = features[f].Row(y)[i];
                }

                Span<Floats> outputs = network.Run(values);
                for (int band = 0; band < _masks.Length; band++)
                {
                    _masks[band].Row(y)[i] = Powers.Exp2(Floats.Min(outputs[band], 14)) * MaskScale;
                }
            }
        });
    }

    /// <summary>The bands that count, in the order of the network's outputs.</summary>
    public Band[] Bands { get; }

    /// <summary>What the network is told of each cell: the source's activity in each band and nearby, and its colour.</summary>
    public Plane[] Features(Workspace work)
    {
        Plane[] features = work.Planes(FeatureCount, _squares.Width, _squares.Height);
        for (int i = 0; i < Bands.Length; i++)
        {
            features[i].Enlarge(Bands[i].Source, Bands[i].Coarseness);
            features[i].Set(features[i], i < 12 ? x => (Powers.Log2(x + 1e-6f) * 0.25f) + 3 : i == 12 ? x => (4 * x) - 2 : x => 6 * x);
        }

        // Means of logarithms and of reciprocals follow the calmest neighbours, which tells an edge from a texture.
        Plane calm = _scratch[Pyramid.CellLevel];
        features[15].Blur(features[0]);
        features[16].Blur(features[1]);
        features[17].Blur(calm.Set(Bands[0].Source, x => 1 / (x + 1e-5f)));
        features[17].Set(features[17], x => 3 - (Powers.Log2(x) * 0.25f));
        for (int c = 0; c < 3; c++)
        {
            features[18 + c].Set(Bands[c].Centre, c == 0 ? x => (4 * x) - 2 : x => 6 * x);
        }

        features[21].Set(Bands[0].Centre, x => Powers.Log2(x) + 1);
        return features;
    }

    public float Measure()
    {
        _squares.Set(_squares, _ => Floor);
        for (int i = 0; i < Bands.Length; i++)
        {
            Plane energy = _scratch[Pyramid.CellLevel].Enlarge(Bands[i].Energy, Bands[i].Coarseness);
            _squares.Set(_squares, energy, _masks[i], (sum, x, mask) => Floats.Min(sum + (x * mask), 1e4f));
        }

        _means[0] = _squares.Mean(x => x * Floats.Sqrt(x));
        _means[1] = _squares.Mean(x => x * x * x);
        _means[2] = _squares.Mean(x => x * x * x * (x * x * x));
        for (int i = 0; i < 3; i++)
        {
            _norms[i] = Powers.Exp2(Powers.Log2(_means[i]) / (3 << i));
        }

        return (_norms[0] + _norms[1] + _norms[2]) / 3;
    }

    /// <summary>Adds the derivative of the last distance, times a <paramref name="gain"/>, to the bands' weights. Call it once.</summary>
    public void AddWeights(float gain)
    {
        float Factor(int i) => gain * _norms[i] / (6 * _means[i]);
        (float third, float sixth, float twelfth) = (Factor(0), Factor(1), Factor(2));
        Plane slopes = _squares.Set(_squares, x => (third * Floats.Sqrt(x)) + (sixth * (x * x)) + (twelfth * (x * x * (x * x) * x)));
        for (int i = 0; i < Bands.Length; i++)
        {
            Plane added = _scratch[Pyramid.CellLevel].Set(slopes, _masks[i], (slope, mask) => slope * mask);
            added = Bands[i].Coarseness == 0 ? added : _scratch[Pyramid.CellLevel + 1].Halve(added);
            Bands[i].Weight.Set(Bands[i].Weight, added, (a, b) => a + b);
        }
    }
}
