using System.Buffers.Binary;

namespace JpegIntDct.Metadata;

/// <summary>One entry of a TIFF directory. Its value, of <paramref name="Length"/> bytes, lies wholly within the data.</summary>
internal readonly record struct TiffEntry(int At, int Tag, int Type, int ValueAt, int Length)
{
    public (int Start, int End) Range => (ValueAt, ValueAt + Length);
}

/// <summary>
/// The TIFF structure inside Exif and MPF (TIFF 6.0 section 2). Edits never move a value, because maker notes hold offsets
/// that nobody else can find. What points outside the data is passed over.
/// </summary>
internal sealed class TiffData
{
    public const int Short = 3;
    public const int Long = 4;
    public const int Rational = 5;
    public const int DirectoryOffset = 13;
    public const int HeaderLength = 8;
    public const int EntryLength = 12;

    private readonly bool _bigEndian;
    private readonly int _origin;
    private byte[] _bytes;

    private TiffData(byte[] bytes, bool bigEndian, int origin = 0) => (_bytes, _bigEndian, _origin) = (bytes, bigEndian, origin);

    public Span<byte> Bytes => _bytes;

    /// <summary>Where the first directory stands; 0 if it cannot be found.</summary>
    public int Root => Directory(Read(4, 4));

    private static ReadOnlySpan<byte> TypeSizes => [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4];

    public static bool HasHeader(ReadOnlySpan<byte> data) =>
        data.Length >= HeaderLength && (data.StartsWith("II*\0"u8) || data.StartsWith("MM\0*"u8));

    public static TiffData? Copy(ReadOnlySpan<byte> data) => HasHeader(data) ? new TiffData(data.ToArray(), data[0] == 'M') : null;

    public static TiffData Create() => new([.. "MM\0*"u8, 0, 0, 0, 0], bigEndian: true);

    /// <summary>The data after an edit; null if it is not TIFF, or if the edit changed nothing.</summary>
    public static byte[]? Edit(ReadOnlySpan<byte> data, Action<TiffData> edit)
    {
        if (Copy(data) is not TiffData copy)
        {
            return null;
        }

        edit(copy);
        return data.SequenceEqual(copy.Bytes) ? null : copy._bytes;
    }

    /// <summary>The same bytes, for a part whose offsets count from another place, and which may have the other byte order.</summary>
    public TiffData View(int origin, bool swapsOrder) => new(_bytes, _bigEndian != swapsOrder, origin);

    /// <summary>An unsigned number of 2 or 4 bytes.</summary>
    public uint Read(int at, int size) => (size, _bigEndian) switch
    {
        (2, true) => BinaryPrimitives.ReadUInt16BigEndian(Bytes[at..]),
        (2, false) => BinaryPrimitives.ReadUInt16LittleEndian(Bytes[at..]),
        (_, true) => BinaryPrimitives.ReadUInt32BigEndian(Bytes[at..]),
        (_, false) => BinaryPrimitives.ReadUInt32LittleEndian(Bytes[at..]),
    };

    public void Write(int at, int size, long value)
    {
        for (int i = 0; i < size; i++)
        {
            _bytes[at + (_bigEndian ? size - 1 - i : i)] = (byte)(value >> (8 * i));
        }
    }

    /// <summary>Just past a directory's last entry, where the offset of the next directory should stand.</summary>
    public int EndOf(int directory) => directory + 2 + (EntryLength * CountOf(directory));

    /// <summary>The directory that follows another; 0 if none does.</summary>
    public int Next(int directory) => directory != 0 && EndOf(directory) + 4 <= _bytes.Length ? Directory(Read(EndOf(directory), 4)) : 0;

    /// <summary>Whether a count stands here, followed by that many entries, of which the first and most others have a known type.</summary>
    public bool IsPlausibleDirectory(long at)
    {
        const int MostEntries = 512;
        int count = at >= HeaderLength && at <= _bytes.Length - 2 ? (int)Read((int)at, 2) : 0;
        bool HasType(int index) => Read((int)at + 4 + (EntryLength * index), 2) is >= 1 and <= DirectoryOffset;
        return count is > 0 and <= MostEntries && count == CountOf((int)at) && HasType(0)
            && 4 * Enumerable.Range(0, count).Count(HasType) > 3 * count;
    }

    public IEnumerable<TiffEntry> Entries(int directory)
    {
        for (int at = directory + 2, end = EndOf(directory); at < end; at += EntryLength)
        {
            int type = (int)Read(at + 2, 2);
            long length = (long)Read(at + 4, 4) * (type < TypeSizes.Length ? TypeSizes[type] : 1);
            long valueAt = length <= 4 ? at + 8 : (long)_origin + Read(at + 8, 4);
            if (valueAt >= HeaderLength && valueAt + length <= _bytes.Length)
            {
                yield return new TiffEntry(at, (int)Read(at, 2), type, (int)valueAt, (int)length);
            }
        }
    }

