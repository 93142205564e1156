namespace JpegIntDct.Recovery.Search;

/// <summary>
/// The settings of one try at an MCU. Later tries search more widely, and vary their assumptions so as to find other candidates.
/// </summary>
/// <param name="Number">How many came before.</param>
internal readonly record struct Attempt(int Number)
{
    public int BeamWidth => Math.Min(16 * (1 + (Number * (Number + 1) / 2)), 256);

    /// <summary>See <see cref="FreeBlock.AddPrior"/>.</summary>
    public float PriorFloor => 0.2f * Vary(3, 0.618034f);

    /// <summary>A factor on the distance by which clipped samples are thought to overshoot.</summary>
    public float Overshoot => Vary(2.5f, 0.414214f);

    /// <summary>
    /// A factor on the variance of rounding. In plain blocks the errors line up, and so weigh more than white noise would.
    /// </summary>
    public float Noise => 1 + (2 * (Number % 3));

    /// <summary>Whether to use the <see cref="PaddingPrior"/>. It is false of a picture that was cropped, and of some encoders.</summary>
    public bool AssumesPadding => Number % 4 != 2;

    /// <summary>The same for the joint model. It needs more, since in a flat MCU all pixels have the very same rounding error.</summary>
    public float JointNoise => 1 + (8 * Floats.Square(Math.Max(Number - 1, 0) % 3));

    /// <summary>How often the joint model is solved again from its own best candidate.</summary>
    public int JointPasses => Number < 2 ? 1 : 2;

    /// <summary>How many coefficients may change.</summary>
    public int Unknowns(int blocks, bool isWhite) =>
        Math.Min((isWhite ? 16 : 48) + (16 * Number), Math.Min(64 * blocks, BeamSearch.MaxUnknowns));

    /// <summary>
    /// A factor within <paramref name="range"/> either way. It starts at 1, and an irrational stride spreads the later ones.
    /// </summary>
    private float Vary(float range, float stride)
    {
        float position = (2 * ((0.5f + (Number * stride)) % 1)) - 1, factor = 1 + ((range - 1) * Math.Abs(position));
        return position < 0 ? 1 / factor : factor;
    }
}
