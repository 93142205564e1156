namespace JpegIntDct;

/// <summary>Something wrong that did not stop the work.</summary>
/// <param name="Kind">What sort of thing it was.</param>
/// <param name="Message">The cause, as a sentence.</param>
/// <param name="Offset">Where it lies, in bytes from the start of the input; 0 when it has no place in a file.</param>
public sealed record JpegWarning(JpegWarningKind Kind, string Message, long Offset = 0)
{
    /// <inheritdoc/>
    public override string ToString() => Offset > 0 ? $"{Message} (at byte {Offset})" : Message;
}

/// <summary>The sorts of <see cref="JpegWarning"/>. Later releases may add more.</summary>
public enum JpegWarningKind
{
    /// <summary>The file, or the data of a scan, ends early.</summary>
    Truncated,

    /// <summary>Bytes that belong to nothing were skipped.</summary>
    ExtraBytes,

    /// <summary>The coded data holds something that no encoder writes.</summary>
    CorruptData,

    /// <summary>A restart marker is missing or out of order.</summary>
    BadRestart,

    /// <summary>A header holds a wrong value that could be worked around.</summary>
    BadHeader,

    /// <summary>Metadata is damaged.</summary>
    BadMetadata,

    /// <summary>Metadata or data after the image was left out of the output.</summary>
    DataDropped,

    /// <summary>The file was once lossless, but its exact pixels cannot be restored.</summary>
    NotExact,

    /// <summary>Stable encoding found no file that survives saving again.</summary>
    NotStable,

    /// <summary>The file names a transform that is not at hand, so the standard one was used.</summary>
    UnknownTransform,

    /// <summary>An edited image differs slightly from its original all over, so re-saving kept little.</summary>
    DifferentDecoder,

    /// <summary>An edit has colour, and the file that it was saved into is grey.</summary>
    ColorLost,

    /// <summary>The ICC profile is damaged, unsupported or for other channels, so the colours were not converted.</summary>
    UnusableProfile,

    /// <summary>Data that could not be edited was kept as it was, such as a video when the location was removed.</summary>
    DataKept,

    /// <summary>An option has no effect on this operation.</summary>
    OptionIgnored,
}
