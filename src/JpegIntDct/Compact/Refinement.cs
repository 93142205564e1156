using JpegIntDct.Compact.Budgets;
using JpegIntDct.Compact.Constants;
using JpegIntDct.Compact.Perception;
using JpegIntDct.Compact.Planes;
using JpegIntDct.Compact.Quantizing;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact;

/// <summary>Decodes a file, measures it with the <see cref="PerceptualModel"/>, and corrects the weights and targets behind it.</summary>
internal sealed class Refinement
{
    private readonly CompactImage _image;
    private readonly PerceptualModel _model;
    private readonly Curvature _curvature;

    /// <summary>The terms of each component's <see cref="Sensitivity"/>.</summary>
    private readonly Plane[] _maps;

    /// <summary>The share of the predicted maps that stays in the weights.</summary>
    private readonly Plane[] _predicted;
    private readonly Plane[] _measured;
    private readonly TargetMover[] _movers;
    private readonly DecodedPixels _shown;
    private readonly float _meanWeight;

    /// <summary>Takes over an image that has been fitted. Its source coefficients become the targets, and change.</summary>
    public Refinement(CompactImage image)
    {
        (_image, _maps) = (image, image.HoldAll());
        _model = new PerceptualModel(image.Work, image.Pixels, image.Tuning);
        _curvature = new Curvature(image.Work, _model, image.Pixels);
        _measured = image.Work.Planes(3 * Sensitivity.Terms, _maps[0].Width, _maps[0].Height);
        float prior = image.Tuning[Knob.Prior];
        _predicted = [.. _maps.Select(map => map.Another().Set(map, weight => weight * prior))];
        _shown = new DecodedPixels(image.Pixels);
        _meanWeight = MeanLogWeight(_maps);
        image.Components[0].KeepOvershoot();
        _movers = [.. image.Components.Select(component => new TargetMover(component, _predicted, _model.Scratch, image.Tuning))];
    }

    /// <summary>The base-2 logarithm of a further factor on all weights.</summary>
    public float Strength { get; set; }

    /// <summary>The general level of luma's weights, which is held still so that a quality keeps its meaning.</summary>
    public static float MeanLogWeight(Plane[] maps)
    {
        // Coefficient 4 is the lowest that varies in both directions.
        using var weights = new Plane(maps[0].Work, maps[0].Width, maps[0].Height);
        weights.Clear();
        for (int term = 0; term < Sensitivity.Terms; term++)
        {
            float share = Sensitivity.Shares(1, 1)[(4 * Sensitivity.Terms) + term];
            weights.Set(weights, maps[term], (sum, map) => sum + (share * map));
        }

        return weights.Mean(Powers.Log2);
    }

    /// <summary>
    /// Runs the rounds. <paramref name="accepts"/> sees the length of each one's file, and may change the <see cref="Strength"/>.
    /// Returns the cheapest file that it accepted; null if there is none.
    /// </summary>
    public byte[]? Run(Func<Refinement, int, bool> accepts)
    {
        using var file = new OutputBuffer();
        (byte[]? best, float least, int rounds) = (null, float.MaxValue, _image.Effort.Refinements);
        for (int round = 1; round <= rounds; round++)
        {
            file.Discard();
            _image.Write(file);
            Distances distances = _model.Compare(_shown.Decode(file.Kept.Span, _image.Work.Threads));
            float cost =
                Powers.Log2(Math.Max(file.Kept.Length - SizeSearch.BytesOf(_image.Options.Metadata), 1)) + distances.Cost(_image.Tuning);
            if (accepts(this, file.Kept.Length) && cost < least)
            {
                (best, least) = (file.Kept.ToArray(), cost);
            }

            if (round < rounds)
            {
                Correct(round, (float)round / rounds);
            }
        }

        return best;
    }

    private void Correct(int round, float progress)
    {
        Tuning tuning = _image.Tuning;
        _model.Reweigh(round == 1 ? 1 : Math.Max(1f / round, tuning[Knob.WeightPace]) * (1 - (progress * tuning[Knob.Slowing])));
        _curvature.Fill(_measured);
        float scale = Powers.Exp2(_meanWeight - MeanLogWeight(_measured)) * (1 - tuning[Knob.Prior]);
        for (int i = 0; i < _maps.Length; i++)
        {
            _maps[i].Set(_measured[i], _predicted[i], (weight, predicted) => (weight * scale) + predicted);
        }

        Plane[] gradients = _model.Gradient(_shown.Reader);
        foreach (ComponentQuantizer component in _image.Components)
        {
            component.Sensitivity.Take(_maps);
            Array.Fill(component.Sensitivity.Gains, 1);
            _movers[component.Component].Move(gradients[component.Component], scale, progress);
            Array.Fill(component.Sensitivity.Gains, Powers.Exp2(Strength));
        }

        // A new step changes many levels at once, so the later rounds keep the tables and let the targets settle.
        bool fitsTables = progress < tuning[Knob.TableRounds];
        if (fitsTables || round % 4 == 0)
        {
            _image.Work.For(_image.Components.Length, c =>
            {
                _image.Components[c].FitAc(fitsTables ? 0.2f : 0);
                _image.Components[c].FitDc(progress < tuning[Knob.DcRounds] ? _image.Effort.DcTrials : 1);
            });
        }
    }
}
