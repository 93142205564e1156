namespace JpegIntDct.Cli;

/// <summary>One entry of a TIFF directory. Its value is in the file's byte order.</summary>
internal readonly record struct TiffField(int Tag, int Type, long Count, ReadOnlyMemory<byte> Value);

/// <summary>An image file directory of TIFF (TIFF 6.0 section 2) or of BigTIFF, whose counts and offsets take 8 bytes.</summary>
internal sealed class TiffDirectory
{
    private readonly SourceFile _file;
    private readonly long _nextAt;

    private TiffDirectory(SourceFile file, long at)
    {
        _file = file;
        int countSize = OffsetSize == 8 ? 8 : 2, entrySize = 4 + (2 * OffsetSize);
        long count = Math.Min(NumberAt(at, countSize), int.MaxValue);
        _nextAt = at + countSize + file.Part(at + countSize, count * entrySize).Length;
        for (at += countSize; at < _nextAt; at += entrySize)
        {
            (int tag, int type, long values) = ((int)NumberAt(at, 2), (int)NumberAt(at + 2, 2), NumberAt(at + 4, OffsetSize));
            long length = Math.Min(values, int.MaxValue) * SizeOf(type), valueAt = at + 4 + OffsetSize;
            valueAt = length > OffsetSize ? NumberAt(valueAt, OffsetSize) : valueAt;
            if (length > file.Bytes.Length - valueAt)
            {
                CutTags.Add(tag);
            }
            else if (length > 0)
            {
                Fields.TryAdd(tag, new TiffField(tag, type, values, file.Bytes.AsMemory((int)valueAt, (int)length)));
            }
        }
    }

    public SortedDictionary<int, TiffField> Fields { get; } = [];

    /// <summary>The tags whose values lie past the end of the file.</summary>
    public List<int> CutTags { get; } = [];

    public bool IsBigEndian => _file.Bytes[0] == 'M';

    private int OffsetSize => NumberAt(2, 2) == 43 ? 8 : 4;

    public static TiffDirectory First(SourceFile file)
    {
        bool isBig = file.Part(2, 2).Contains((byte)43);
        return new TiffDirectory(file, Number(isBig ? file.Part(8, 8) : file.Part(4, 4), file.Bytes[0] == 'M'));
    }

    /// <summary>The next page, or null if there is none or it is out of reach.</summary>
    public TiffDirectory? Next()
    {
        try
        {
            return NumberAt(_nextAt, OffsetSize) is > 0 and long at ? new TiffDirectory(_file, at) : null;
        }
        catch (EndOfStreamException)
        {
            return null;
        }
    }

    /// <summary>The directory that a tag points to.</summary>
    public TiffDirectory Child(int tag) => new(_file, Number(tag, absent: -1));

    public ReadOnlyMemory<byte> Bytes(int tag) => Fields.GetValueOrDefault(tag).Value;

    /// <summary>A tag's values as unsigned numbers. A fraction gives two.</summary>
    public long[] Numbers(int tag)
    {
        const int Fraction = 5;
        TiffField field = Fields.GetValueOrDefault(tag);
        int size = field.Type == Fraction ? 4 : Math.Max(SizeOf(field.Type), 1);
        return [.. Enumerable.Range(0, field.Value.Length / size).Select(i => Number(field.Value.Span.Slice(i * size, size), IsBigEndian))];
    }

    public long Number(int tag, long absent = 0) => Numbers(tag) is [long first, ..] ? first : absent;

    /// <summary>The bytes in one value of a type; 0 for an unknown type.</summary>
    private static int SizeOf(int type) => type switch
    {
        1 or 2 or 6 or 7 => 1,
        3 or 8 => 2,
        4 or 9 or 11 or 13 => 4,
        5 or 10 or 12 or 16 or 17 or 18 => 8,
        _ => 0,
    };

    /// <summary>Huge numbers are capped, so that sums of them cannot overflow.</summary>
    private static long Number(ReadOnlySpan<byte> bytes, bool isBigEndian)
    {
        ulong number = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            number = (number << 8) | bytes[isBigEndian ? i : bytes.Length - 1 - i];
        }

        return (long)Math.Min(number, 1UL << 40);
    }

    private long NumberAt(long at, int size) => Number(_file.Part(at, size), IsBigEndian);
}
