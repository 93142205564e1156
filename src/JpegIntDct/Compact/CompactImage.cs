using JpegIntDct.Compact.Constants;
using JpegIntDct.Compact.Perception;
using JpegIntDct.Compact.Planes;
using JpegIntDct.Compact.Quantizing;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact;

/// <summary>
/// An image on its way to a compact file. It is analysed once, and can then be fitted and written at any <em>strength</em>:
/// the base-2 logarithm of a factor on all weights.
/// </summary>
internal sealed class CompactImage
{
    private readonly Sample _sample;

    /// <summary>Luma, then chroma at each sampling that may be chosen: full resolution before reduced.</summary>
    private readonly ComponentQuantizer[] _candidates;

    /// <summary>The rings of rows that candidates have been written from, for a budget's next trial.</summary>
    private readonly Dictionary<(ComponentQuantizer Candidate, int Rows), Sensitivity> _rings = [];
    private WeightPredictor _weights = null!;

    public CompactImage(Workspace work, PixelReader pixels, EncodeOptions options, Effort effort, Tuning tuning)
    {
        (Work, Pixels, Options, Effort, Tuning) = (work, pixels, options, effort, tuning);
        _sample = new Sample(Frame.DivideUp(pixels.Width, 8), Frame.DivideUp(pixels.Height, 8), effort.Sample);
        Source = new SourceBlocks(work, pixels, options.GivenSampling, _sample, tuning[Knob.Sharpening], effort.IsJoint);

        int full = Source.Full.Length;
        _candidates = new ComponentQuantizer[full + Source.Reduced.Length];
        for (int i = 0; i < _candidates.Length; i++)
        {
            Sensitivity weights = i < full ? new(i, Source.Full[i], (1, 1)) : new(1 + i - full, Source.Reduced[i - full], Source.Reduction);
            BandCosts[] bands = ScanScripts.Bands(weights.Component, options.Progressive);
            _candidates[i] = new(weights, _sample.Groups(weights.Sampling), bands, tuning);
        }

        _candidates[0].OvershootRounds = (row, group) => Source.IsClipped(row, group) ? effort.OvershootRounds : 0;
    }

    public Workspace Work { get; }

    public PixelReader Pixels { get; }

    public EncodeOptions Options { get; }

    public Effort Effort { get; }

    public Tuning Tuning { get; }

    public SourceBlocks Source { get; }

    /// <summary>The file's components, as they were last fitted.</summary>
    public ComponentQuantizer[] Components { get; private set; } = [];

    /// <summary>Whether the last fit found that successive approximation pays, and the effort allows its time.</summary>
    public bool IsDense { get; private set; }

    /// <summary>
    /// The strength of a quality. Efforts that gain quality after the fit start lower, except near the top, which they cannot raise.
    /// </summary>
    public float StrengthOf(int quality)
    {
        float lead = Effort.Refinements > 0 ? Tuning[Knob.RefinedLead] : Effort.IsJoint ? Tuning[Knob.JointLead] : 0;
        return Tuning.Strength(quality) - (lead * Math.Clamp((98 - quality) / 10f, 0, 1));
    }

    /// <summary>Predicts the sample's weights, fits the tables and chooses the sampling.</summary>
    public void Fit(float strength) => FitSample(strength, Effort.Searches, Effort.DcTrials);

    /// <summary>Estimates the bytes of the scans. The image must be fitted again before it is written.</summary>
    public float Estimate(float strength) => FitSample(strength, [0], 1);

    /// <summary>Makes the weights stronger or weaker than they were fitted, and leaves the tables.</summary>
    public void SetGain(float strength)
    {
        foreach (ComponentQuantizer component in Components)
        {
            Tuning.Gains(component.Component, Powers.Exp2(strength), component.Sensitivity.Gains);
        }
    }

