using JpegIntDct.Compact.Constants;
using JpegIntDct.Compact.Perception;
using JpegIntDct.Compact.Planes;
using JpegIntDct.Compact.Quantizing;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;
using JpegIntDct.Vocabulary;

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

    public CompactImage(Workspace work, PixelReader pixels, EncodeOptions options, Effort effort, Tuning tuning)
    {
        (Work, Pixels, Options, Effort, Tuning) = (work, pixels, options, effort, tuning);
        int across = Frame.DivideUp(pixels.Width, 8), down = Frame.DivideUp(pixels.Height, 8);
        _sample = new Sample(across, down, effort.Sample);
        (int, int)[] compared = options.GivenSampling is null ? _sample.Groups((1, 1)) : [];
        Source = new SourceBlocks(work, pixels, options.Sampling.LumaFactors(), compared, tuning[Knob.Sharpening]);
        Maps = work.Planes(Source.Full.Length * Sensitivity.Terms, across, down);

        int full = options.GivenSampling is null or ChromaSampling.Yuv444 ? Source.Full.Length : 1;
        _candidates = new ComponentQuantizer[full + Source.Reduced.Length];
        for (int i = 0; i < _candidates.Length; i++)
        {
            (int c, BlockPlane blocks, (int, int) sampling) =
                i < full ? (i, Source.Full[i], (1, 1)) : (1 + i - full, Source.Reduced[i - full], Source.Reduction);
            _candidates[i] = new(c, blocks, sampling, Maps, _sample.Groups(sampling), ScanScripts.Bands(c, options.Progressive), tuning);
        }

        _candidates[0].OvershootRounds = (row, group) => Source.IsClipped(row, group) ? effort.OvershootRounds : 0;
    }

    public Workspace Work { get; }

    public PixelReader Pixels { get; }

    public EncodeOptions Options { get; }

    public Effort Effort { get; }

    public Tuning Tuning { get; }

    public SourceBlocks Source { get; }

    /// <summary>The terms of each component's <see cref="Sensitivity"/>.</summary>
    public Plane[] Maps { get; }

    /// <summary>The file's components, as they were last fitted.</summary>
    public ComponentQuantizer[] Components { get; private set; } = [];

    /// <summary>Whether the last fit found that successive approximation pays, and the effort allows its time.</summary>
    public bool IsDense { get; private set; }

    /// <summary>
    /// The strength of a quality. Refinement gains quality and so starts lower, except near the top, which it cannot raise.
    /// </summary>
    public float StrengthOf(int quality) =>
        Tuning.Strength(quality) - (Effort.Refinements > 0 ? Tuning[Knob.RefinedLead] * Math.Clamp((98 - quality) / 10f, 0, 1) : 0);

    /// <summary>Predicts the weights, fits the tables and chooses the sampling.</summary>
    public void Fit(float strength)
    {
        FitSample(strength, Effort.Searches, Effort.DcTrials);
        if (Components is [_, { Sampling: (1, 1) } blue, var red])
        {
            Source.CompleteChroma();
            (blue.Targets, red.Targets) = (Source.Full[1], Source.Full[2]);
        }
    }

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

    /// <summary>Chooses every level, and writes the whole file.</summary>
    public void Write(OutputBuffer output) => CompactWriter.Write(this, output);

    private float FitSample(float strength, float[] searches, int dcTrials)
    {
        Network network = Tuning.Sensitivity;
        Work.ForBands(Maps[0].Height, 64 * Maps[0].Width, (first, end) => Source.Features.Predict(network, strength, first, end, Maps));

        // By candidate: the bits in the sample, and their sum with the weighted error.
        float[] bits = new float[_candidates.Length], costs = new float[_candidates.Length];
        Work.For(costs.Length, i =>
        {
            ComponentQuantizer quantizer = _candidates[i];
            Tuning.Gains(quantizer.Component, 1, quantizer.Sensitivity.Gains);
            quantizer.Sensitivity.Update();
            quantizer.GuessSteps();
            (float Error, float Bits) ac = default;
            foreach (float octaves in searches)
            {
                ac = quantizer.FitAc(octaves);
            }

            (float Error, float Bits) dc = quantizer.FitDc(dcTrials);
            (bits[i], costs[i]) = (ac.Bits + dc.Bits, ac.Error + dc.Error + ac.Bits + dc.Bits);
        });

        IsDense = Effort.SplitsBits && bits[0] * _sample.Scale > ScanScripts.DenseBlock * Maps[0].Width * Maps[0].Height;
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
