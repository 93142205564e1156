using JpegIntDct.Metadata;
using JpegIntDct.Metadata.Carrying;

namespace JpegIntDct.Editing;

/// <summary>What was done to a picture, which decides how much of its trailer can follow.</summary>
internal enum TrailerFate
{
    /// <summary>Everything stays as it is.</summary>
    Same,

    /// <summary>The gain map and the pictures of the MPF index turn too, and a video stays as it is.</summary>
    Turned,

    /// <summary>The gain map is cropped too. The rest could show what is gone.</summary>
    Cropped,

    /// <summary>Nothing can follow. That holds for a resized picture too.</summary>
    Retouched,

    /// <summary>The caller wants no trailer, so no warning is due.</summary>
    Unwanted,
}

/// <summary>What follows the image in an edited file, and where each old part has gone.</summary>
internal sealed class EditedTrailer
{
    /// <summary>Each costs as much as the limits allow one image.</summary>
    private const int MostCompanions = 8;

    private readonly List<JpegWarning> _notices = [];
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

    /// <summary>Builds the new trailer.</summary>
    /// <param name="jpeg">The old file.</param>
    /// <param name="info">Its headers.</param>
    /// <param name="fate">What can follow.</param>
    /// <param name="edit">What to do to the pictures that follow, unless the main one is the same.</param>
    /// <param name="options">The new metadata, and the limits.</param>
    public static EditedTrailer Of(ReadOnlySpan<byte> jpeg, JpegInfo info, TrailerFate fate, CompanionEdit edit, EditOptions options)
    {
        Removals removals = Removal.Between(info.Metadata, options.Metadata ?? info.Metadata);
        fate = !options.KeepTrailer || removals.HasFlag(Removals.Previews) ? TrailerFate.Unwanted : fate;
        IReadOnlyList<JpegTrailerPart> parts = info.Trailer;
        var trailer = new EditedTrailer { _oldStart = info.EndIn(jpeg), Index = info.Metadata.Segments.FirstOrDefault(MpfIndex.Is) };
        HashSet<JpegTrailerPart> companions = trailer.Companions(parts, fate);
        int tail = fate == TrailerFate.Same ? 0 : fate == TrailerFate.Turned ? StartOfVideoTail(parts, companions) : parts.Count;

        // Each part keeps the padding that follows it, which the lengths in XMP may count.
        int length = jpeg.Length;
        int StartOf(int index) => index < parts.Count ? (int)parts[index].Offset : length;
        using var output = new MemoryStream();
        output.Write(jpeg[(int)trailer._oldStart..StartOf(0)]);
        foreach ((int i, JpegTrailerPart part) in parts.Index())
        {
            byte[]? bytes = i >= tail || (fate, part.Kind) is (TrailerFate.Turned, JpegTrailerKind.Video) ? part.Of(jpeg).ToArray()
                : companions.Contains(part) ? edit.Apply(part.Of(jpeg), options.Limits, trailer._notices)
                : null;
            if (bytes is null)
            {
                trailer._dropped.Add(part.Kind);
                continue;
            }

            if (part.Kind is JpegTrailerKind.Picture or JpegTrailerKind.GainMap && removals != Removals.None)
            {
                EmbeddedMetadata.Edit(bytes, metadata => trailer.Repeat(metadata, removals));
            }

            trailer._kept.Add((part, output.Length, bytes.Length));
            output.Write(bytes);
            output.Write(jpeg[(int)(part.Offset + part.Length)..StartOf(i + 1)]);
        }

        trailer.IsWhole = fate == TrailerFate.Same || parts.Count == 0;
        trailer.Bytes = fate == TrailerFate.Same || trailer._kept.Count > 0 ? output.ToArray() : [];
        trailer.Loss = fate != TrailerFate.Unwanted && trailer._dropped.Count > 0 ? Losses.Trailer(trailer._dropped) : null;
        return trailer;
    }

