namespace JpegIntDct.Metadata;

/// <summary>
/// Reads the directories of a maker's note in Exif. No standard covers it, but nearly all makers write a short signature and then
/// a TIFF directory. Its values may lie beyond the length that Exif states for the note, as in many Olympus files.
/// </summary>
internal sealed class MakerNote
{
    private const int Tag = 0x927C;
    private const int LongestSignature = 20;
    private const int MostEntries = 4096;
    private const int NikonPreviewDirectory = 0x0011;

    private readonly TiffData _data;
    private readonly int _origin;
    private readonly List<TiffEntry> _entries = [];
    private readonly Maker _maker;

    private MakerNote(TiffData exif, TiffEntry note)
    {
        ReadOnlySpan<byte> bytes = exif.Bytes.Slice(note.ValueAt, note.Length);
        _maker = bytes.StartsWith("Nikon\0\x02"u8) ? Maker.Nikon
            : bytes.StartsWith("OLYMP"u8) || bytes.StartsWith("OM SYSTEM"u8) ? Maker.Olympus
            : bytes.StartsWith("Panasonic"u8) || bytes.StartsWith("LEICA"u8) ? Maker.Panasonic
            : Maker.Other;

        // Offsets count from Exif's TIFF header, from the note's start, or from a TIFF header of Nikon's own.
        bool countsFromNote = bytes.StartsWith("OLYMPUS\0"u8) || bytes.StartsWith("OM SYSTEM"u8) || bytes.StartsWith("FUJIFILM"u8)
            || bytes.StartsWith("PENTAX \0"u8) || bytes.StartsWith("Apple iOS"u8);
        _origin = _maker == Maker.Nikon ? note.ValueAt + 10 : countsFromNote ? note.ValueAt : 0;
        Ranges.Add((note.ValueAt, note.ValueAt + note.Length));

        // A note keeps its byte order when an editor changes that of the Exif around it.
        _data = exif;
        for (int at = note.ValueAt; at <= note.ValueAt + Math.Min(note.Length, LongestSignature) && _entries.Count == 0; at += 2)
        {
            foreach (bool swapsOrder in (bool[])[false, true])
            {
                if (_entries.Count == 0)
                {
                    _data = exif.View(_origin, swapsOrder);
                    ReadDirectory(at, depth: 0);
                }
            }
        }
    }

    private enum Maker
    {
        Other,
        Nikon,
        Olympus,
        Panasonic,
    }

    /// <summary>The note as Exif states it, and every directory and value that it reaches.</summary>
    public List<(int Start, int End)> Ranges { get; } = [];

    /// <summary>
    /// The values that name a place: Nikon's location record, and Panasonic's place, country, state, cities and landmark.
    /// </summary>
    public IEnumerable<TiffEntry> Places => _entries.Where(entry =>
        (_maker, entry.Tag) is (Maker.Nikon, 0x0039) or (Maker.Panasonic, 0x0067 or 0x0069 or 0x006B or 0x006D or 0x006F or 0x0080));

    public static MakerNote? In(TiffData exif) =>
        exif.Find(exif.Child(exif.Root, ExifTags.ExifDirectory), Tag) is TiffEntry note ? new MakerNote(exif, note) : null;

    public static bool Is(TiffEntry entry) => entry.Tag == Tag;

    /// <summary>
    /// Sets the length of each of these previews to 0, so that readers look for none. Makers give a preview's offset and its length in
    /// tags with neighbouring numbers, in either order. Returns whether the note pointed to any.
    /// </summary>
    public bool Forget(List<(int Start, int End)> previews)
    {
        const int MostPadding = 4096;
        ILookup<long, int> lengths = previews.ToLookup(preview => (long)preview.Start, preview => preview.End - preview.Start);
        TiffEntry[] numbers = [.. _entries.Where(entry => entry is { Type: TiffData.Long, Length: 4 })];
        long ValueOf(TiffEntry entry) => _data.Read(entry.ValueAt, 4);
        bool pointsToAny = false;
        for (int i = 0; i < numbers.Length; i++)
        {
            foreach (int found in lengths[_origin + ValueOf(numbers[i])].Take(1))
            {
                foreach (TiffEntry length in numbers.Take(i + 2).Skip(i - 1)
                    .Where(other => Math.Abs(other.Tag - numbers[i].Tag) == 1 && ValueOf(other) - found is >= 0 and <= MostPadding)
                    .OrderBy(ValueOf).Take(1))
                {
                    _data.Write(length.ValueAt, 4, 0);
                    pointsToAny = true;
                }
            }
        }

        return pointsToAny;
    }

    private void ReadDirectory(long at, int depth)
    {
        if (depth > 2 || _entries.Count > MostEntries || Ranges.Count > 2 * MostEntries || !_data.IsPlausibleDirectory(at))
        {
            return;
        }

        TiffEntry[] entries = [.. _data.Entries((int)at)];
        _entries.AddRange(entries);
        Ranges.Add(((int)at, Math.Min(_data.EndOf((int)at) + 4, _data.Bytes.Length)));
        Ranges.AddRange(entries.Select(entry => entry.Range));
        foreach (TiffEntry entry in entries.Where(LeadsToDirectory))
        {
            // Older Olympus notes hold such a directory as the value itself.
            ReadDirectory(entry.Length == 4 ? (long)_origin + _data.Read(entry.ValueAt, 4) : entry.ValueAt, depth + 1);
        }
    }

    private bool LeadsToDirectory(TiffEntry entry) =>
        entry.Type == TiffData.DirectoryOffset || (_maker, entry.Tag) is (Maker.Nikon, NikonPreviewDirectory) or (Maker.Olympus, >= 0x2010);
}
