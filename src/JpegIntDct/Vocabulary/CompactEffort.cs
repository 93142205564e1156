namespace JpegIntDct;

/// <summary>How hard to work for the smallest ordinary JPEG of a given visual quality.</summary>
public enum CompactEffort
{
    /// <summary>libjpeg's tables and rounding.</summary>
    None,

    /// <summary>Takes under half the time of libjpeg-turbo's progressive encoding. For images made on request.</summary>
    Fast,

    /// <summary>Takes about the time of libjpeg-turbo's progressive encoding.</summary>
    Normal,

    /// <summary>Decodes, measures and corrects its result many times, in about a second for each megapixel.</summary>
    Best,
}
