namespace JpegIntDct;

/// <summary>One scan of a file or of a scan script (T.81 B.2.3).</summary>
/// <param name="Components">Positions in the frame's list of components, from 0.</param>
/// <param name="SpectralStart">The first coefficient, in zigzag order; in a lossless scan, the predictor.</param>
/// <param name="SpectralEnd">The last coefficient.</param>
/// <param name="PreviousLowBit">The <paramref name="LowBit"/> of the last scan of these coefficients, or 0 in their first.</param>
/// <param name="LowBit">How many low bits this scan leaves out.</param>
public sealed record JpegScan(
    IReadOnlyList<int> Components, int SpectralStart = 0, int SpectralEnd = 63, int PreviousLowBit = 0, int LowBit = 0)
{
    /// <summary>Whether both scans hold the same bits of the same components.</summary>
    public bool Equals(JpegScan? other) =>
        other is not null && Components.SequenceEqual(other.Components) &&
        (SpectralStart, SpectralEnd, PreviousLowBit, LowBit) == (other.SpectralStart, other.SpectralEnd,
            other.PreviousLowBit, other.LowBit);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Components.Count, SpectralStart, SpectralEnd, PreviousLowBit, LowBit);

    /// <summary>The scan as a line of a libjpeg scan script.</summary>
    public override string ToString() => $"{string.Join(',', Components)}: {SpectralStart}-{SpectralEnd}, {PreviousLowBit}, {LowBit}";
}
