namespace JpegIntDct.Metadata.Carrying;

/// <summary>Removes what says where a picture was taken. The bytes are overwritten or left out, never just unlinked.</summary>
internal static class Locations
{
    /// <summary>XMP's names for a place in Photoshop's, IPTC's and other schemas, whatever their prefix.</summary>
    private static readonly HashSet<string> PlaceNames = new(StringComparer.OrdinalIgnoreCase)
    {
        "City", "State", "ProvinceState", "Country", "CountryCode", "CountryName", "WorldRegion", "Location", "Sublocation", "Locality",
        "LocationCreated", "LocationShown", "LocationName", "shotLocation", "dctermsLocation", "coverage", "EarthPose", "EarthPos",
    };

    /// <summary>Drones write their position under names of their own, one of them misspelt.</summary>
    private static readonly string[] PositionWords = ["GPS", "Latitude", "Longitude", "Longtitude", "Altitude"];

    /// <param name="metadata">Where to look.</param>
    /// <param name="depth">How many levels of embedded pictures to search too.</param>
    public static JpegMetadata Remove(JpegMetadata metadata, int depth = 2)
    {
        bool losesXmp = false;
        metadata = metadata.EditExif(exif => FromExif(exif, depth)).EditXmp(xmp => losesXmp |= FromXmp(xmp, depth));
        metadata = PhotoshopSegments.EditIptc(metadata, iptc => FromIptc(iptc.Span)).Noting(losesXmp ? [Losses.UnreadableXmp] : []);
        metadata = metadata.With(metadata.Segments.Select(segment =>
            Previews.IsUnknown(segment) || PhotoshopSegments.Is(segment) ? FromPicturesIn(segment, depth) : segment));

        // A segment that we cannot edit goes whole if it spells out a position, with the others of its kind, which may continue it.
        static bool IsOpaque(JpegSegment segment) => Previews.IsUnknown(segment) && !JpegMetadata.IsComment(segment);
        SortedSet<string> telling =
            [.. metadata.Segments.Where(segment => IsOpaque(segment) && NamesPosition(segment.Data.Span)).Select(Kind)];
        return metadata.Without(segment => IsOpaque(segment) && telling.Contains(Kind(segment)))
            .Noting(telling.Select(kind => Losses.Dropped($"The {kind} segments name a position, and were dropped whole.")))
            .Noting(metadata.Segments.Any(segment => segment.Has(JpegSegment.App1, "FLIR\0"u8))
                ? [Losses.Kept("The raw thermal data was kept, and may hold a position.")]
                : []);
    }

    private static string Kind(JpegSegment segment) => ImageSegments.IsJumbf(segment) ? "JUMBF (C2PA)" : segment.MarkerName;

    /// <summary>In the words of C2PA, of drones' logs, or of GoPro's telemetry.</summary>
    private static bool NamesPosition(ReadOnlySpan<byte> data) =>
        data.IndexOf("atitude"u8) >= 0 || data.IndexOf("LocationCreated"u8) >= 0 || data.IndexOf("GPS5"u8) >= 0
            || data.IndexOf("GPS9"u8) >= 0;

    private static void FromExif(TiffData exif, int depth)
    {
        List<int> thumbnails = ExifLayout.ThumbnailDirectories(exif);
        foreach (int directory in (int[])[exif.Child(exif.Root, ExifTags.ExifDirectory), .. thumbnails, exif.Root])
        {
            int gps = exif.Child(directory, ExifTags.GpsDirectory);
            exif.Remove(directory, entry => entry.Tag == ExifTags.GpsDirectory);
            if (exif.IsPlausibleDirectory(gps) && gps != exif.Root && gps != exif.Child(exif.Root, ExifTags.ExifDirectory))
            {
                ExifLayout.Blank(exif, ExifLayout.RangesOf(exif, gps));
            }
        }

        ExifLayout.Blank(exif, MakerNote.In(exif)?.Places.Select(entry => entry.Range) ?? []);
        EditValue(exif, ExifTags.Iptc, 0, value => FromIptc(value));
        EditValue(exif, ExifTags.Xmp, (byte)' ', value => XmpPacket.Edit(value, xmp => FromXmp(xmp, depth: 0)));
        FromPicturesIn(exif.Bytes, depth);

        // An earlier editor may have left an old copy of the position among the bytes that nothing points to.
        exif.KeepOnly(
        [
            .. ExifLayout.MainRanges(exif),
            .. thumbnails.SelectMany(directory => ExifLayout.RangesOf(exif, directory)),
            .. thumbnails.Append(exif.Root).SelectMany(directory => ExifLayout.PicturesOf(exif, directory)),
            .. EmbeddedPictures.Find(exif.Bytes),
        ]);
    }

    /// <summary>Shortens a value in its place.</summary>
    private static void EditValue(TiffData exif, int tag, byte padding, Func<byte[], byte[]?> edit)
    {
        if (exif.Find(exif.Root, tag) is TiffEntry entry && edit(exif.Bytes.Slice(entry.ValueAt, entry.Length).ToArray()) is byte[] edited)
        {
            exif.Bytes.Slice(entry.ValueAt, entry.Length).Fill(padding);
            edited.CopyTo(exif.Bytes[entry.ValueAt..]);
        }
    }

    /// <summary>The content's location code and name, the city, the place within it, the state, and the country's code and name.</summary>
    private static byte[]? FromIptc(ReadOnlySpan<byte> iptc) =>
        IptcRecords.Without(iptc, (record, set) => record == 2 && set is 26 or 27 or 90 or 92 or 95 or 100 or 101);

    /// <summary>Returns whether the whole packet had to go.</summary>
    private static bool FromXmp(XmpPacket xmp, int depth)
    {
        xmp.RemoveAll(node => PlaceNames.Contains(node.LocalName)
            || PositionWords.Any(word => node.LocalName.Contains(word, StringComparison.OrdinalIgnoreCase)));
        foreach (XmpNode node in xmp.Nodes.Where(node => depth > 0 && xmp.Text(node).StartsWith("/9j/")))
        {
            // Writers break the lines with an entity, and some leave the last group without its padding.
            string text = string.Concat(xmp.Text(node).ToString().Replace("&#xA;", "").Replace("&#10;", "").Split());
            byte[] picture = new byte[text.Length];
            if (Convert.TryFromBase64String(text.PadRight((text.Length + 3) & ~3, '='), picture, out int length)
                && FromPicturesIn(picture.AsSpan(0, length), depth))
            {
                xmp.Set(node, Convert.ToBase64String(picture, 0, length));
            }
        }

        if (!xmp.IsReadable)
        {
            xmp.Clear();
        }

        return !xmp.IsReadable;
    }

    private static JpegSegment FromPicturesIn(JpegSegment segment, int depth) =>
        segment.Data.ToArray() is var data && FromPicturesIn(data, depth) ? new JpegSegment(segment.Marker, data) : segment;

    private static bool FromPicturesIn(Span<byte> data, int depth) =>
        depth > 0 && EmbeddedMetadata.EditAll(data, metadata => Remove(metadata, depth - 1));
}
