namespace JpegIntDct.Metadata;

/// <summary>
/// The Multi-Picture Format's index (CIPA DC-007), in APP2. An entry has attributes, a length, an offset from the index's own
/// TIFF header, and the numbers of two entries that depend on it. The first entry is the main picture, and has offset 0.
/// </summary>
internal static class MpfIndex
{
    /// <summary>From the segment's marker to its TIFF header.</summary>
    public const int HeaderAt = 8;

    private const int SignatureLength = 4;
    private const int CountTag = 0xB001;
    private const int EntriesTag = 0xB002;
    private const int IdsTag = 0xB003;
    private const int EntryLength = 16;

    public static bool Is(JpegSegment segment) => segment.Has(JpegSegment.App2, "MPF\0"u8);

    /// <summary>Where the further pictures lie in the file that the segment was read from.</summary>
    public static IEnumerable<(long Offset, long Length)> Pictures(JpegSegment mpf) =>
        TiffData.Copy(mpf.Data.Span[SignatureLength..]) is TiffData index
            ? from at in Entries(index)
              where index.Read(at + 8, 4) != 0
              select (mpf.Offset + HeaderAt + index.Read(at + 8, 4), (long)index.Read(at + 4, 4))
            : [];

    /// <summary>The segment's data for a new file, with the same length.</summary>
    /// <param name="mpf">The segment, as it was read.</param>
    /// <param name="offset">Where it stands in the new file.</param>
    /// <param name="end">Where the main picture ends in the new file.</param>
    /// <param name="locate">From a picture's old offset and length, its new offset from <paramref name="end"/> and its new length; null if
    /// it is gone.</param>
    public static byte[] Move(JpegSegment mpf, long offset, long end, Func<long, long, (long Offset, long Length)?> locate)
    {
        ReadOnlySpan<byte> data = mpf.Data.Span;
        return [.. data[..SignatureLength], .. TiffData.Edit(data[SignatureLength..], index =>
        {
            int[] entries = [.. Entries(index)];
            List<int> kept = [];
            foreach (int at in entries)
            {
                uint start = index.Read(at + 8, 4), length = index.Read(at + 4, 4);
                if (start == 0)
                {
                    // Unused entries have offset 0 too.
                    index.Write(at + 4, 4, at == entries[0] ? end : length);
                    kept.Add(at);
                }
                else if (locate(mpf.Offset + HeaderAt + start, length) is (long newOffset, long newLength))
                {
                    index.Write(at + 4, 4, newLength);
                    index.Write(at + 8, 4, end + newOffset - offset - HeaderAt);
                    kept.Add(at);
                }
            }

            if (kept.Count < entries.Length)
            {
                KeepOnly(index, entries, kept);
            }
        }) ?? data[SignatureLength..]];
    }

    private static IEnumerable<int> Entries(TiffData index) => index.Find(index.Root, EntriesTag) is TiffEntry all
        ? Enumerable.Range(0, all.Length / EntryLength).Select(i => all.ValueAt + (i * EntryLength))
        : [];

    private static void KeepOnly(TiffData index, int[] entries, List<int> kept)
    {
        TiffEntry? list = index.Find(index.Root, EntriesTag);
        foreach ((int number, int at) in kept.Index())
        {
            foreach (int dependent in (int[])[at + 12, at + 14])
            {
                index.Write(dependent, 2, kept.IndexOf(entries.ElementAtOrDefault((int)index.Read(dependent, 2) - 1)) + 1);
            }

            index.Bytes.Slice(at, EntryLength).CopyTo(index.Bytes[entries[number]..]);
        }

        index.Bytes[entries[kept.Count]..(entries[^1] + EntryLength)].Clear();
        if (list is TiffEntry entry)
        {
            index.Write(entry.At + 4, 4, kept.Count * EntryLength);
        }

        index.Set(index.Root, CountTag, kept.Count, TiffData.Long);
        ExifLayout.Erase(index, index.Root, other => other.Tag == IdsTag);
    }
}
