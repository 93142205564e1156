namespace JpegIntDct.Metadata.Carrying;

/// <summary>Finds the copies of a picture that hide in its metadata, so that what an edit removes does not survive there.</summary>
internal sealed class Previews
{
    private readonly List<string> _found = [];
    private readonly bool _isThorough;
    private bool _losesXmp;

    private Previews(bool isThorough) => _isThorough = isThorough;

    /// <summary>Drops every thumbnail and preview that can be recognised, with a notice. The same object if nothing changes.</summary>
    /// <param name="metadata">Where to look.</param>
    /// <param name="isThorough">Whether to drop what cannot be searched too: Exif bytes that nothing points to, and unreadable XMP.</param>
    public static JpegMetadata Remove(JpegMetadata metadata, bool isThorough)
    {
        var search = new Previews(isThorough);
        metadata = search.FromSegments(metadata).EditExif(search.FromExif).EditXmp(search.FromXmp);
        metadata = PhotoshopSegments.Without(metadata, resource => search.Note(IsPicture(resource), "Photoshop's thumbnail"));
        return metadata.Noting(search._found.Count > 0 ? [Losses.Previews(search._found)] : [])
            .Noting(search._losesXmp ? [Losses.UnreadableXmp] : []);
    }

    /// <summary>Whether it is of no kind that we can read.</summary>
    public static bool IsUnknown(JpegSegment segment) =>
        !(segment.IsJfif || segment.IsAdobe || ExifSegments.Is(segment) || XmpSegments.Is(segment) || IccSegments.Is(segment) ||
          PhotoshopSegments.Is(segment) || ImageSegments.Is(segment) || MpfIndex.Is(segment));

    /// <summary>The name of a kind of segment that holds pictures, or may.</summary>
    private static string? PictureIn(JpegSegment segment) =>
        segment.Has(JpegSegment.App0, "JFXX\0"u8) ? "the JFIF thumbnail"
        : segment.Has(JpegSegment.App2, "FPXR\0"u8) ? "the FlashPix streams"
        : segment.Has(JpegSegment.App1, "FLIR\0"u8) ? "the raw thermal image"
        : ImageSegments.IsJumbf(segment) ? "the JUMBF boxes (such as C2PA Content Credentials)"
        : null;

    /// <summary>The two ids of thumbnails, or any other resource with a picture inside. Copies of Exif and XMP are clean by now.</summary>
    private static bool IsPicture(PhotoshopResource resource) =>
        resource.Id is 0x0409 or 0x040C || EmbeddedPictures.AreIn(resource.Whole.Span);

    private bool Note(bool isFound, string place)
    {
        _found.AddRange(isFound ? [place] : []);
        return isFound;
    }

    private JpegMetadata FromSegments(JpegMetadata metadata)
    {
        // A maker's preview runs on through further segments, with the same marker or with the next ones.
        HashSet<JpegSegment> strays = [.. ExifSegments.Strays(metadata.Segments)];
        bool IsSearched(JpegSegment segment) => strays.Contains(segment) || (IsUnknown(segment) && PictureIn(segment) is null);
        JpegSegment[] unknown = [.. metadata.Segments.Where(IsSearched)];
        var pictures = new Queue<(int Start, int End)>(ExifLayout.Merge(EmbeddedPictures.Find(JpegSegment.Join(unknown, 0).Span)));
        HashSet<byte> markers = [];
        for (int i = 0, end = 0; i < unknown.Length && pictures.Count > 0; i++)
        {
            end += unknown[i].Data.Length;
            if (pictures.Peek().Start < end)
            {
                markers.Add(unknown[i].Marker);
            }

            while (pictures.TryPeek(out (int Start, int End) picture) && picture.End <= end)
            {
                pictures.Dequeue();
            }
        }

        return metadata.With(metadata.Segments.SelectMany<JpegSegment, JpegSegment>(segment =>
            PictureIn(segment) is string name && Note(true, name) ? []
            : IsSearched(segment) && Note(markers.Contains(segment.Marker), $"a picture in {segment.MarkerName}") ? []
            : _isThorough && strays.Contains(segment) ? []
            : Note(Jfif.HasThumbnail(segment), "the JFIF thumbnail") ? [Jfif.In([segment])!.Value.ToSegment()]
            : [segment]));
    }

