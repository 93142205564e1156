using JpegIntDct.Metadata;
using JpegIntDct.Metadata.Carrying;

namespace JpegIntDct.Editing;

/// <summary>How much of a picture's trailer can follow it through an operation.</summary>
internal enum TrailerFate
{
    /// <summary>The picture is the same.</summary>
    All,

    /// <summary>It was turned. Other pictures would lie on their side.</summary>
    GainMapAndVideo,

    /// <summary>It was cropped. A video would show what is gone.</summary>
    GainMap,

    /// <summary>It was retouched or resized.</summary>
    Nothing,

    /// <summary>The caller wants none, so no warning is due.</summary>
    Unwanted,
}

/// <summary>What follows the image in an edited file, and where each old part has gone.</summary>
internal sealed class EditedTrailer
{
    private readonly List<(JpegTrailerPart Old, long Offset, long Length)> _kept = [];
    private readonly List<JpegTrailerKind> _dropped = [];
    private long _oldStart;

    private EditedTrailer()
    {
    }

    public static EditedTrailer None { get; } = new();

    public byte[] Bytes { get; private set; } = [];

    /// <summary>Whether the old file had none.</summary>
    public bool IsAbsent => _kept.Count + _dropped.Count == 0;

    /// <summary>The old file's MPF index, if its offsets must be corrected.</summary>
    public JpegSegment? Index { get; private set; }

    /// <summary>Whether no part was dropped or rebuilt, so that all lie as they did.</summary>
    public bool IsWhole { get; private set; } = true;

    /// <summary>The warning for what was dropped, if the caller did not ask for that.</summary>
    public JpegWarning? Loss { get; private set; }

    /// <param name="jpeg">The old file.</param>
    /// <param name="info">Its headers.</param>
    /// <param name="fate">What can follow.</param>
    /// <param name="mapEdit">What to do to a gain map, unless all can follow.</param>
    /// <param name="options">The new metadata, and the limits.</param>
    public static EditedTrailer Of(ReadOnlySpan<byte> jpeg, JpegInfo info, TrailerFate fate, GainMapEdit mapEdit, EditOptions options)
    {
        Removals removals = RemovalsOf(info.Metadata, options.Metadata ?? info.Metadata);
        fate = !options.KeepTrailer || removals.HasFlag(Removals.Previews) ? TrailerFate.Unwanted : fate;
        IReadOnlyList<JpegTrailerPart> parts = info.Trailer;
        var trailer = new EditedTrailer { _oldStart = info.EndIn(jpeg), Index = info.Metadata.Segments.FirstOrDefault(MpfIndex.Is) };
        int tail = fate == TrailerFate.GainMapAndVideo ? trailer.StartOfVideoTail(parts) : parts.Count;
        using var output = new MemoryStream();
        ReadOnlySpan<byte> leadingPadding = jpeg[(int)trailer._oldStart..(parts.Count > 0 ? (int)parts[0].Offset : jpeg.Length)];
        output.Write(leadingPadding);
        foreach ((int i, JpegTrailerPart part) in parts.Index())
        {
            byte[]? bytes = fate == TrailerFate.All || i >= tail || (fate, part.Kind) is (TrailerFate.GainMapAndVideo, JpegTrailerKind.Video)
                ? part.Of(jpeg).ToArray()
                : part.Kind == JpegTrailerKind.GainMap && fate <= TrailerFate.GainMap ? mapEdit.Apply(part.Of(jpeg), options.Limits)
                : null;
            if (bytes is null)
            {
                trailer._dropped.Add(part.Kind);
                continue;
            }

            if (part.Kind is JpegTrailerKind.Picture or JpegTrailerKind.GainMap && removals != Removals.None)
            {
                EmbeddedMetadata.Edit(bytes, metadata => Remove(metadata, removals));
            }

            trailer._kept.Add((part, output.Length, bytes.Length));
            output.Write(bytes);
            output.Write(jpeg[(int)(part.Offset + part.Length)..(i + 1 < parts.Count ? (int)parts[i + 1].Offset : jpeg.Length)]);
        }

        trailer.IsWhole = fate == TrailerFate.All || parts.Count == 0;
        trailer.Bytes = fate == TrailerFate.All || trailer._kept.Count > 0 ? output.ToArray() : [];
        trailer.Loss = fate != TrailerFate.Unwanted && trailer._dropped.Count > 0 ? Losses.Trailer(trailer._dropped) : null;
        return trailer;
    }

