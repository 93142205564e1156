using JpegIntDct.Compatibility;

namespace JpegIntDct.Cli;

/// <summary>jpegtran's -copy, and our switches that edit metadata.</summary>
internal sealed class MetadataSwitches
{
    /// <summary>What -strip takes. With the previews, and with all or all that is private, the library drops the trailer too.</summary>
    private static readonly (string Name, Func<JpegMetadata, JpegMetadata> Strip)[] Strips =
    [
        ("exif", old => old.WithExif([])),
        ("xmp", old => old.WithXmp([])),
        ("iptc", old => old.WithIptc([])),
        ("icc", old => old.WithIccProfile([])),
        ("comments", old => old.WithComments()),
        ("location", old => old.WithoutLocation()),
        ("previews", old => old.WithoutPreviews()),
        ("trailer", old => old),
        ("private", old => old.Stripped()),
        ("all", old => old.Stripped(keepAppearance: false)),
    ];

    private readonly List<Func<JpegMetadata, JpegMetadata>> _edits = [];
    private Copy? _copy;
    private bool _stripsTrailer;

    public MetadataSwitches(SwitchTable table)
    {
        table.Value("co|py", "none|comments|icc|all", "Which metadata to copy. Default: comments.", text =>
            _copy = (Copy)SwitchValue.Choice(text, "n|one", "c|omments", "i|cc", "a|ll"));
        table.Value("strip", "LIST", "Remove any of exif,xmp,iptc,icc,comments,location,previews,trailer,private,all.", text =>
            Array.ForEach(text.Split(','), Strip));
        table.Value("com|ment", "TEXT", "Add a comment.", text =>
            _edits.Add(old => LibjpegSeam.Append(old, JpegMetadata.Empty.WithComments(text))));
        table.Value("ex|if", "FILE", "Embed this Exif data.", path => _edits.Add(old => old.WithExif(ReadSome(path))));
        table.Value("xmp", "FILE", "Embed this XMP packet.", path => _edits.Add(old => old.WithXmp(ReadSome(path))));
        table.Value("ori|entation", "N", "Set the Exif orientation, 1 to 8, and leave the image as it is.", text =>
        {
            var orientation = (JpegOrientation)SwitchValue.Number(text, 1, 8);
            _edits.Add(old => old.WithOrientation(orientation));
        });
        table.Value("den|sity", "N[xM]", "Set the density in pixels an inch, up to 65535.", text =>
        {
            var value = new SwitchValue(text);
            int x = value.Next(1, 65535), y = value.AtEnd ? x : value.NextAfter('x', 1, 65535);
            _edits.Add(value.AtEnd ? old => old.WithDensity(new JpegDensity(x, y)) : throw new FormatException());
        });
    }

    private enum Copy
    {
        None,
        Comments,
        Icc,
        All,
    }

    /// <summary>Whether a switch of our own was given.</summary>
    public bool Edits => _edits.Count > 0;

    /// <summary>Copies, then edits in the order of the switches. The profile of -icc goes last, as in libjpeg.</summary>
    public JpegtranEdit AddTo(JpegtranEdit edit, JpegMetadata metadata, byte[]? profile)
    {
        Copy copy = _copy ?? (edit.IsClassic ? Copy.Comments : Copy.All);
        metadata = copy switch
        {
            Copy.None => JpegMetadata.Empty,
            Copy.Comments => new JpegMetadata(metadata.Segments.Where(segment => segment.MarkerName == "COM")),
            Copy.Icc => LibjpegSeam.OnlyProfile(metadata),
            _ => metadata,
        };
        metadata = _edits.Aggregate(metadata, (edited, change) => change(edited));
        metadata = profile is null ? metadata : LibjpegSeam.Append(metadata.WithIccProfile([]), JpegMetadata.Empty.WithIccProfile(profile));
        return edit with
        {
            Options = edit.Options with { Metadata = metadata, KeepTrailer = copy == Copy.All && !_stripsTrailer },
            CopiesAll = copy == Copy.All,
        };
    }

    private static byte[] ReadSome(string path) =>
        InputFile.ReadAll(path) is { Length: > 0 } bytes ? bytes : throw new ToolException($"The file '{path}' is empty.");

    private void Strip(string word)
    {
        (string name, Func<JpegMetadata, JpegMetadata> strip) = Strips[SwitchValue.Choice(word, [.. Strips.Select(one => one.Name)])];
        _stripsTrailer |= name == "trailer";
        _edits.Add(strip);
    }
}
