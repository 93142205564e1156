namespace JpegIntDct.Metadata;

/// <summary>Which bytes of Exif data are in use. The rest may hold whatever an earlier editor unlinked and did not erase.</summary>
internal static class ExifLayout
{
    private const int StripOffsets = 0x0111;
    private const int StripLengths = 0x0117;
    private const int SubImages = 0x014A;
    private const int JpegOffset = 0x0201;
    private const int JpegLength = 0x0202;

    /// <summary>The directories that describe the main image.</summary>
    public static int[] MainDirectories(TiffData exif)
    {
        int root = exif.Root, photo = exif.Child(root, ExifTags.ExifDirectory);
        int[] all = [root, photo, exif.Child(root, ExifTags.GpsDirectory), exif.Child(photo, ExifTags.InteroperabilityDirectory)];
        return [.. all.Where(directory => directory != 0).Distinct()];
    }

    /// <summary>The directories after the first, which describe thumbnails.</summary>
    public static List<int> ThumbnailDirectories(TiffData exif)
    {
        const int Most = 8;
        List<int> found = [];
        int[] main = MainDirectories(exif);
        for (int next = exif.Next(exif.Root); next != 0 && !main.Contains(next) && !found.Contains(next) && found.Count < Most;)
        {
            found.Add(next);
            next = exif.Next(next);
        }

        return found;
    }

    public static bool PointsToPicture(TiffEntry entry) =>
        entry.Tag is StripOffsets or StripLengths or SubImages or JpegOffset or JpegLength;

    /// <summary>A directory and its values.</summary>
    public static IEnumerable<(int Start, int End)> RangesOf(TiffData exif, int directory) =>
        exif.Entries(directory).Select(entry => entry.Range).Append((directory, Math.Min(exif.EndOf(directory) + 4, exif.Bytes.Length)));

    /// <summary>The JPEG or the strips of pixels that a directory points to, as far as they lie in the data.</summary>
    public static IEnumerable<(int Start, int End)> PicturesOf(TiffData exif, int directory) =>
        from part in exif.Numbers(directory, JpegOffset).Zip(exif.Numbers(directory, JpegLength))
            .Concat(exif.Numbers(directory, StripOffsets).Zip(exif.Numbers(directory, StripLengths)))
        where part.First >= TiffData.HeaderLength && part.First < exif.Bytes.Length && part.Second > 0
        select ((int)part.First, (int)Math.Min((long)part.First + part.Second, exif.Bytes.Length));

    /// <summary>All that describes the main image, with what its maker's note reaches.</summary>
    public static List<(int Start, int End)> MainRanges(TiffData exif) =>
        [.. MainDirectories(exif).SelectMany(directory => RangesOf(exif, directory)), .. MakerNote.In(exif)?.Ranges ?? []];

    /// <summary>The same bytes as ranges that do not overlap, in order. Ranges that only touch stay apart.</summary>
    public static List<(int Start, int End)> Merge(IEnumerable<(int Start, int End)> ranges)
    {
        List<(int Start, int End)> merged = [];
        foreach ((int start, int end) in ranges.Order())
        {
            if (merged.Count > 0 && start < merged[^1].End)
            {
                merged[^1] = (merged[^1].Start, Math.Max(merged[^1].End, end));
            }
            else
            {
                merged.Add((start, end));
            }
        }

        return merged;
    }

    /// <summary>Zeroes these ranges.</summary>
    public static void Blank(TiffData exif, IEnumerable<(int Start, int End)> ranges) =>
        Merge(ranges).ForEach(range => exif.Bytes[range.Start..range.End].Clear());

    /// <summary>Takes entries out of a directory, and zeroes their values.</summary>
    public static void Erase(TiffData exif, int directory, Func<TiffEntry, bool> unwanted)
    {
        HashSet<TiffEntry> entries = [.. exif.Entries(directory).Where(unwanted)];
        exif.Remove(directory, entries.Contains);
        Blank(exif, entries.Where(entry => entry.Length > 4).Select(entry => entry.Range));
    }
}
