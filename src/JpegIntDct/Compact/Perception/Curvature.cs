using JpegIntDct.Compact.Planes;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Perception;

/// <summary>
/// Turns a model's weights, which are for opponent channels in cells, into <see cref="Sensitivity"/> maps for components.
/// </summary>
internal sealed class Curvature
{
    private readonly PerceptualModel _model;

    /// <summary>In each cell, the mean slope from red, green and blue to linear light.</summary>
    private readonly Plane[] _slopes;
    private readonly Plane[] _colors;
    private readonly Plane[] _weights;
    private readonly Plane[] _sums;
    private readonly Plane[] _blurred;

    public Curvature(Workspace work, PerceptualModel model, PixelReader pixels)
    {
        (_model, Plane cells) = (model, model.LocalMeans[0].Weight);
        Plane[] Cells() => work.Planes(3, cells.Width, cells.Height);
        (_slopes, _colors, _weights) = (Cells(), Cells(), Cells());
        _blurred =
            [.. Enumerable.Range(Pyramid.CellLevel, Pyramid.Levels - Pyramid.CellLevel)
                .Select(level => model.Variances[3 * level].Weight.Another())];
        _sums = [.. _blurred.Select(plane => plane.Another())];
        work.ForBands(cells.Height, 4 * pixels.Width, (first, end) => FindSlopes(pixels, first, end));
    }

    /// <summary>The change in red, green and blue for a step in each component.</summary>
    private static ReadOnlySpan<float> Steps => [1, 1, 1, 0, -0.344136f, 1.772f, 1.402f, -0.714136f, 0];

    /// <summary>Fills in the maps of all three components, from the model's weights as they are now.</summary>
    public void Fill(Plane[] maps)
    {
        for (int term = 0; term <= Sensitivity.LocalMean; term++)
        {
            for (int channel = 0; channel < 3; channel++)
            {
                Band band = term == Sensitivity.LocalMean ? _model.LocalMeans[channel] : _model.Variances[(3 * term) + channel];
                _colors[channel].Enlarge(band.Centre, band.Coarseness);
                Plane weight =
                    band.DetailWeight is null ? band.Weight : _sums[band.Coarseness].Set(band.Weight, band.DetailWeight, (a, b) => a + b);
                _weights[channel].Enlarge(band.Spread(_blurred[band.Coarseness], weight), band.Coarseness);
            }

            _colors[0].ForRows(ToComponents);
            for (int component = 0; component < 3; component++)
            {
                maps[(component * Sensitivity.Terms) + term].Halve(_weights[component]);
            }
        }

        for (int component = 0; component < 3; component++)
        {
            ReadOnlySpan<float> step = Steps.Slice(3 * component, 3);
            float weight = _model.MeanSquareWeight * ((step[0] * step[0]) + (step[1] * step[1]) + (step[2] * step[2])) / 3;
            Plane map = maps[(component * Sensitivity.Terms) + Sensitivity.MeanSquare];
            map.Set(map, _ => weight);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void FindSlopes(PixelReader pixels, int first, int end)
    {
        using var rows = new Plane(_slopes[0].Work, pixels.Width, 6);
        for (int y = first; y < end; y++)
        {
            rows.Clear();
            for (int i = 0; i < 4; i++)
            {
                pixels.Read((4 * y) + i, rows.Row(0), rows.Row(1), rows.Row(2));
                for (int color = 0; color < 3; color++)
                {
                    Span<Floats> values = rows.Row(color), sums = rows.Row(3 + color);
                    for (int x = 0; x < sums.Length; x++)
                    {
                        Floats slope = Opponent.Slope(values[x]);
                        sums[x] += slope * slope;
                    }
                }
            }

            for (int color = 0; color < 3; color++)
            {
                Span<Floats> slopes = _slopes[color].Row(y);
                Filters.ShrinkRows(rows.Row(3 + color), rows.Row(3 + color), 4, 1f / 32, slopes);
                foreach (ref Floats slope in slopes)
                {
                    slope = Floats.Sqrt(slope);
                }
            }
        }
    }

    /// <summary>Replaces a row of the channels' weights with the components'.</summary>
    [MethodImpl(Jit.Kernel)]
    private void ToComponents(int y)
    {
        for (int i = 0; i < _colors[0].Row(y).Length; i++)
        {
            Floats l = _colors[0].Row(y)[i], m = _colors[1].Row(y)[i], s = _colors[2].Row(y)[i];
            Floats first = _weights[0].Row(y)[i], second = _weights[1].Row(y)[i], third = _weights[2].Row(y)[i];
            Floats red = _slopes[0].Row(y)[i], green = _slopes[1].Row(y)[i], blue = _slopes[2].Row(y)[i];
            Opponent.RootSlopes(ref l, ref m, ref s);
            for (int component = 0; component < 3; component++)
            {
                Floats a = red * Steps[3 * component], b = green * Steps[(3 * component) + 1], c = blue * Steps[(3 * component) + 2];
                Opponent.Mix(ref a, ref b, ref c);
                (a, b, c) = (a * l, b * m, c * s);
                Opponent.Oppose(ref a, ref b, ref c);
                _weights[component].Row(y)[i] = (first * a * a) + (second * b * b) + (third * c * c);
            }
        }
    }
}
