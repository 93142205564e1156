using JpegIntDct.Frames;
using JpegIntDct.Markers;
using JpegIntDct.Metadata;

namespace JpegIntDct.Editing;

/// <summary>Puts a file together from new metadata, another file's tables and scans, and a trailer.</summary>
internal static class FileSplice
{
    private const int SegmentOverhead = 4;

    /// <param name="segments">The new metadata, which all goes first.</param>
    /// <param name="image">A file up to its end-of-image marker.</param>
    /// <param name="replaced">The metadata that was read from <paramref name="image"/>, to leave out.</param>
    /// <param name="trailer">What follows the image.</param>
    /// <param name="original">The headers of the file that the trailer came from.</param>
    public static byte[] Join(
        List<JpegSegment> segments, ReadOnlySpan<byte> image, JpegMetadata replaced, ReadOnlySpan<byte> trailer, JpegInfo original)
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

        kept.Add(start..image.Length);
        long end = 2 + segments.Sum(segment => (long)SegmentOverhead + segment.Data.Length) +
            kept.Sum(part => part.End.Value - part.Start.Value);
        byte[] file = end + trailer.Length <= Array.MaxLength
            ? new byte[end + trailer.Length]
            : throw new UnsupportedJpegException($"The edited file takes {end + trailer.Length} bytes, which is too many for an array.", 0);
        using var output = new MemoryStream(file);
        output.Write([0xFF, Marker.Soi]);
        JpegSegment? index = trailer.IsEmpty ? null : original.Metadata.Segments.FirstOrDefault(TrailerLinks.IsMpf);
        foreach (JpegSegment segment in segments)
        {
            ReadOnlySpan<byte> data = index is not null && TrailerLinks.IsMpf(segment) && segment.Data.Span.SequenceEqual(index.Data.Span)
                ? TrailerLinks.MoveMpf(index, original.EndOffset!.Value, output.Position, end)
                : segment.Data.Span;
            output.Write([0xFF, segment.Marker, (byte)((data.Length + 2) >> 8), (byte)(data.Length + 2)]);
            output.Write(data);
        }

        foreach (Range part in kept)
        {
            output.Write(image[part]);
        }

        output.Write(trailer);
        return file;
    }
}
