using System.Drawing;
using JpegIntDct.Resizing;
using JpegIntDct.Vocabulary;

namespace JpegIntDct;

/// <summary>How to make a JPEG for the web from another. The result is always upright, in sRGB, and one that every browser opens.</summary>
public sealed record ShrinkOptions
{
    /// <summary>The box to shrink the upright image to, as in <see cref="DecodeOptions.Fit"/>; null to keep its size.</summary>
    public Size? Fit { get; init => field = value is { } box ? FitPlan.CheckBox(box, nameof(Fit)) : null; }

    /// <inheritdoc cref="DecodeOptions.FitMode"/>
    public FitMode FitMode { get; init => field = (FitMode)Check.InRange((int)value, 0, (int)FitMode.Cover); }

    /// <summary>1 to 100, on libjpeg's scale.</summary>
    public int Quality { get; init => field = Check.InRange(value, 1, 100); } = 75;

    /// <summary>How hard to work for a small file. <see cref="CompactEffort.None"/> writes a plain baseline one, and is quickest.</summary>
    public CompactEffort Compact { get; init => field = (CompactEffort)Check.InRange((int)value, 0, (int)CompactEffort.Best); } =
        CompactEffort.Fast;

    /// <summary>
    /// Chooses the metadata to write. It is given all that can be carried, already corrected for the new picture.
    /// With null only the density is kept, so that an upload's position and camera are not published by accident.
    /// </summary>
    public Func<JpegMetadata, JpegMetadata>? Metadata { get; init; }

    /// <summary>The most threads to use, the caller's among them. The bytes do not depend on it.</summary>
    public int Threads { get; init => field = Check.InRange(value, 1, int.MaxValue); } = 1;

    /// <inheritdoc cref="DecodeOptions.Strict"/>
    public bool Strict { get; init; }

    /// <inheritdoc cref="DecodeOptions.Limits"/>
    public JpegLimits Limits { get; init => field = value ?? throw new ArgumentNullException(nameof(Limits)); } = JpegLimits.Default;
}
