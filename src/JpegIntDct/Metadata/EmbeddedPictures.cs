using JpegIntDct.Frames;

namespace JpegIntDct.Metadata;

/// <summary>Finds JPEG and PNG files inside other data.</summary>
internal static class EmbeddedPictures
{
    private static ReadOnlySpan<byte> PngSignature => [0x89, (byte)'P', (byte)'N', (byte)'G', 0x0D, 0x0A, 0x1A, 0x0A];

    public static bool AreIn(ReadOnlySpan<byte> data) => FindJpeg(data, 0) is not null || data.IndexOf(PngSignature) >= 0;

    /// <summary>Where each lies. One whose end cannot be found takes the rest of the data.</summary>
    public static List<(int Start, int End)> Find(ReadOnlySpan<byte> data)
    {
        List<(int Start, int End)> found = [];
        for (int at = 0; FindJpeg(data, at) is (int start, int end); at = end)
        {
            found.Add((start, end));
        }

        for (int at = 0; data[at..].IndexOf(PngSignature) is int gap and >= 0; at = found[^1].End)
        {
            // The last chunk has a name and a checksum.
            int start = at + gap, last = data[start..].IndexOf("IEND"u8);
            found.Add((start, last < 0 ? data.Length : Math.Min(start + last + 8, data.Length)));
        }

        return found;
    }

    /// <summary>The first JPEG from a place on.</summary>
    public static (int Start, int End)? FindJpeg(ReadOnlySpan<byte> data, int from)
    {
        for (int at = from + 1; at < data.Length && data[at..].IndexOf([Marker.Soi, (byte)0xFF]) is int gap and >= 0; at++)
        {
            // Some makers overwrite the first byte of their preview. Those previews begin with a quantization table.
            at += gap;
            if ((data[at - 1] == 0xFF || data[(at + 1)..] is [_, Marker.Dqt, ..]) && HasJpegHeader(data, at + 1))
            {
                return (at - 1, EndOfJpeg(data, at + 1));
            }
        }

        return null;
    }

    /// <summary>The application segments and comments of a JPEG that stand before its first scan, with their offsets.</summary>
    public static JpegMetadata MetadataOf(ReadOnlySpan<byte> jpeg)
    {
        const int MostSegments = 4096;
        List<JpegSegment> segments = [];
        for (int at = 2; SegmentAt(jpeg, ref at) is (not Marker.Sos and byte marker, int end) && end <= jpeg.Length; at = end)
        {
            if (JpegSegment.IsMetadata(marker) && segments.Count < MostSegments)
            {
                segments.Add(new JpegSegment(marker, jpeg[(at + 4)..end].ToArray()) { Offset = at });
            }
        }

        return new JpegMetadata(segments);
    }

    /// <summary>Whether text is the Base64 form of a JPEG or a PNG, alone or in a data URL.</summary>
    public static bool IsBase64(ReadOnlySpan<char> text)
    {
        int prefix = text[..Math.Min(text.Length, 48)].IndexOf("base64,", StringComparison.Ordinal);
        text = prefix >= 0 ? text[(prefix + "base64,".Length)..]
            : text.StartsWith("<![CDATA[") ? text["<![CDATA[".Length..].TrimStart()
            : text;
        return text.StartsWith("/9j/") || text.StartsWith("iVBORw0KGg");
    }

    /// <summary>
    /// The marker of the segment at a place, and where that segment says it ends; null if none stands there.
    /// It first moves past any fill bytes.
    /// </summary>
    public static (byte Marker, int End)? SegmentAt(ReadOnlySpan<byte> data, ref int at)
    {
        // The limit keeps a search from crossing one long run again and again.
        const int MostFill = 256;
        for (int fill = 0; fill < MostFill && at < data.Length && data[at..] is [0xFF, 0xFF, ..]; fill++)
        {
            at++;
        }

        return at < data.Length && data[at..] is [0xFF, >= Marker.Sof0 and < 0xFF and byte marker, byte high, byte low, ..]
            && marker is not (>= Marker.Rst0 and <= Marker.Eoi) && (high << 8) + low is int length and >= 2
            ? (marker, (int)Math.Min((long)at + 2 + length, int.MaxValue))
            : null;
    }

    /// <summary>Where the first marker after a scan's coded data stands, or else the end.</summary>
    public static int EndOfScan(ReadOnlySpan<byte> data, int at)
    {
        for (; at < data.Length && data[at..].IndexOf((byte)0xFF) is int gap and >= 0; at++)
        {
            at += gap;
            if (data[at..] is [_, >= Marker.Sof0 and < 0xFF and byte marker, ..] && !Marker.IsRestart(marker))
            {
                return at;
            }
        }

        return data.Length;
    }

    /// <summary>
    /// Whether segments follow each other up to one that chance would not make. A start marker and one more are not proof:
    /// in a maker note, FF D8 FF C4 is as likely to be the numbers −40 and −60.
    /// </summary>
    private static bool HasJpegHeader(ReadOnlySpan<byte> data, int at)
    {
        // A longer chain is no chance either, and the limit keeps the search linear.
        const int LongChain = 16;
        for (int count = 0; SegmentAt(data, ref at) is (byte marker, int end); at = end)
        {
            int length = end - at - 4;
            ReadOnlySpan<byte> body = data[(at + 4)..];
            if (++count == LongChain || marker switch
            {
                Marker.Dqt => length is > 0 and <= 4 * 129 && (length % 65 == 0 || length % 129 == 0),
                JpegSegment.App0 => body.StartsWith("JFIF\0"u8),
                JpegSegment.App1 => body.StartsWith("Exif\0"u8),
                <= Marker.Sof15 and not Marker.Dht =>
                    body is [>= 2 and <= 16, _, _, _, _, >= 1 and <= 4 and byte n, ..] && length == 6 + (3 * n),
                _ => false,
            })
            {
                return true;
            }
        }

        return false;
    }

    private static int EndOfJpeg(ReadOnlySpan<byte> data, int at)
    {
        bool hasScan = false;
        while (SegmentAt(data, ref at) is (byte marker, int end) && end <= data.Length)
        {
            hasScan |= marker == Marker.Sos;
            at = marker == Marker.Sos ? EndOfScan(data, end) : end;
        }

        // Where the structure breaks off, the next end marker is the best guess.
        return hasScan && data[at..] is [0xFF, Marker.Soi, ..] ? at
            : data[at..].IndexOf([(byte)0xFF, Marker.Eoi]) is int gap and >= 0 ? at + gap + 2
            : data.Length;
    }
}
