using System.Drawing;

namespace JpegIntDct.Editing;

internal enum AreaEdit
{
    Crop,

    /// <summary>A crop that may be larger than the image.</summary>
    CropOrExtend,
    Wipe,
    Drop,
    Roll,
}

/// <summary>What goes where there is no picture.</summary>
internal enum Fill
{
    Gray,

    /// <summary>
    /// The mean of the neighbouring blocks. A crop inside the image fills nothing, and takes this to mean an exact length.
    /// </summary>
    Flat,
    Reflect,
}

/// <summary>One axis of a geometry such as <c>640fx480-16+0</c>.</summary>
/// <param name="Length">Null for as much as there is.</param>
/// <param name="Offset">The gap before it, or with <paramref name="FromEnd"/> after it.</param>
/// <param name="FromEnd">Whether the offset had a minus sign.</param>
/// <param name="Fill">The letter after the length.</param>
internal readonly record struct Extent(int? Length, int Offset, bool FromEnd = false, Fill Fill = Fill.Gray)
{
    /// <summary>
    /// Its start and length along an image's side of this many pixels; null if it does not fit. If it is longer than the side,
    /// it extends the image, and the start is then the image's place within it.
    /// </summary>
    public (int Start, int Length)? In(int side)
    {
        int length = Length ?? side - Offset;
        int slack = length > 0 ? Math.Abs(side - length) : -1;
        return Offset >= 0 && Offset <= slack ? (FromEnd ? slack - Offset : Offset, length) : null;
    }
}

/// <summary>The crop, wipe, drop or roll of an edit, measured in the turned image.</summary>
internal sealed record EditArea(AreaEdit Edit, Extent X, Extent Y)
{
    public static EditArea? Of(EditOptions options)
    {
        EditArea?[] asked =
        [
            options.Crop is Rectangle crop ? Of(AreaEdit.Crop, crop) : null,
            options.Wipe is Rectangle wipe ? Of(AreaEdit.Wipe, wipe) : null,
            options.Drop.IsEmpty ? null : Of(AreaEdit.Drop, new Rectangle(options.DropAt, Size.Empty)),
            options.Roll.IsEmpty ? null : Of(AreaEdit.Roll, new Rectangle((Point)options.Roll, Size.Empty)),
        ];
        return asked.Count(area => area is not null) <= 1
            ? asked.FirstOrDefault(area => area is not null)
            : throw new ArgumentException("One edit can crop, wipe, drop or roll, but do only one of them.", nameof(options));
    }

    /// <summary>
    /// The rectangle in pixels. If an extension is larger than the image along an axis, its start there is the image's place in it.
    /// </summary>
    public Rectangle In(Size image)
    {
        if (X.In(image.Width) is (int x, int width) && Y.In(image.Height) is (int y, int height) &&
            (Edit == AreaEdit.CropOrExtend || (width <= image.Width && height <= image.Height)))
        {
            return new Rectangle(x, y, width, height);
        }

        string size = $"{X.Length ?? image.Width}×{Y.Length ?? image.Height}",
            place = $"{(X.FromEnd ? "-" : "")}{X.Offset}, {(Y.FromEnd ? "-" : "")}{Y.Offset}";
        throw new ArgumentException($"The region {size} at ({place}) is not inside the {image.Width}×{image.Height} image.");
    }

    private static EditArea Of(AreaEdit edit, Rectangle area) => new(edit, new Extent(area.Width, area.X), new Extent(area.Height, area.Y));
}