    /// <summary>Chooses every level, and writes the whole file. After the last time, nothing else may be called.</summary>
    public void Write(OutputBuffer output, bool isLast = false)
    {
        Sensitivity[] held = Array.ConvertAll(Components, component => component.Sensitivity);
        var writer = new CompactWriter(this);
        if (Array.TrueForAll(held, weights => weights.Blocks.IsWhole))
        {
            writer.Write(output, load: null, isLast);
            return;
        }

        foreach (ComponentQuantizer component in Components)
        {
            int rows = writer.McuRowsAtOnce * Components[^1].Sampling.Down / component.Sampling.Down;
            _rings.TryGetValue((component, rows), out Sensitivity? ring);
            component.Sensitivity = _rings[(component, rows)] = ring ?? component.Sensitivity.For(rows);
        }

        writer.Write(output, Load, isLast);
        for (int c = 0; c < held.Length; c++)
        {
            Components[c].Sensitivity = held[c];
        }
    }

    /// <summary>Has the fitted components hold all their blocks from now on, and returns the predicted maps of their weights.</summary>
    public Plane[] HoldAll()
    {
        foreach (ComponentQuantizer component in Components)
        {
            component.Sensitivity = component.Sensitivity.For(int.MaxValue);
        }

        int down = Components[^1].Sampling.Down;
        Work.ForBands(Components[^1].Targets.Down, 64 * down * Source.Features.Across, Load);
        return _weights.Maps(Work, Components.Length);
    }

    /// <summary>Makes the coefficients and the weights of a band of MCU rows.</summary>
    private void Load(int first, int end)
    {
        Sensitivity[] weights = Array.ConvertAll(Components, component => component.Sensitivity);
        BlockPlane[] blocks = Array.ConvertAll(weights, component => component.Blocks);
        int full = weights[^1].Sampling == (1, 1) ? blocks.Length : 1, down = weights[^1].Sampling.Down;
        Source.Transform(first, end, blocks.AsSpan(0, full).ToArray(), blocks.AsSpan(full).ToArray());
        Span<(int, int, int, int)> rows = new (int, int, int, int)[end - first];
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = ((first + i) * down, down, 0, blocks[0].Groups);
        }

        _weights.Fill(weights, rows);
    }

    private float FitSample(float strength, float[] searches, int dcTrials)
    {
        _weights = new WeightPredictor(Source.Features, Tuning.Sensitivity, strength);
        Sensitivity[] weights = Array.ConvertAll(_candidates, candidate => candidate.Sensitivity);
        (int, int, int, int)[] tiles = _sample.Areas;
        Work.ForBands(tiles.Length, Sample.TilePixels, (first, end) => _weights.Fill(weights, tiles.AsSpan(first, end - first)));

        // By candidate: the bits in the sample, and their sum with the weighted error.
        float[] bits = new float[_candidates.Length], costs = new float[_candidates.Length];
        Work.For(costs.Length, i =>
        {
            ComponentQuantizer quantizer = _candidates[i];
            Tuning.Gains(quantizer.Component, 1, quantizer.Sensitivity.Gains);
            quantizer.GuessSteps();
            (float Error, float Bits) ac = default;
            foreach (float octaves in searches)
            {
                ac = quantizer.FitAc(octaves);
            }

            (float Error, float Bits) dc = quantizer.FitDc(dcTrials);
            (bits[i], costs[i]) = (ac.Bits + dc.Bits, ac.Error + dc.Error + ac.Bits + dc.Bits);
        });

        IsDense = Effort.SplitsBits && bits[0] * _sample.Scale > ScanScripts.DenseBlock * Source.Features.Across * Source.Features.Down;
        int chroma = 1;
        if (costs.Length == 5)
        {
            float loss = Tuning[Knob.HalvingLoss] * (_candidates[1].LossByHalving() + _candidates[2].LossByHalving());
            chroma = costs[3] + costs[4] + loss < costs[1] + costs[2] ? 3 : 1;
        }

        Components = Pixels.IsGray ? _candidates : [_candidates[0], _candidates[chroma], _candidates[chroma + 1]];
        return (Pixels.IsGray ? bits[0] : bits[0] + bits[chroma] + bits[chroma + 1]) * _sample.Scale / 8;
    }
}
