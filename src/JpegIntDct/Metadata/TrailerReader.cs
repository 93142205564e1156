using System.Buffers.Binary;
using JpegIntDct.Frames;

namespace JpegIntDct.Metadata;

/// <summary>Finds where an image ends, and what follows it. Parts are known by their content, since indexes are often stale.</summary>
internal static class TrailerReader
{
    private const int MostParts = 256;

    /// <summary>A chance marker ends a video's bytes within this distance, when they are taken for coded data.</summary>
    private const int VideoSearchLength = 1 << 18;

    private static ReadOnlySpan<byte> Padding => [0, (byte)'\r', (byte)'\n', 0xFF];

    /// <summary>
    /// Where the image ends. Some cameras write no end-of-image marker, and then a picture or a video may follow the coded data at once.
    /// </summary>
    /// <param name="jpeg">The file.</param>
    /// <param name="firstScan">Where the first scan's header stands.</param>
    /// <param name="marked">Just past the first end-of-image marker, if there is one.</param>
    public static int EndOfImage(ReadOnlySpan<byte> jpeg, int firstScan, int? marked)
    {
        if (marked is int end && FindVideo(jpeg[..end], Math.Max(firstScan, end - VideoSearchLength)) is null)
        {
            return end;
        }

        // Tables or metadata belong to the image only if another scan follows them.
        int last = jpeg.Length;
        for (int at = firstScan; EmbeddedPictures.SegmentAt(jpeg, ref at) is (byte marker, int next) && next <= jpeg.Length;)
        {
            at = marker == Marker.Sos ? last = EmbeddedPictures.EndOfScan(jpeg, next) : next;
            if (FindVideo(jpeg[..at], next) is int video)
            {
                return video;
            }
        }

        return marked ?? (jpeg[last..] is [0xFF, Marker.Dht or Marker.Sos or Marker.Dqt or Marker.Dri or Marker.Dac or Marker.Dnl, ..] rest
            && EmbeddedPictures.FindJpeg(rest, 0) is null && FindVideo(rest, 0) is null && rest.Length <= JpegSegment.MaxLength
                ? jpeg.Length
                : last);
    }

    /// <summary>The parts from <paramref name="at"/> on, in order. Only padding lies between them.</summary>
    public static List<JpegTrailerPart> Read(ReadOnlySpan<byte> jpeg, int at, JpegMetadata metadata)
    {
        List<JpegTrailerPart> parts = [];
        (int Start, int End)? picture = EmbeddedPictures.FindJpeg(jpeg, at);
        int? video = FindVideo(jpeg, at);
        while (at < jpeg.Length)
        {
            picture = picture?.Start < at ? EmbeddedPictures.FindJpeg(jpeg, at) : picture;
            video = video < at ? FindVideo(jpeg, at) : video;
            int start = parts.Count < MostParts ? Math.Min(picture?.Start ?? jpeg.Length, video ?? jpeg.Length) : jpeg.Length;
            if (jpeg[at..start].ContainsAnyExcept(Padding))
            {
                parts.Add(new JpegTrailerPart(JpegTrailerKind.Unknown, at, start - at));
            }

            at = start == video ? EndOfVideo(jpeg, start) : start == picture?.Start ? picture.Value.End : jpeg.Length;
            if (at > start)
            {
                parts.Add(new JpegTrailerPart(start == video ? JpegTrailerKind.Video : JpegTrailerKind.Picture, start, at - start));
            }
        }

        if (IndexOfGainMap(jpeg, parts, metadata) is int map and >= 0)
        {
            parts[map] = parts[map] with { Kind = JpegTrailerKind.GainMap };
        }

        return parts;
    }

    public static ReadOnlySpan<byte> Of(this JpegTrailerPart part, ReadOnlySpan<byte> jpeg) =>
        jpeg.Slice((int)part.Offset, (int)part.Length);

    /// <summary>
    /// A gain map says what it is in its own metadata. If none does but the main picture announces one, a lone picture is taken for it.
    /// </summary>
    private static int IndexOfGainMap(ReadOnlySpan<byte> jpeg, List<JpegTrailerPart> parts, JpegMetadata metadata)
    {
        int[] pictures = [.. Enumerable.Range(0, parts.Count).Where(i => parts[i].Kind == JpegTrailerKind.Picture)];
        foreach (int index in pictures)
        {
            if (TrailerLinks.DescribesGainMap(EmbeddedPictures.MetadataOf(parts[index].Of(jpeg))))
            {
                return index;
            }
        }

        return pictures is [int lone] && TrailerLinks.KindsNamedBy(metadata).Contains(JpegTrailerKind.GainMap) ? lone : -1;
    }

    /// <summary>An MP4 or QuickTime file starts with a short box of the type ftyp (ISO/IEC 14496-12).</summary>
    private static int? FindVideo(ReadOnlySpan<byte> data, int from)
    {
        for (int at = from + 4; at < data.Length && data[at..].IndexOf("ftyp"u8) is int gap and >= 0; at++)
        {
            at += gap;
            if (data[(at - 4)..] is [0, 0, 0, >= 8, ..])
            {
                return at - 4;
            }
        }

        return null;
    }

    /// <summary>The end of the last box. Each has a length and four letters; a length of 1 means that a 64-bit one follows.</summary>
    private static int EndOfVideo(ReadOnlySpan<byte> data, int at)
    {
        while (data.Length - at >= 8 && !data.Slice(at + 4, 4).ContainsAnyExceptInRange((byte)' ', (byte)'z'))
        {
            ulong length = BinaryPrimitives.ReadUInt32BigEndian(data[at..]);
            length = length == 1 && data.Length - at >= 16 ? BinaryPrimitives.ReadUInt64BigEndian(data[(at + 8)..]) : length;
            at = length >= 8 && length <= (ulong)(data.Length - at) ? at + (int)length : data.Length;
        }

        return at;
    }
}
