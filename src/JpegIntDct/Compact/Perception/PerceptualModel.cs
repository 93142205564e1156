using JpegIntDct.Compact.Constants;
using JpegIntDct.Compact.Planes;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Perception;

/// <summary>How far a decoded image is from its source, by each of three measures.</summary>
internal readonly record struct Distances(float Structure, float Visibility, float MeanSquare)
{
    /// <summary>What the encoder minimizes: the base-2 logarithm of the factor in bytes that these distances are worth.</summary>
    public float Cost(Tuning tuning) =>
        (tuning[Knob.StructureShare] * Powers.Log2(Structure)) + (tuning[Knob.VisibilityShare] * Powers.Log2(Visibility))
        + (tuning[Knob.MeanSquareShare] * Powers.Log2(MeanSquare));
}

/// <summary>
/// Compares decoded images with one source. All three measures are functions of local energies of the error. With the weights of those
/// energies held still, their blend is a quadratic form, whose gradient and curvature tell the quantizer what to change.
/// </summary>
internal sealed class PerceptualModel
{
    private readonly PixelReader _pixels;
    private readonly Tuning _tuning;
    private readonly Pyramid _source;

    /// <summary>The decoded image less the source, and after <see cref="Gradient"/> the gradients.</summary>
    private readonly Pyramid _errors;
    private readonly Plane[] _scratch;
    private Distances _last;

    public PerceptualModel(Workspace work, PixelReader pixels, Tuning tuning)
    {
        (_pixels, _tuning) = (pixels, tuning);
        (_source, _errors) = (new(work, pixels.Width, pixels.Height), new(work, pixels.Width, pixels.Height));
        _source.Read(pixels, less: null);
        _scratch = [.. Enumerable.Range(0, Pyramid.Levels).Select(level => _source[level][0].Another())];
        LocalMeans = [.. _source[Pyramid.CellLevel].Select(centre => new Band(Pyramid.CellLevel, centre))];
        Array.ForEach(LocalMeans, band => band.Source.Blur(band.Centre));

        float[] weights = tuning.StructureWeights;
        Variances = new VarianceBand[3 * Pyramid.Levels];
        for (int i = 0; i < Variances.Length; i++)
        {
            Variances[i] = new VarianceBand(i / 3, i % 3, _source, _errors, _scratch, (weights[(4 * i) + 2], weights[(4 * i) + 3]))
            {
                Means = i / 3 == Pyramid.CellLevel ? LocalMeans[i % 3] : null,
            };
        }

        Structure = new StructureMeasure(Variances, weights, _scratch);
        Visibility = new VisibilityMeasure(Variances, LocalMeans, tuning.Masking, _scratch);
    }

    /// <summary>Level by level, a band for each channel.</summary>
    public VarianceBand[] Variances { get; }

    /// <summary>For each channel, the band of what is too wide to have a variance.</summary>
    public Band[] LocalMeans { get; }

    public StructureMeasure Structure { get; }

    public VisibilityMeasure Visibility { get; }

    /// <summary>The weight of the squared error in red, green and blue, averaged.</summary>
    public float MeanSquareWeight { get; private set; }

    /// <summary>A plane of the image's size, which any method here overwrites.</summary>
    public Plane Scratch => _scratch[0];

    public Distances Compare(PixelReader decoded)
    {
        float meanSquare = MeanSquare(decoded);
        _errors.Read(decoded, less: _source);
        Array.ForEach(Variances, band => band.Measure());

        // Floors far below what 8 bits can show, so that a perfect image has a finite cost.
        return _last = new Distances(Structure.Measure() + 1e-3f, Visibility.Measure(), meanSquare + 1e-2f);
    }

    /// <summary>Moves the weights toward the derivative of the last comparison's cost, by a <paramref name="share"/> from 0 to 1.</summary>
    public void Reweigh(float share)
    {
        foreach (Band band in Variances.Concat(LocalMeans))
        {
            band.Weight.Set(band.Weight, weight => share < 1 ? weight * (1 - share) : 0);
        }

        Array.ForEach(
            Variances, band => band.WeighDetail(_tuning[Knob.StructureShare] / _last.Structure, _tuning[Knob.DetailFloor], share));
        Structure.AddWeights(share * _tuning[Knob.StructureShare] / _last.Structure);
        Visibility.AddWeights(share * _tuning[Knob.VisibilityShare] / _last.Visibility);
        MeanSquareWeight += share * ((_tuning[Knob.MeanSquareShare] / _last.MeanSquare) - MeanSquareWeight);
    }

    /// <summary>
    /// Half the gradient of the weighted energies by Y, Cb and Cr at each pixel, until the next comparison. Call it once after each.
    /// It passes through the decoder's rounding as if that were not there.
    /// </summary>
    public Plane[] Gradient(PixelReader decoded)
    {
        Array.ForEach(Variances, band => band.Gradient());
        _source.Backpropagate(_errors);
        ForPixelRows(decoded, ToComponents);
        return _errors[0];
    }

    private float MeanSquare(PixelReader decoded)
    {
        ForPixelRows(decoded, [MethodImpl(Jit.Kernel)] (y, rows) =>
        {
            Span<Floats> squares = Scratch.Row(y);
            for (int i = 0; i < squares.Length; i++)
            {
                Floats red = rows.Row(0)[i] - rows.Row(3)[i], green = rows.Row(1)[i] - rows.Row(4)[i],
                    blue = rows.Row(2)[i] - rows.Row(5)[i];
                squares[i] = (red * red) + (green * green) + (blue * blue);
            }
        });
        return Scratch.Mean() / 3;
    }

    /// <summary>Calls a job for each row, with the decoded red, green and blue and then the source's as the rows of a plane.</summary>
    private void ForPixelRows(PixelReader decoded, Action<int, Plane> job) =>
        Scratch.Work.ForBands(_pixels.Height, _pixels.Width, (first, end) =>
        {
            using var rows = new Plane(Scratch.Work, _pixels.Width, 6);
            for (int y = first; y < end; y++)
            {
                decoded.Read(y, rows.Row(0), rows.Row(1), rows.Row(2));
                _pixels.Read(y, rows.Row(3), rows.Row(4), rows.Row(5));
                job(y, rows);
            }
        });

    [MethodImpl(Jit.Kernel)]
    private void ToComponents(int y, Plane rows)
    {
        Span<Floats> a = _errors[0][0].Row(y), b = _errors[0][1].Row(y), c = _errors[0][2].Row(y);
        for (int i = 0; i < a.Length; i++)
        {
            Opponent.MixBack(ref a[i], ref b[i], ref c[i]);
        }

        for (int color = 0; color < 3; color++)
        {
            Span<Floats> gradient = _errors[0][color].Row(y), shown = rows.Row(color), source = rows.Row(3 + color);
            for (int i = 0; i < gradient.Length; i++)
            {
                // A sample that is clipped can move inward only.
                Floats slope = (gradient[i] * Opponent.Slope(source[i])) + ((shown[i] - source[i]) * (MeanSquareWeight / 3));
                slope = Floats.IfLess(shown[i], 255, slope, Floats.Max(slope, 0));
                gradient[i] = Floats.IfLess(0, shown[i], slope, Floats.Min(slope, 0));
            }
        }

        for (int i = 0; i < a.Length; i++)
        {
            (a[i], b[i], c[i]) = (a[i] + b[i] + c[i], (c[i] * 1.772f) - (b[i] * 0.344136f), (a[i] * 1.402f) - (b[i] * 0.714136f));
        }
    }
}
