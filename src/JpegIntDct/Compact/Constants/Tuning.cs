using JpegIntDct.Compact.Perception;

namespace JpegIntDct.Compact.Constants;

/// <summary>Every constant of compact encoding that was fitted to images. The tuner in <c>tests/JpegIntDct.Tuner</c> finds them.</summary>
/// <param name="Knobs">By <see cref="Knob"/>.</param>
/// <param name="Strengths">For each of <see cref="Qualities"/>, the base-2 logarithm of the factor on all weights.</param>
/// <param name="StructureWeights">Those of the <see cref="StructureMeasure"/>.</param>
/// <param name="MaskingParameters">Those of the <see cref="VisibilityMeasure"/>'s network.</param>
/// <param name="SensitivityParameters">Those of the network that takes <see cref="BlockFeatures"/>.</param>
internal sealed record Tuning(
    float[] Knobs, float[] Strengths, float[] StructureWeights, float[] MaskingParameters, float[] SensitivityParameters)
{
    public static Tuning Default { get; } =
        new([.. Tuned.Knobs], [.. Tuned.Strengths], [.. Tuned.StructureWeights], [.. Tuned.MaskingParameters],
            [.. Tuned.SensitivityParameters]);

    public static ReadOnlySpan<float> Qualities => [1, 5, 15, 35, 50, 65, 78, 88, 94, 98, 100];

    public Network Masking => new(VisibilityMeasure.FeatureCount, 24, 16, MaskingParameters);

    public Network Sensitivity => new(BlockFeatures.Count, 24, 24, SensitivityParameters);

    public float this[Knob knob] => Knobs[(int)knob];

    /// <summary>The strength of a quality from 1 to 100.</summary>
    public float Strength(int quality)
    {
        int above = 1;
        while (Qualities[above] < quality)
        {
            above++;
        }

        float share = (quality - Qualities[above - 1]) / (Qualities[above] - Qualities[above - 1]);
        return Strengths[above - 1] + (share * (Strengths[above] - Strengths[above - 1]));
    }

    /// <summary>Sets the factor on each coefficient's weight, in zigzag order.</summary>
    public void Gains(int component, float factor, Span<float> gains)
    {
        ReadOnlySpan<float> knots = Knobs.AsSpan((int)(component == 0 ? Knob.LumaDc : Knob.ChromaDc), 4);
        for (int k = 0; k < 64; k++)
        {
            int diagonal = Math.Min((Frames.ZigZag.Natural[k] / 8) + (Frames.ZigZag.Natural[k] % 8), 7);
            float gain = diagonal == 0 ? knots[0]
                : diagonal <= 3 ? knots[1] + ((knots[2] - knots[1]) * (diagonal - 1) / 2)
                : knots[2] + ((knots[3] - knots[2]) * (diagonal - 3) / 4);
            gains[k] = factor * (component == 2 ? gain * this[Knob.Red] : gain);
        }
    }
}
