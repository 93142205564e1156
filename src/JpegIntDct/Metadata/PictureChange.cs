using System.Drawing;

namespace JpegIntDct;

/// <summary>
/// What was done to a picture since its metadata was read, for <see cref="JpegMetadata.CarryTo"/>. The defaults say that only
/// its file is new. The steps count in this order: upright, turn, crop, resize.
/// </summary>
public sealed record PictureChange
{
    /// <summary>Whether the pixels were turned upright, as the metadata's orientation says.</summary>
    public bool AutoOrient { get; init; }

    /// <summary>How they were rotated or mirrored besides. The orientation tag does not follow this.</summary>
    public JpegOrientation Turn { get; init; } = JpegOrientation.Normal;

    /// <summary>The part that was kept, in fractions of the turned picture's width and height; null for all.</summary>
    public RectangleF? Crop
    {
        get;
        init => field = value is null || (value.Value is { Width: > 0, Height: > 0 } part && float.IsFinite(part.Right + part.Bottom))
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Crop), value, "A crop has a width and a height.");
    }

    /// <summary>The size in pixels now; null if the picture was not resized.</summary>
    public Size? Size { get; init => field = Checked(value, nameof(Size)); }

    /// <summary>The size in pixels before; null for the one that Exif states.</summary>
    public Size? OldSize { get; init => field = Checked(value, nameof(OldSize)); }

    /// <summary>The channels that the new file stores; null if they are the old ones.</summary>
    public PixelFormat? Format { get; init; }

    /// <summary>Whether pixels may have been painted over, so that a preview could show what was there.</summary>
    public bool IsRetouched { get; init; }

    /// <summary>Whether the profile has been applied to the pixels.</summary>
    public bool IsConvertedToSrgb { get; init; }

    private static Size? Checked(Size? size, string name) => size is null or { Width: > 0, Height: > 0 }
        ? size
        : throw new ArgumentOutOfRangeException(name, size, "A picture has a width and a height.");
}
