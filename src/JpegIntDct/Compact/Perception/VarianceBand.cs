using JpegIntDct.Compact.Planes;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Perception;

/// <summary>
/// The local variance of one channel at one level of the pyramid. At levels finer than the cells, the mean square of the error's detail
/// stands in for it, which takes a third of the passes over the largest planes.
/// </summary>
internal sealed class VarianceBand : Band
{
    /// <summary>The error, and after <see cref="Gradient"/> the gradient.</summary>
    private readonly Plane _error;

    /// <summary>The error's detail at a fine level, and its local mean at a coarse one.</summary>
    private readonly Plane _filtered;
    private readonly Plane _scratch;
    private readonly Plane _cells;

    /// <param name="level">The level of the pyramids.</param>
    /// <param name="channel">Their channel.</param>
    /// <param name="source">The source.</param>
    /// <param name="errors">Gets the decoded image less the source, before each measurement.</param>
    /// <param name="scratch">A plane for each level.</param>
    /// <param name="detailWeights">The weights of gained and lost detail.</param>
    public VarianceBand(int level, int channel, Pyramid source, Pyramid errors, Plane[] scratch, (float Gained, float Lost) detailWeights)
        : base(level, source[Math.Max(level, Pyramid.CellLevel)][channel])
    {
        (_error, _filtered, _scratch) = (errors[level][channel], errors[level][channel].Another(), scratch[level]);
        _cells = scratch[Pyramid.CellLevel];
        Plane values = source[level][channel], variance = Variance(values, _error);
        for (int coarser = level + 1; coarser <= Pyramid.CellLevel; coarser++)
        {
            variance = scratch[coarser].Halve(variance);
        }

        Source.Enlarge(variance, 0);
        if (detailWeights != (0, 0))
        {
            (Detail, DetailWeight) = (new DetailMeasure(values.Another().HighPass(values), detailWeights), Weight.Another());
        }
    }

    /// <summary>Null if gained and lost detail do not count in this band.</summary>
    public DetailMeasure? Detail { get; }

    /// <summary>The band of the local means that this one's variance is about, if there is one.</summary>
    public Band? Means { get; init; }

    private int Fineness => Math.Max(Pyramid.CellLevel - Level, 0);

    public override Plane Spread(Plane target, Plane source) =>
        Fineness == 0 ? base.Spread(target, source) : target.Smooth(source, Fineness == 2 ? (0.17f, 0.17f) : (0.25f, 0.25f));

    public void Measure()
    {
        _ = Fineness > 0 ? Spread(Energy, _cells.MeanSquares(_filtered.HighPass(_error), Fineness)) : Variance(_error, Energy);
        Means?.Energy.Set(_filtered, mean => mean * mean);
        Detail?.Measure(ErrorDetail(), _scratch);
    }

    /// <summary>Moves the <see cref="Band.DetailWeight"/> by a <paramref name="share"/> toward the last measurement's.</summary>
    public void WeighDetail(float gain, float floor, float share)
    {
        if (Detail is not null)
        {
            // A weight rises faster than it falls, since one that is too low for the gradient would make the targets overshoot.
            Detail.SetGain(gain, floor);
            Plane now = Detail.RootOfCurvature(ErrorDetail(), _scratch);
            now = Fineness > 0 ? _cells.MeanSquares(now, Fineness) : now.Set(now, root => root * root);
            DetailWeight!.Set(
                DetailWeight, now, (old, weight) => share < 1 ? old + Floats.Max(share * (weight - old), 0.6f * (weight - old)) : weight);
        }
    }

    /// <summary>Replaces the error with half the gradient of the cost by it.</summary>
    public void Gradient()
    {
        if (Fineness > 0)
        {
            Plane weights = _scratch.Enlarge(Spread(_cells, Weight), Fineness);
            _error.HighPass(Detail is null
                ? _filtered.Set(_filtered, weights, (detail, weight) => detail * weight)
                : _filtered.Set(
                    Detail.Gradient(_filtered, _error), _filtered, weights, (slope, detail, weight) => slope + (detail * weight)));
            return;
        }

        // The variance is blur(e²) − blur(e)², so half the gradient is e·blur(w) − blur(w·blur(e)).
        using var other = new Plane(_error.Work, _error.Width, _error.Height);
        Plane ofMean = Means is null ? Weight : other.Set(Weight, Means.Weight, (a, b) => a - b);
        _filtered.Blur(other.Set(_filtered, ofMean, (mean, weight) => mean * weight));
        if (Detail is not null)
        {
            _filtered.Set(_filtered, other.HighPass(Detail.Gradient(ErrorDetail(), _scratch)), (a, b) => a - b);
        }

        _error.Set(_error, other.Blur(Weight), _filtered, (error, weight, rest) => (error * weight) - rest);
    }

    private Plane ErrorDetail() => Fineness > 0 ? _filtered : _scratch.HighPass(_error);

    private Plane Variance(Plane values, Plane result) =>
        result.Set(
            result.Blur(_scratch.Set(values, values, (a, b) => a * b)), _filtered.Blur(values), (a, b) => Floats.Max(a - (b * b), 0));
}
