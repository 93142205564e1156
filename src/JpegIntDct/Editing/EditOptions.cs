using System.Drawing;

namespace JpegIntDct;

/// <summary>
/// What to change in a file without decoding it to pixels. The defaults change nothing. The image is turned first; then one of
/// <see cref="Crop"/>, <see cref="Wipe"/>, <see cref="Drop"/> and <see cref="Roll"/> may follow, measured in the turned image.
/// All work on whole MCUs: most often squares of 8 or 16 pixels.
/// </summary>
public sealed record EditOptions
{
    /// <summary>Whether to turn the image upright as its Exif orientation says, before any <see cref="Turn"/>, and reset the tag.</summary>
    public bool AutoOrient { get; init; }

    /// <summary>How to rotate or mirror the image.</summary>
    public JpegOrientation Turn { get; init; } = JpegOrientation.Normal;

    /// <summary>What to do with partial MCUs at the right or the bottom that a turn or a roll would have to move.</summary>
    public PartialEdges Edges { get; init; }

    /// <summary>The part to keep. It grows left and up to an MCU boundary.</summary>
    public Rectangle? Crop { get; init; }

    /// <summary>
    /// Whether to erase the rows and columns that blocks at the right and the bottom hold beyond the image. A crop leaves up to 7 of
    /// the old picture's there, or 15 of its colour. Those blocks are encoded again, so their visible pixels change slightly.
    /// </summary>
    public bool BlankEdges { get; init; }

    /// <summary>The part to make grey. It grows to whole MCUs.</summary>
    public Rectangle? Wipe { get; init; }

    /// <summary>Another JPEG, with the same sampling, to lay over the image at <see cref="DropAt"/>.</summary>
    public ReadOnlyMemory<byte> Drop { get; init; }

    /// <summary>
    /// Where the top left corner of <see cref="Drop"/> goes. It moves right and down to an MCU boundary, and only whole MCUs are laid.
    /// </summary>
    public Point DropAt { get; init; }

    /// <summary>How far to shift the image right and down, wrapping round. It is rounded down to whole MCUs.</summary>
    public Size Roll { get; init; }

    /// <summary>Whether to discard the colour of a YCbCr image.</summary>
    public bool Grayscale { get; init; }

    /// <summary>
    /// The metadata to write; null for the file's. This codec's own segments belong to the image, and do not depend on it.
    /// </summary>
    public JpegMetadata? Metadata { get; init; }

    /// <summary>
    /// Whether to keep data after the image. A gain map follows a turn or a crop, and a video survives a turn.
    /// Whatever else would be wrong, or could show removed pixels, is dropped with a warning.
    /// </summary>
    public bool KeepTrailer { get; init; } = true;

    /// <summary>
    /// How to code the coefficients: progression, Huffman or arithmetic coding, restarts and threads. An edit never
    /// quantizes again, so a quality or a sampling gives an <see cref="JpegWarningKind.OptionIgnored"/> warning.
    /// With null, an unchanged image is copied byte for byte, and a changed one keeps its mode.
    /// </summary>
    public EncodeOptions? Coding { get; init; }

    /// <inheritdoc cref="DecodeOptions.Strict"/>
    public bool Strict { get; init; }

    /// <inheritdoc cref="DecodeOptions.Limits"/>
    public JpegLimits Limits { get; init => field = value ?? throw new ArgumentNullException(nameof(Limits)); } = JpegLimits.Default;

    internal DecodeOptions Reading => new() { Strict = Strict, Limits = Limits };
}

/// <summary>Ways to deal with partial MCUs, which can stand only at the right and the bottom of an image.</summary>
public enum PartialEdges
{
    /// <summary>Cut them off, with a warning.</summary>
    Trim,

    /// <summary>Leave them where they are, as jpegtran does. They show as a misplaced strip, but the edit can be undone.</summary>
    Leave,

    /// <summary>Throw <see cref="UnsupportedJpegException"/>.</summary>
    Refuse,
}