    /// <summary>The metadata with links to the parts that remain and to no others, and with notices about those parts.</summary>
    /// <param name="metadata">The new file's.</param>
    /// <param name="info">The old file's headers.</param>
    /// <param name="isTurnedForViewer">Whether a viewer will show the picture another way up than before.</param>
    public JpegMetadata Link(JpegMetadata metadata, JpegInfo info, bool isTurnedForViewer)
    {
        if (!IsWhole)
        {
            bool needsIndex = Index is not null && MpfIndex.Pictures(Index).Any(entry => Locate(entry.Offset, entry.Length) is not null);
            metadata = metadata.Without(segment => !needsIndex && MpfIndex.Is(segment))
                .LinkedTo([.. _kept.Select(part => (part.Old, part.Length))]);
        }

        return _kept.Count == 0 ? metadata
            : metadata.Noting([.. _notices, .. Cautions(metadata, info, isTurnedForViewer).Select(Losses.Kept)]);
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

    /// <summary>
    /// Makers wrap a motion photo's video in data of their own, with an index that counts from the end of the file. So all that follows
    /// the JPEGs at the trailer's start stays in one piece, if the video is in it.
    /// </summary>
    private static int StartOfVideoTail(IReadOnlyList<JpegTrailerPart> parts, HashSet<JpegTrailerPart> companions)
    {
        int start = 1 + parts.ToList().FindLastIndex(companions.Contains);
        start += parts.Skip(start).TakeWhile(part => part.Kind == JpegTrailerKind.Picture).Count();
        return parts.Skip(start).Any(part => part.Kind == JpegTrailerKind.Video) ? start : parts.Count;
    }

    /// <summary>Takes the removals out of a further picture's metadata, and keeps the notices of what went with them.</summary>
    private JpegMetadata Repeat(JpegMetadata metadata, Removals removals)
    {
        metadata = Removal.Repeat(metadata, removals);
        _notices.AddRange(metadata.Notices.Select(notice => notice with { Message = $"In a picture after the image: {notice.Message}" }));
        return metadata;
    }

    /// <summary>The pictures that are edited as the main one is. One that no index lists may have nothing to do with it.</summary>
    private HashSet<JpegTrailerPart> Companions(IReadOnlyList<JpegTrailerPart> parts, TrailerFate fate)
    {
        (long Offset, long Length)[] listed = Index is null || fate != TrailerFate.Turned ? [] : [.. MpfIndex.Pictures(Index)];
        return
        [
            .. parts.Where(part => part.Kind == JpegTrailerKind.GainMap && fate is TrailerFate.Turned or TrailerFate.Cropped),
            .. parts.Where(part => part.Kind == JpegTrailerKind.Picture)
                .Where(part => listed.Any(entry => entry.Offset == part.Offset || entry.Length == part.Length)).Take(MostCompanions),
        ];
    }

    /// <summary>What the caller might not expect of the parts that were kept.</summary>
    private IEnumerable<string> Cautions(JpegMetadata metadata, JpegInfo info, bool isTurnedForViewer)
    {
        bool Has(JpegTrailerKind kind) => _kept.Any(part => part.Old.Kind == kind);
        bool hidesPlace = (Removal.Between(info.Metadata, metadata) & (Removals.Location | Removals.Exif)) != 0;
        if (hidesPlace && Has(JpegTrailerKind.Video))
        {
            yield return "The video after the image was kept as it is, and may hold a position.";
        }

        if (hidesPlace && Has(JpegTrailerKind.Unknown))
        {
            yield return "Unknown data after the image was kept as it is, and may hold a position.";
        }

        if (isTurnedForViewer && Has(JpegTrailerKind.Video))
        {
            yield return "The video after the image was kept, but is not turned.";
        }

        if (TrailerLinks.KindsNamedBy(info.Metadata).Except(TrailerLinks.KindsNamedBy(metadata))
            .Where(kind => kind != JpegTrailerKind.Picture && Has(kind)).ToArray() is [_, ..] unlinked)
        {
            yield return $"The file still holds {Losses.List(unlinked)}, but the metadata by which viewers find that is gone.";
        }
    }
}