    public TiffEntry? Find(int directory, int tag) =>
        Entries(directory).Where(entry => entry.Tag == tag).Cast<TiffEntry?>().FirstOrDefault();

    /// <summary>The values of a tag that holds whole numbers.</summary>
    public IEnumerable<uint> Numbers(int directory, int tag) => Find(directory, tag) is { Type: Short or Long or DirectoryOffset } entry
        ? Enumerable.Range(0, entry.Length / TypeSizes[entry.Type])
            .Select(i => Read(entry.ValueAt + (i * TypeSizes[entry.Type]), TypeSizes[entry.Type]))
        : [];

    /// <summary>The first of them.</summary>
    public uint? Number(int directory, int tag) => Numbers(directory, tag).Select(value => (uint?)value).FirstOrDefault();

    /// <summary>The directory that a tag points to; 0 if there is none.</summary>
    public int Child(int directory, int tag) => Directory(Number(directory, tag) ?? 0);

    /// <summary>Makes a tag, if present, hold this one number.</summary>
    public bool Set(int directory, int tag, int value, int type = Short)
    {
        if (Find(directory, tag) is not TiffEntry entry)
        {
            return false;
        }

        WriteEntry(entry.At, tag, type, value);
        return true;
    }

    /// <summary>Adds a tag with a whole number to the first directory, which moves to the end to make room.</summary>
    public void AddToRoot(int tag, int value, int type = Short)
    {
        int old = Root, next = Next(old), fraction = (_bytes.Length + 1) & ~1, root = fraction + (type == Rational ? 8 : 0);
        TiffEntry[] entries = [.. Entries(old).Take(ushort.MaxValue - 1)];
        Array.Resize(ref _bytes, root + 2 + (EntryLength * (entries.Length + 1)) + 4);
        int place = entries.TakeWhile(entry => entry.Tag < tag).Count();
        for (int i = 0; i < entries.Length; i++)
        {
            Bytes.Slice(entries[i].At, EntryLength).CopyTo(Bytes[(root + 2 + (EntryLength * (i < place ? i : i + 1)))..]);
        }

        WriteEntry(root + 2 + (EntryLength * place), tag, type, type == Rational ? fraction : value);
        if (type == Rational)
        {
            WriteFraction(fraction, value);
        }

        Write(root, 2, entries.Length + 1);
        Write(_bytes.Length - 4, 4, next);
        Write(4, 4, root);
    }

    /// <summary>Writes a whole number as a rational one.</summary>
    public void WriteFraction(int at, int value)
    {
        Write(at, 4, value);
        Write(at + 4, 4, 1);
    }

    /// <summary>Takes entries out of a directory. Their values stay where they are.</summary>
    public void Remove(int directory, Func<TiffEntry, bool> unwanted)
    {
        TiffEntry[] entries = [.. Entries(directory)], kept = [.. entries.Where(entry => !unwanted(entry))];
        if (kept.Length == entries.Length)
        {
            return;
        }

        int at = directory + 2, end = EndOf(directory), linkEnd = Math.Min(end + 4, _bytes.Length);
        foreach (TiffEntry entry in kept)
        {
            Bytes.Slice(entry.At, EntryLength).CopyTo(Bytes[at..]);
            at += EntryLength;
        }

        Bytes[end..linkEnd].CopyTo(Bytes[at..]);
        Bytes[(at + linkEnd - end)..linkEnd].Clear();
        Write(directory, 2, kept.Length);
    }

    /// <summary>Zeroes all but the header and these ranges, and cuts off what follows the last.</summary>
    public void KeepOnly(IEnumerable<(int Start, int End)> ranges)
    {
        int kept = HeaderLength;
        foreach ((int start, int end) in ranges.Order())
        {
            Bytes[kept..Math.Clamp(start, kept, _bytes.Length)].Clear();
            kept = Math.Clamp(end, kept, _bytes.Length);
        }

        Array.Resize(ref _bytes, kept);
    }

    private int Directory(uint offset) => offset >= HeaderLength && offset <= _bytes.Length - 2 ? (int)offset : 0;

    private int CountOf(int directory) =>
        directory == 0 ? 0 : Math.Min((int)Read(directory, 2), (_bytes.Length - directory - 2) / EntryLength);

    private void WriteEntry(int at, int tag, int type, int value)
    {
        Write(at, 2, tag);
        Write(at + 2, 2, type);
        Write(at + 4, 4, 1);
        Write(at + 8, 4, 0);
        Write(at + 8, type == Short ? 2 : 4, value);
    }
}
