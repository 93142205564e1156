using JpegIntDct.Frames;

namespace JpegIntDct.Metadata;

/// <summary>Finds the copies of a picture that hide in its metadata, so that what an edit removes does not survive there.</summary>
internal static class Previews
{
    private const byte App11 = 0xEB;

    /// <summary>
    /// Drops every thumbnail, preview and residual that can be recognised, and the links to a trailer, which the caller must drop too.
    /// The same object if there was nothing to drop.
    /// </summary>
    public static JpegMetadata WithoutPreviews(this JpegMetadata metadata)
    {
        metadata = metadata.WithoutTrailerLinks().EditExif(Scrub)
            .EditXmp(xmp => XmpText.Remove(xmp, "xmp:Thumbnails", "xap:Thumbnails", "GImage:Data", "GDepth:Data", "GDepth:Confidence"));
        if (HoldsBase64Image(XmpSegments.ReadExtension(metadata.Segments).Span))
        {
            metadata = metadata.Without(XmpSegments.IsExtension).EditXmp(xmp => XmpText.Remove(xmp, "xmpNote:HasExtendedXMP"));
        }

        metadata = metadata.Without(segment => XmpSegments.IsPacket(segment) && HoldsBase64Image(segment.Data.Span));
        metadata = PhotoshopSegments.Without(metadata, IsPicture);

        // A maker's preview runs on through segments with the same marker, and only the first shows a signature.
        HashSet<byte> suspect =
            [.. metadata.Segments.Where(segment => IsUnknown(segment) && HoldsImage(segment.Data.Span)).Select(s => s.Marker)];
        metadata = WithoutSpareExif(metadata)
            .Without(segment => IsPicture(segment) || (IsUnknown(segment) && suspect.Contains(segment.Marker)));
        JpegSegment[] segments = [.. metadata.Segments.Select(segment => segment.IsJfif ? JfifSegment.WithoutThumbnail(segment) : segment)];
        return segments.SequenceEqual(metadata.Segments) ? metadata : new JpegMetadata(segments);
    }

    /// <summary>JFIF's extension, FlashPix streams, raw thermal data, JPEG XT's and JUMBF's boxes, and our residual.</summary>
    private static bool IsPicture(JpegSegment segment) =>
        segment.Has(JpegSegment.App0, "JFXX\0"u8) || segment.Has(JpegSegment.App2, "FPXR\0"u8)
            || segment.Has(JpegSegment.App1, "FLIR\0"u8) ||
        segment.Has(App11, "JP"u8) || OwnSegment.Is(segment, OwnSegment.ResidualKind);

    /// <summary>The two ids of thumbnails; or a copy of Exif or XMP with one inside.</summary>
    private static bool IsPicture(PhotoshopResource resource) =>
        resource.Id is 0x0409 or 0x040C || HoldsImage(resource.Whole.Span) || HoldsBase64Image(resource.Whole.Span);

    private static bool IsUnknown(JpegSegment segment) =>
        !(segment.IsJfif || segment.IsAdobe || ExifSegments.Is(segment) || XmpSegments.Is(segment) || IccSegments.Is(segment) ||
          PhotoshopSegments.Is(segment) || OwnSegment.Is(segment) || IsPicture(segment));

    /// <summary>Whether a PNG or a JPEG starts somewhere. Some makers overwrite a JPEG's first byte, and follow it with a DQT.</summary>
    private static bool HoldsImage(ReadOnlySpan<byte> data)
    {
        for (ReadOnlySpan<byte> rest = data; rest.IndexOf([(byte)0xD8, (byte)0xFF]) is int at and >= 0; rest = rest[(at + 1)..])
        {
            if (rest[(at + 2)..] is [0xDB, 0, ..] || (rest[..at] is [.., 0xFF] && rest[(at + 2)..] is [>= 0xC0, ..]))
            {
                return true;
            }
        }

        return data.IndexOf("PNG\r\n\x1A\n"u8) >= 0;
    }

    private static bool HoldsBase64Image(ReadOnlySpan<byte> text) =>
        text.IndexOf("/9j/4"u8) >= 0 || text.IndexOf("/9j/2"u8) >= 0 || text.IndexOf("/9j/7"u8) >= 0 || text.IndexOf("iVBORw0KGg"u8) >= 0;

    /// <summary>Keeps what the main directories reach. The thumbnail's directory goes, and so do bytes that nothing points to.</summary>
    private static void Scrub(TiffData exif)
    {
        int root = exif.Root, photo = exif.Child(root, ExifTags.ExifDirectory);
        List<(int, int)> kept = [];
        foreach (int directory in (int[])[root, photo, exif.Child(root, ExifTags.GpsDirectory),
            exif.Child(photo, ExifTags.InteroperabilityDirectory)])
        {
            if (directory == 0)
            {
                continue;
            }

            // Strips, sub-images and an embedded JPEG; or a value, most often the maker's note, with a picture in it.
            // Sound values do not overlap, so the budget only stops a crafted directory from having the data searched again and again.
            long budget = 2L * exif.Bytes.Length;
            exif.Remove(directory, entry => entry.Tag is 0x0111 or 0x0117 or 0x014A or 0x0201 or 0x0202 ||
                (budget -= entry.Length) < 0 || HoldsImage(exif.Bytes.Slice(entry.ValueAt, entry.Length)));
            int end = exif.EndOf(directory);
            if (directory == root && end + 4 <= exif.Bytes.Length)
            {
                exif.Write(end, 4, 0);
            }

            kept.Add((directory, end + 4));
            kept.AddRange(exif.Entries(directory).Select(entry => (entry.ValueAt, entry.ValueAt + entry.Length)));
        }

        exif.KeepOnly(kept);
    }

    /// <summary>Drops Exif segments other than those of the block that was scrubbed.</summary>
    private static JpegMetadata WithoutSpareExif(JpegMetadata metadata) =>
        metadata.Segments.Count(ExifSegments.Is) > ExifSegments.Create(metadata.Exif.Span)
            .Count ? metadata.WithExif(metadata.Exif.Span) : metadata;
}
