namespace JpegIntDct.Lossless.Coding;

/// <summary>
/// Either direction of the range coder, so that each model is written once.
/// The encoder writes the value that it is given and returns it; the decoder ignores it and returns what it reads.
/// </summary>
internal interface IRangeCoder
{
    bool IsEncoder { get; }

    bool Code(ref AdaptiveBit model, bool bit);

    int Code(in SampleDistribution distribution, int sample);
}

/// <summary>The scale of the range coder's probabilities.</summary>
internal static class RangeScale
{
    /// <summary>Probabilities are counted out of 2 to this power.</summary>
    public const int TotalBits = 26;

    public const uint Total = 1u << TotalBits;
}
