namespace JpegIntDct;

/// <summary>Ways to write a JPEG that every decoder shows, and from which this codec restores the exact pixels.</summary>
public enum LosslessMode
{
    /// <summary>An ordinary, lossy JPEG.</summary>
    None,

    /// <summary>An ordinary JPEG at the chosen quality, with what it misses in segments beside it. The smallest way.</summary>
    Residual,

    /// <summary>The reversible DCT with unit quantizers and no colour conversion, which other decoders show within a few levels.</summary>
    Lifting,

    /// <summary>
    /// Standard JPEG XT (ISO/IEC 18477-8) with a residual, which other XT decoders restore too. Grey or RGB, 8 to 16 bits, and no alpha.
    /// </summary>
    Xt,

    /// <summary>
    /// Standard JPEG XT with its reversible DCT and no residual. It is larger, and is written for 8-bit grey or RGB only.
    /// </summary>
    XtLifting,
}