    /// <summary>No value moves, so the offsets in the maker's note stay right.</summary>
    private void FromExif(TiffData exif)
    {
        List<(int Start, int End)> unlinked = Unlink(exif);
        bool isInNote = BlankInMakerNote(exif);

        // A thumbnail's values may be shared with the main directories, or its length overstated, so the bytes in use are put back.
        List<(int Start, int End)> used = ExifLayout.Merge(ExifLayout.MainRanges(exif));
        byte[] before = exif.Bytes.ToArray();
        ExifLayout.Blank(exif, unlinked);
        List<(int Start, int End)> strays = PicturesIn(exif, 0, exif.Bytes.Length);
        Note(strays.Count > 0 && !isInNote, "a picture among the Exif data");
        ExifLayout.Blank(exif, strays);
        used.ForEach(range => before.AsSpan(range.Start..range.End).CopyTo(exif.Bytes[range.Start..]));
        if (_isThorough || unlinked.Count + strays.Count > 0)
        {
            exif.KeepOnly(_isThorough ? used : [.. used, (0, exif.Bytes.LastIndexOfAnyExcept((byte)0) + 1)]);
        }
    }

    /// <summary>
    /// Takes out the thumbnails' directories, and the tags that hold or point to a picture. Returns the bytes that they reached.
    /// </summary>
    private List<(int Start, int End)> Unlink(TiffData exif)
    {
        int[] main = ExifLayout.MainDirectories(exif);
        List<int> thumbnails = ExifLayout.ThumbnailDirectories(exif);
        List<(int Start, int End)> reached = [.. thumbnails.Concat(main).SelectMany(directory => ExifLayout.PicturesOf(exif, directory))];
        Note(reached.Count > 0, "the Exif thumbnail");
        reached.AddRange(thumbnails.SelectMany(directory => ExifLayout.RangesOf(exif, directory)));
        if (exif.Next(exif.Root) != 0)
        {
            exif.Write(exif.EndOf(exif.Root), 4, 0);
        }

        foreach (int directory in main)
        {
            // Sound values do not overlap. The budget stops a crafted directory from having the same bytes searched again and again.
            long budget = 2L * exif.Bytes.Length;
            ExifLayout.Erase(exif, directory, entry => ExifLayout.PointsToPicture(entry) || (!MakerNote.Is(entry) &&
                ((budget -= entry.Length) < 0 || Note(HoldsPicture(exif, entry), $"a picture in Exif tag 0x{entry.Tag:X4}"))));
        }

        return reached;
    }

    /// <summary>Returns whether the note held a preview, or pointed to one outside itself.</summary>
    private bool BlankInMakerNote(TiffData exif)
    {
        if (MakerNote.In(exif) is not MakerNote note)
        {
            return false;
        }

        List<(int Start, int End)> held = [.. ExifLayout.Merge(note.Ranges).SelectMany(range => PicturesIn(exif, range.Start, range.End))];
        bool pointsToOne = note.Forget([.. held, .. PicturesIn(exif, 0, exif.Bytes.Length)]);
        ExifLayout.Blank(exif, held);
        return Note(pointsToOne || held.Count > 0, "the maker note's preview");
    }

    private static bool HoldsPicture(TiffData exif, TiffEntry entry) =>
        exif.Bytes.Slice(entry.ValueAt, entry.Length) is var value &&
        (EmbeddedPictures.AreIn(value) || (entry.Tag == ExifTags.Xmp && value.IndexOf("/9j/"u8) >= 0));

    private static List<(int Start, int End)> PicturesIn(TiffData exif, int start, int end) =>
        [.. EmbeddedPictures.Find(exif.Bytes[start..end]).Select(picture => (start + picture.Start, start + picture.End))];

    private void FromXmp(XmpPacket xmp)
    {
        // Google's camera stores the unblurred photograph and its depth map, each with properties that describe it.
        HashSet<string> prefixes = [.. xmp.Nodes.Where(node => node.Name is "GImage:Data" or "GDepth:Data").Select(node => node.Prefix)];
        Note(prefixes.Contains("GDepth"), "the depth map in XMP");
        Note(prefixes.Contains("GImage"), "a second picture in XMP");
        xmp.RemoveAll(node => node.Prefix is "GImage" or "GDepth");
        Note(xmp.RemoveAll(node => node.Name is "xmp:Thumbnails" or "xap:Thumbnails"), "the XMP thumbnail");
        foreach (XmpNode node in xmp.Nodes.Where(
            node => node.Prefix is not ("GImage" or "GDepth") && EmbeddedPictures.IsBase64(xmp.Text(node))))
        {
            Note(true, node.LocalName == "image" ? "the XMP thumbnail" : "a second picture in XMP");
            xmp.Remove(node);
        }

        if (_isThorough && (!xmp.IsReadable || xmp.Nodes.Count == 0))
        {
            xmp.Clear();
            _losesXmp = true;
        }
    }
}
