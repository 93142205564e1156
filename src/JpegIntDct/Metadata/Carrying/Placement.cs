using System.Drawing;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Metadata.Carrying;

/// <summary>A rectangle by its centre and its size, in fractions of a picture's sides. A point has no size.</summary>
internal readonly record struct Area(double X, double Y, double Width = 0, double Height = 0)
{
    public double Left => X - (Width / 2);

    public double Top => Y - (Height / 2);

    public static Area FromCorner(double left, double top, double width, double height) =>
        new(left + (width / 2), top + (height / 2), width, height);

    public Area Scaled(double x, double y) => new(X * x, Y * y, Width * x, Height * y);
}

/// <summary>Where the parts of a picture have gone.</summary>
/// <param name="Turn">The whole turn.</param>
/// <param name="Crop">The part of the turned picture that remains, in fractions of it.</param>
/// <param name="OldSize">Pixels before, if known.</param>
/// <param name="Size">Pixels now, if known.</param>
internal readonly record struct Placement(Turn Turn, RectangleF Crop, Size? OldSize, Size? Size)
{
    private static readonly RectangleF All = new(0, 0, 1, 1);

    public bool Moves => Turn != default || Crop != All;

    public static Placement Of(PictureChange change, JpegMetadata metadata)
    {
        Turn turn = Turn.Of(change.AutoOrient ? metadata.Orientation : JpegOrientation.Normal).Then(Turn.Of(change.Turn));
        var placement = new Placement(turn, change.Crop ?? All, change.OldSize ?? ExifTags.PixelSize(metadata.Exif.Span), change.Size);
        if (placement is not { Moves: true, Size: null, OldSize: Size old })
        {
            return placement;
        }

        static int Part(int side, float fraction) => (int)Math.Clamp(Math.Round((double)side * fraction), 1, int.MaxValue);
        (int width, int height) = turn.Swap(old.Width, old.Height);
        return placement with { Size = new Size(Part(width, placement.Crop.Width), Part(height, placement.Crop.Height)) };
    }

    /// <summary>Where an area lies now, though that be outside the picture.</summary>
    public Area Follow(Area area)
    {
        ((double x, double width), (double y, double height)) = Turn.Swap((area.X, area.Width), (area.Y, area.Height));
        return new Area((Turn.MirrorsX ? 1 - x : x) - Crop.X, (Turn.MirrorsY ? 1 - y : y) - Crop.Y, width, height)
            .Scaled(1.0 / Crop.Width, 1.0 / Crop.Height);
    }

    /// <summary>What remains of an area; null if the crop left nothing of it.</summary>
    public Area? Visible(Area area)
    {
        Area now = Follow(area);
        double left = Math.Max(now.Left, 0), right = Math.Min(now.Left + now.Width, 1);
        double top = Math.Max(now.Top, 0), bottom = Math.Min(now.Top + now.Height, 1);
        return Crop == All ? now
            : (now.Width > 0 ? right > left : right >= left) && (now.Height > 0 ? bottom > top : bottom >= top)
                ? Area.FromCorner(left, top, right - left, bottom - top)
                : null;
    }

    /// <summary>What becomes of a circle's diameter, given as a fraction of the width, or else of the shorter side.</summary>
    public double Diameter(double old, bool ofShorterSide) => (OldSize, Size) is (Size before, Size after)
        ? old * Zoom(before, after) * (ofShorterSide
            ? (double)Math.Min(before.Width, before.Height) / Math.Min(after.Width, after.Height)
            : (double)before.Width / after.Width)
        : old / Crop.Width;

    /// <summary>How many pixels an old one has become.</summary>
    public double Zoom(Size before, Size after) => after.Width / (Turn.Swap(before.Width, before.Height).X * (double)Crop.Width);
}
