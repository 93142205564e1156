using JpegIntDct.Vocabulary;

namespace JpegIntDct;

/// <summary>How to save an edit over its original.</summary>
public sealed record ResaveOptions
{
    /// <summary>
    /// By how much, out of 255, a sample may differ from the original's and still count as unchanged. It is for editors that decode
    /// with another library. An edit that is fainter than this, throughout an MCU, is lost.
    /// </summary>
    public int Tolerance { get; init => field = Check.InRange(value, 0, 255); }

    /// <summary>
    /// Whether the edited pixels were turned upright by the original's Exif orientation.
    /// With null, the orientation in <see cref="Metadata"/> decides, or else the way that fits better.
    /// </summary>
    public bool? IsUpright { get; init; }

    /// <summary>
    /// The edited image's own metadata, if it has any. Its orientation says which way up the pixels are, and its ICC profile replaces
    /// the original's. Nothing else of it is written.
    /// </summary>
    public JpegMetadata? Metadata { get; init; }

    /// <inheritdoc cref="DecodeOptions.Threads"/>
    public int Threads { get; init => field = Check.InRange(value, 1, int.MaxValue); } = 1;

    /// <inheritdoc cref="DecodeOptions.Strict"/>
    public bool Strict { get; init; }

    /// <inheritdoc cref="DecodeOptions.Limits"/>
    public JpegLimits Limits { get; init => field = value ?? throw new ArgumentNullException(nameof(Limits)); } = JpegLimits.Default;
}
