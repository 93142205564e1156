namespace JpegIntDct;

/// <summary>Ways to write a JPEG that every decoder shows, and from which this codec restores the exact pixels.</summary>
public enum LosslessMode
{
    /// <summary>An ordinary, lossy JPEG.</summary>
    None,

    /// <summary>An ordinary JPEG at the chosen quality, with what it misses in segments beside it. The smaller way.</summary>
    Residual,

    /// <summary>The reversible DCT with unit quantizers and no colour conversion, which other decoders show within a few levels.</summary>
    Lifting,
}
