namespace JpegIntDct;

/// <summary>A re-saved file.</summary>
public sealed class ResaveResult
{
    internal ResaveResult()
    {
    }

    /// <summary>The whole file.</summary>
    public byte[] Bytes { get; internal init; } = [];

    /// <summary>How many 8×8 blocks, of all components, have the original's coefficients.</summary>
    public int KeptBlocks { get; internal init; }

    /// <summary>How many the image has.</summary>
    public int TotalBlocks { get; internal init; }

    /// <summary>
    /// With a <see cref="JpegWarningKind.DifferentDecoder"/> warning, the <see cref="ResaveOptions.Tolerance"/> to try; otherwise 0.
    /// </summary>
    public int SuggestedTolerance { get; internal init; }

    /// <summary>The damage that reading got past, what had to be dropped, and whether the editor seems to decode differently.</summary>
    public IReadOnlyList<JpegWarning> Warnings { get; internal init; } = [];
}
