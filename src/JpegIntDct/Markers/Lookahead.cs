using JpegIntDct.Frames;

namespace JpegIntDct.Markers;

/// <summary>Finds places in bytes that are still to be read, without using them up.</summary>
internal static class Lookahead
{
    /// <summary>Where the first marker that ends a scan stands; or if there is none, the first byte that might yet begin one.</summary>
    public static int EndOfData(ReadOnlySpan<byte> bytes, int at)
    {
        for (; ; at++)
        {
            int gap = bytes[at..].IndexOf((byte)0xFF);
            at = gap < 0 ? bytes.Length : at + gap;
            if (at + 1 >= bytes.Length || (bytes[at + 1] is >= Marker.Sof0 and < 0xFF && !Marker.IsRestart(bytes[at + 1])))
            {
                return at;
            }
        }
    }

    /// <summary>Where the application segments and comments end, at the start of a file that this codec has just written.</summary>
    public static int EndOfMetadata(ReadOnlySpan<byte> jpeg)
    {
        int at = 2;
        while (JpegSegment.IsMetadata(jpeg[at + 1]))
        {
            at += 2 + (jpeg[at + 2] << 8) + jpeg[at + 3];
        }

        return at;
    }

    /// <summary>How many more scans of this image start in the bytes.</summary>
    public static int CountScans(ReadOnlySpan<byte> bytes)
    {
        int scans = 0;
        while (bytes[EndOfData(bytes, 0)..] is [_, not (Marker.Eoi or Marker.Soi) and byte marker, byte high, byte low, ..] segment)
        {
            scans += marker == Marker.Sos ? 1 : 0;
            bytes = segment[Math.Min(2 + (high << 8) + low, segment.Length)..];
        }

        return scans;
    }
}
