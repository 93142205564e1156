namespace JpegIntDct.Metadata;

/// <summary>
/// Shortens the metadata of JPEGs that lie inside other data, and keeps their lengths, since indexes that we cannot read may point
/// past them.
/// </summary>
internal static class EmbeddedMetadata
{
    private const byte App15 = 0xEF;
    private const int Overhead = 4;

    /// <summary>Edits each JPEG in the data. Returns whether any changed.</summary>
    public static bool EditAll(Span<byte> data, Func<JpegMetadata, JpegMetadata> shorten)
    {
        bool changes = false;
        for (int at = 0; EmbeddedPictures.FindJpeg(data, at) is (int start, int end); at = end)
        {
            changes |= Edit(data[start..end], shorten);
        }

        return changes;
    }

    /// <summary>The new segments and the tables go first, and segments of zeros take up the room that is left.</summary>
    public static bool Edit(Span<byte> jpeg, Func<JpegMetadata, JpegMetadata> shorten)
    {
        JpegMetadata old = EmbeddedPictures.MetadataOf(jpeg), edited = shorten(old);
        if (edited.Equals(old))
        {
            return false;
        }

        List<byte> tables = [];
        int end = 2;
        foreach (JpegSegment segment in old.Segments)
        {
            tables.AddRange(jpeg[end..(int)segment.Offset]);
            end = (int)segment.Offset + Overhead + segment.Data.Length;
        }

        Span<byte> room = jpeg[2..(end - tables.Count)];
        room.Clear();
        tables.CopyTo(jpeg[(end - tables.Count)..]);
        foreach (JpegSegment segment in edited.Segments)
        {
            // Only crafted data grows by being shortened, as when a value's Base64 form gains its padding.
            if (Overhead + segment.Data.Length <= room.Length)
            {
                segment.Data.Span.CopyTo(room[Overhead..]);
                room = Begin(room, segment.Marker, segment.Data.Length);
            }
        }

        while (room.Length >= Overhead)
        {
            room = Begin(room, App15, Math.Min(room.Length - Overhead, JpegSegment.MaxLength));
        }

        // Any marker may have fill bytes before it (T.81 B.1.1.2).
        room.Fill(0xFF);
        return true;
    }

    /// <summary>Writes a marker and a length, and returns the room after that segment.</summary>
    private static Span<byte> Begin(Span<byte> room, byte marker, int length)
    {
        (room[0], room[1], room[2], room[3]) = (0xFF, marker, (byte)((length + 2) >> 8), (byte)(length + 2));
        return room[(Overhead + length)..];
    }
}
