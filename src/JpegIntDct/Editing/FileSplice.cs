using JpegIntDct.Frames;
using JpegIntDct.Markers;
using JpegIntDct.Metadata;

namespace JpegIntDct.Editing;

/// <summary>Puts a file together from new metadata, another file's tables and scans, and a trailer.</summary>
internal static class FileSplice
{
    private const int SegmentOverhead = 4;

    /// <param name="segments">The new metadata, which all goes first.</param>
    /// <param name="image">A file without its trailer.</param>
    /// <param name="replaced">The metadata that was read from <paramref name="image"/>, to leave out.</param>
    /// <param name="trailer">What follows the image.</param>
    public static byte[] Join(List<JpegSegment> segments, ReadOnlySpan<byte> image, JpegMetadata replaced, EditedTrailer trailer)
    {
        // Some files have stray end and start markers before the real start.
        int start = 0;
        while (image[start..] is [0xFF, Marker.Soi or Marker.Eoi, ..])
        {
            start += 2;
        }

        // Stray bytes after a segment go with it. Left behind, they could join what stood before it, as a marker or as coded data.
        List<Range> kept = [];
        foreach (JpegSegment old in replaced.Segments)
        {
            kept.Add(start..(int)old.Offset);
            start = Lookahead.EndOfData(image, (int)old.Offset + SegmentOverhead + old.Data.Length);
        }

        // Without an end marker, a trailer would be taken for more of the image.
        kept.Add(start..image.Length);
        ReadOnlySpan<byte> closing = image is [.., 0xFF, Marker.Eoi] || trailer.IsAbsent ? [] : [0xFF, Marker.Eoi];
        long end = 2 + closing.Length + segments.Sum(segment => (long)SegmentOverhead + segment.Data.Length) +
            kept.Sum(part => part.End.Value - part.Start.Value);
        long length = end + trailer.Bytes.Length;
        byte[] file = length <= Array.MaxLength
            ? new byte[length]
            : throw new UnsupportedJpegException($"The edited file takes {length} bytes, which is too many for an array.", 0);
        using var output = new MemoryStream(file);
        output.Write([0xFF, Marker.Soi]);
        foreach (JpegSegment segment in segments)
        {
            ReadOnlySpan<byte> data = trailer.Bytes.Length > 0 && segment.Equals(trailer.Index)
                ? MpfIndex.Move(trailer.Index, output.Position, end, trailer.Locate)
                : segment.Data.Span;
            output.Write([0xFF, segment.Marker, (byte)((data.Length + 2) >> 8), (byte)(data.Length + 2)]);
            output.Write(data);
        }

        foreach (Range part in kept)
        {
            output.Write(image[part]);
        }

        output.Write(closing);
        output.Write(trailer.Bytes);
        return file;
    }
}
