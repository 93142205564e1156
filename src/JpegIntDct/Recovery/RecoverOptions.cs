using JpegIntDct.Vocabulary;

namespace JpegIntDct;

/// <summary>How to get a JPEG back from its pixels.</summary>
public sealed record RecoverOptions
{
    /// <inheritdoc cref="EncodeOptions.Threads"/>
    public int Threads { get; init => field = Check.InRange(value, 1, int.MaxValue); } = 1;

    /// <summary>Segments to write; null for none.</summary>
    public JpegMetadata? Metadata { get; init; }

    /// <summary>Is told, on the calling thread, what share of the work is done. The values rise from 0, and the last is 1.</summary>
    public IProgress<double>? Progress { get; init; }
}
