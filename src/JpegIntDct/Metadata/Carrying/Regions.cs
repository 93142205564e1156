using System.Drawing;

namespace JpegIntDct.Metadata.Carrying;

/// <summary>
/// Moves the regions that metadata marks, such as faces, with the picture. They are measured in the picture as it is stored.
/// </summary>
internal static class Regions
{
    private const int SubjectArea = 0x9214;
    private const int SubjectLocation = 0xA214;

    /// <summary>Returns whether a region went, with its name, because the crop left nothing of it.</summary>
    public static bool Move(XmpPacket xmp, Placement placement)
    {
        if (placement.Size is Size size)
        {
            foreach (XmpNode stated in xmp.Nodes.Where(node => node.LocalName == "AppliedToDimensions"))
            {
                xmp.Set(stated.Field("w"), size.Width);
                xmp.Set(stated.Field("h"), size.Height);
            }
        }

        bool removes = false;
        foreach (XmpNode node in xmp.Nodes)
        {
            bool remains = node.Name switch
            {
                "mwg-rs:Area" or "acdsee-rs:DLYArea" or "acdsee-rs:ALGArea" when placement.Moves => MoveCentered(xmp, node, placement),
                "MPReg:Rectangle" when placement.Moves => MoveMicrosoft(xmp, node, placement),
                "Iptc4xmpExt:RegionBoundary" => MoveIptc(xmp, node, placement),
                _ => true,
            };
            if (!remains)
            {
                xmp.Remove(node.Item);
                removes = true;
            }
        }

        return removes;
    }

    /// <summary>Exif gives its subject in pixels: a centre, and then nothing, a diameter, or a width and a height.</summary>
    public static void Move(TiffData exif, Placement placement)
    {
        // Programs that shrink a picture often leave both the subject and Exif's size as they were.
        Size? stated = ExifTags.PixelSize(exif.Bytes);
        int photo = exif.Child(exif.Root, ExifTags.ExifDirectory);
        foreach (int tag in (int[])[SubjectArea, SubjectLocation])
        {
            if ((stated ?? placement.OldSize, placement.Size) is not (Size before, Size after)
                || exif.Find(photo, tag) is not { Type: TiffData.Short, Length: 4 or 6 or 8 } entry)
            {
                continue;
            }

            uint[] old = [.. exif.Numbers(photo, tag)];
            Area area = old.Length == 4 ? new(old[0], old[1], old[2], old[3]) : new(old[0], old[1]);
            if (placement.Visible(area.Scaled(1.0 / before.Width, 1.0 / before.Height))?.Scaled(after.Width, after.Height) is not Area now)
            {
                ExifLayout.Erase(exif, photo, other => other.Tag == tag);
                continue;
            }

            double[] values = [now.X, now.Y, old.Length == 3 ? old[2] * placement.Zoom(before, after) : now.Width, now.Height];
            for (int i = 0; i < old.Length; i++)
            {
                exif.Write(entry.ValueAt + (2 * i), 2, (int)Math.Clamp(Math.Round(values[i]), 0, ushort.MaxValue));
            }
        }
    }

    /// <summary>The Metadata Working Group's form: a centre, with a size or a diameter or neither.</summary>
    private static bool MoveCentered(XmpPacket xmp, XmpNode node, Placement placement)
    {
        if (Read(xmp, node, "x", "y", "w", "h") is not Area old)
        {
            return true;
        }

        if (placement.Visible(old) is not Area now)
        {
            return false;
        }

        Write(xmp, node, ("x", now.X), ("y", now.Y), ("w", now.Width), ("h", now.Height));
        Write(xmp, node, ("d", placement.Diameter(xmp.Number(node.Field("d")) ?? 0, ofShorterSide: true)));
        return true;
    }

    /// <summary>Left, top, width and height, in one text with commas between.</summary>
    private static bool MoveMicrosoft(XmpPacket xmp, XmpNode node, Placement placement)
    {
        if (xmp.Text(node).ToString().Split(',', 5).Select(part => XmpPacket.Number(part)).ToArray()
            is not [double left, double top, double width, double height])
        {
            return true;
        }

        if (placement.Visible(Area.FromCorner(left, top, width, height)) is not Area now)
        {
            return false;
        }

        xmp.Set(node, string.Join(", ", new[] { now.Left, now.Top, now.Width, now.Height }.Select(XmpPacket.Format)));
        return true;
    }

    /// <summary>A rectangle by its corner, a circle by its centre, or a polygon, each in fractions or in pixels.</summary>
    private static bool MoveIptc(XmpPacket xmp, XmpNode node, Placement placement)
    {
        bool inPixels = xmp.Text(node.Field("rbUnit")) is "pixel";
        Size? one = new Size(1, 1);
        if ((inPixels ? (placement.OldSize, placement.Size) : (one, one)) is not (Size before, Size after))
        {
            return true;
        }

        // A polygon keeps its shape, so its corners may come to lie outside.
        bool hasPoints = false, remains = false;
        foreach (XmpNode point in node.Descendants().Prepend(node).Where(part => part.Children.Any(child => child.LocalName == "rbX")))
        {
            if (Read(xmp, point, "rbX", "rbY", "rbW", "rbH") is Area corner)
            {
                Area old = Area.FromCorner(corner.X, corner.Y, corner.Width, corner.Height).Scaled(1.0 / before.Width, 1.0 / before.Height);
                Area now = (placement.Visible(old) ?? placement.Follow(old)).Scaled(after.Width, after.Height);
                double radius = xmp.Number(point.Field("rbRx")) ?? 0;
                radius = inPixels ? radius * placement.Zoom(before, after) : placement.Diameter(radius, ofShorterSide: false);
                double Rounded(double value) => inPixels ? Math.Round(value) : value;
                Write(xmp, point, ("rbX", Rounded(now.Left)), ("rbY", Rounded(now.Top)), ("rbRx", Rounded(radius)));
                Write(xmp, point, ("rbW", Rounded(now.Width)), ("rbH", Rounded(now.Height)));
                (hasPoints, remains) = (true, remains || placement.Visible(old) is not null);
            }
        }

        return remains || !hasPoints;
    }

    private static Area? Read(XmpPacket xmp, XmpNode node, string x, string y, string width, string height) =>
        (xmp.Number(node.Field(x)), xmp.Number(node.Field(y))) is (double across, double down)
            ? new Area(across, down, xmp.Number(node.Field(width)) ?? 0, xmp.Number(node.Field(height)) ?? 0)
            : null;

    private static void Write(XmpPacket xmp, XmpNode node, params ReadOnlySpan<(string Field, double Value)> values)
    {
        foreach ((string field, double value) in values)
        {
            xmp.Set(node.Field(field), value);
        }
    }
}
