namespace JpegIntDct.Metadata;

/// <summary>Exif in APP1. The standard allows one segment, but some cameras and editors run on into more.</summary>
internal static class ExifSegments
{
    private const int HeaderLength = 6;

    /// <summary>A sixth byte follows, which should be 0 and is sometimes 255.</summary>
    private static ReadOnlySpan<byte> Signature => "Exif\0"u8;

    public static bool Is(JpegSegment segment) => segment.Has(JpegSegment.App1, Signature) && segment.Data.Length >= HeaderLength;

    /// <summary>The first block, with the segments that continue it. One with a TIFF header of its own is another block.</summary>
    public static ReadOnlyMemory<byte> Read(IReadOnlyList<JpegSegment> segments) => JpegSegment.Join(
        [.. segments.Where(Is).SkipWhile(segment => !StartsBlock(segment)).TakeWhile((segment, i) => i == 0 || !StartsBlock(segment))],
        HeaderLength);

    public static List<JpegSegment> Create(ReadOnlySpan<byte> exif)
    {
        // Other containers hand Exif over with or without the signature.
        exif = exif.StartsWith(Signature) && exif.Length >= HeaderLength ? exif[HeaderLength..] : exif;
        return exif.IsEmpty || TiffData.HasHeader(exif)
            ? JpegSegment.Split(JpegSegment.App1, exif, _ => [.. Signature, 0])
            : throw new ArgumentException("Exif data begins with a TIFF header, and this does not.", nameof(exif));
    }

    /// <summary>Edits every block, each in its place.</summary>
    public static IEnumerable<JpegSegment> Edit(IReadOnlyList<JpegSegment> segments, Action<TiffData> edit)
    {
        // What stands in place of each segment of an edited block: the new segments for its first, and nothing for the others.
        var replacements = new Dictionary<int, List<JpegSegment>>();
        int blocks = 0;
        foreach (var block in segments.Index().Where(one => Is(one.Item)).GroupBy(one => StartsBlock(one.Item) ? ++blocks : blocks))
        {
            if (TiffData.Edit(JpegSegment.Join([.. block.Select(one => one.Item)], HeaderLength).Span, edit) is byte[] edited)
            {
                foreach ((int number, (int index, _)) in block.Index())
                {
                    replacements[index] = number == 0 ? Create(edited) : [];
                }
            }
        }

        return segments.SelectMany((segment, index) => replacements.GetValueOrDefault(index) ?? [segment]);
    }

    /// <summary>Those that stand before any TIFF header, and so belong to no block.</summary>
    public static IEnumerable<JpegSegment> Strays(IReadOnlyList<JpegSegment> segments) =>
        segments.Where(Is).TakeWhile(segment => !StartsBlock(segment));

    private static bool StartsBlock(JpegSegment segment) => TiffData.HasHeader(segment.Data.Span[HeaderLength..]);
}
