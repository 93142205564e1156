using JpegIntDct.Metadata;

namespace JpegIntDct.Cli;

/// <summary>jpegtran's -copy, and our switches that edit metadata.</summary>
internal sealed class MetadataSwitches
{
    private readonly List<Func<JpegMetadata, JpegMetadata>> _edits = [];
    private Copy? _copy;
    private bool _stripsTrailer;

    public MetadataSwitches(SwitchTable table)
    {
        table.Value("co|py", "none|comments|icc|all", "Which metadata to copy. Default: comments.", text =>
            _copy = (Copy)SwitchValue.Choice(text, "n|one", "c|omments", "i|cc", "a|ll"));
        table.Value("strip", "LIST", "Remove these, with commas between: exif, xmp, icc, comments, previews, trailer, all.", text =>
            Array.ForEach(text.Split(','), Strip));
        table.Value("com|ment", "TEXT", "Add a comment.", text =>
            _edits.Add(old => new([.. old.Segments, .. JpegMetadata.Empty.WithComments(text).Segments])));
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
    public EditOptions AddTo(EditOptions options, JpegMetadata metadata, byte[]? profile)
    {
        Copy copy = _copy ?? (options.CopiesLikeLibjpeg ? Copy.Comments : Copy.All);
        metadata = metadata.Without(segment => copy switch
        {
            Copy.None => true,
            Copy.Comments => !JpegMetadata.IsComment(segment),
            Copy.Icc => !IccSegments.Is(segment),
            _ => false,
        });
        metadata = _edits.Aggregate(metadata, (edited, edit) => edit(edited));
        return options with
        {
            Metadata = profile is null ? metadata : new([.. metadata.WithIccProfile([]).Segments, .. IccSegments.Create(profile)]),
            KeepTrailer = copy == Copy.All && !_stripsTrailer,
            KeepsResidual = copy == Copy.All,
        };
    }

    private static byte[] ReadSome(string path) =>
        InputFile.ReadAll(path) is { Length: > 0 } bytes ? bytes : throw new ToolException($"The file '{path}' is empty.");

    private void Strip(string what)
    {
        int choice = SwitchValue.Choice(what, "exif", "xmp", "icc", "comments", "previews", "trailer", "all");

        // A trailer is most often another picture of the scene, so it goes with the previews.
        _stripsTrailer |= choice >= 4;
        _edits.Add(old => choice switch
        {
            0 => old.WithExif([]),
            1 => old.WithXmp([]),
            2 => old.WithIccProfile([]),
            3 => old.WithComments(),
            4 => old.WithoutPreviews(),
            5 => old,
            _ => JpegMetadata.Empty,
        });
    }
}
