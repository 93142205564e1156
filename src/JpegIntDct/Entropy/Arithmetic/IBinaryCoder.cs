namespace JpegIntDct.Entropy.Arithmetic;

/// <summary>Codes binary decisions in one direction, so that each statistical model is written once for both.</summary>
internal interface IBinaryCoder
{
    bool IsEncoder { get; }

    /// <summary>
    /// An encoder writes <paramref name="decision"/> and returns it. A decoder ignores it, and returns the one that it reads.
    /// </summary>
    bool Code(ref byte context, bool decision);
}