    /// <summary>The metadata with links to the parts that remain and to no others, and with notices about what those parts still hold.</summary>
    public JpegMetadata Link(JpegMetadata metadata, JpegInfo info, bool isTurnedForViewer)
    {
        bool Has(JpegTrailerKind kind) => _kept.Any(part => part.Old.Kind == kind);
        if (!IsWhole)
        {
            bool keepsIndexed = Index is not null && MpfIndex.Pictures(Index).Any(picture => Locate(picture.Offset, picture.Length) is not null);
            metadata = metadata.Without(segment => !keepsIndexed && MpfIndex.Is(segment)).LinkedTo([.. _kept.Select(part => (part.Old, part.Length))]);
        }

        List<string> notices = [];
        if ((RemovalsOf(info.Metadata, metadata) & (Removals.Location | Removals.Exif)) != 0)
        {
            notices.AddRange(Has(JpegTrailerKind.Video) ? ["The video after the image was kept as it is, and may hold a position."] : []);
            notices.AddRange(Has(JpegTrailerKind.Unknown) ? ["Unknown data after the image was kept as it is, and may hold a position."] : []);
        }

        notices.AddRange(isTurnedForViewer && Has(JpegTrailerKind.Video) ? ["The video after the image was kept, but is not turned."] : []);
        JpegTrailerKind[] unlinked = _kept.Count == 0 ? [] : [.. TrailerLinks.KindsNamedBy(info.Metadata).Except(TrailerLinks.KindsNamedBy(metadata))
            .Where(kind => kind != JpegTrailerKind.Picture && Has(kind))];
        notices.AddRange(unlinked.Length > 0 ? [$"The file still holds {Losses.List(unlinked)}, but the metadata by which viewers find that is gone."] : []);
        return metadata.Noting(notices.Select(Losses.Kept));
    }

    /// <summary>
    /// From an MPF entry's place in the old file and its length, its place in <see cref="Bytes"/> and its new length; null if it is gone.
    /// Editors that do not know MPF leave its offsets stale, so a picture is also known by its length.
    /// </summary>
    public (long Offset, long Length)? Locate(long offset, long length)
    {
        int found = _kept.FindIndex(part => part.Old.Offset == offset);
        found = found >= 0 ? found : _kept.FindIndex(part => part.Old.Length == length && part.Old.Kind != JpegTrailerKind.Unknown);
        return found >= 0 ? (_kept[found].Offset, length + _kept[found].Length - _kept[found].Old.Length)
            : IsWhole ? (offset - _oldStart, length)
            : null;
    }

    /// <summary>What the caller said to remove, and what it has left out of the main picture's metadata.</summary>
    private static Removals RemovalsOf(JpegMetadata old, JpegMetadata now)
    {
        Removals IfGone(Func<JpegSegment, bool> isKind, Removals kind) => old.Segments.Any(isKind) && !now.Segments.Any(isKind) ? kind : default;
        return now.Removed | IfGone(ExifSegments.Is, Removals.Exif) | IfGone(XmpSegments.Is, Removals.Xmp)
            | IfGone(PhotoshopSegments.Is, Removals.Iptc) | IfGone(JpegMetadata.IsComment, Removals.Comments);
    }

    /// <summary>A gain map's parameters stay, for it is of no use without them.</summary>
    private static JpegMetadata Remove(JpegMetadata metadata, Removals removals)
    {
        metadata = removals.HasFlag(Removals.Exif) ? metadata.WithExif([]) : metadata;
        metadata = removals.HasFlag(Removals.Iptc) ? metadata.WithIptc([]) : metadata;
        metadata = removals.HasFlag(Removals.Comments) ? metadata.WithComments() : metadata;
        metadata = !removals.HasFlag(Removals.Xmp) ? metadata
            : !TrailerLinks.DescribesGainMap(metadata) ? metadata.WithXmp([])
            : metadata.EditXmp(xmp => xmp.RemoveAll(node =>
                node is { Parent.Name: "rdf:Description", Parent.Parent.Name: "rdf:RDF", Prefix: not ("rdf" or "apdi") } && !TrailerLinks.NamesGainMap(node)));
        return removals.HasFlag(Removals.Location) ? metadata.WithoutLocation() : metadata;
    }

    /// <summary>
    /// Makers wrap a motion photo's video in data of their own, with an index that counts from the end of the file. So all that follows
    /// the gain map and the pictures of the MPF index stays in one piece, if the video is there.
    /// </summary>
    private int StartOfVideoTail(IReadOnlyList<JpegTrailerPart> parts)
    {
        HashSet<long> indexed = Index is null ? [] : [.. MpfIndex.Pictures(Index).Select(picture => picture.Offset)];
        int start = 1 + parts.ToList().FindLastIndex(part => part.Kind == JpegTrailerKind.GainMap || indexed.Contains(part.Offset));
        start += parts.Skip(start).TakeWhile(part => part.Kind == JpegTrailerKind.Picture).Count();
        return parts.Skip(start).Any(part => part.Kind == JpegTrailerKind.Video) ? start : parts.Count;
    }
}
