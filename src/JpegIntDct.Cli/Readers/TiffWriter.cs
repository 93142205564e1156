namespace JpegIntDct.Cli;

/// <summary>
/// Writes classic TIFF directories in the byte order of the file that their fields come from, so values are copied as they are.
/// </summary>
internal sealed class TiffWriter(bool isBigEndian)
{
    private const int HeaderLength = 8, EntryLength = 12, LongType = 4, LastClassicType = 12;

    private readonly List<byte> _bytes = [.. isBigEndian ? "MM\0*"u8 : "II*\0"u8, 0, 0, 0, 0];

    /// <summary>Starts with all of a file but its header, so that offsets into that file stay true.</summary>
    public void Keep(ReadOnlySpan<byte> file)
    {
        _bytes.Capacity = (int)Math.Min(file.Length + (64L << 10), Array.MaxLength);
        _bytes.AddRange(file[HeaderLength..]);
    }

    /// <summary>A field of 32-bit numbers.</summary>
    public TiffField Longs(int tag, params long[] values) =>
        new(tag, LongType, values.Length, values.SelectMany(value => Number(value, 4)).ToArray());

    /// <summary>Adds a directory after its values, and returns its offset. Fields of BigTIFF's own types are left out.</summary>
    public int Add(IEnumerable<TiffField> fields)
    {
        List<byte> entries = [];
        foreach (TiffField field in fields.Where(field => field.Type <= LastClassicType).OrderBy(field => field.Tag))
        {
            entries.AddRange([.. Number(field.Tag, 2), .. Number(field.Type, 2), .. Number(field.Count, 4)]);
            entries.AddRange(field.Value.Length <= 4
                ? [.. field.Value.Span, .. new byte[4 - field.Value.Length]]
                : Number(Append(field.Value.Span), 4));
        }

        return Append([.. Number(entries.Count / EntryLength, 2), .. entries, 0, 0, 0, 0]);
    }

    /// <summary>The file, with these fields as its first directory.</summary>
    public byte[] Finish(IEnumerable<TiffField> fields)
    {
        byte[] first = Number(Add(fields), 4), file = [.. _bytes];
        first.CopyTo(file, 4);
        return file;
    }

    /// <summary>Values and directories start at even offsets.</summary>
    private int Append(ReadOnlySpan<byte> bytes)
    {
        _bytes.AddRange(new byte[_bytes.Count & 1].AsSpan());
        _bytes.AddRange(bytes);
        return _bytes.Count - bytes.Length;
    }

    private byte[] Number(long value, int size) =>
        [.. Enumerable.Range(0, size).Select(i => (byte)(value >> (8 * (isBigEndian ? size - 1 - i : i))))];
}
