using JpegIntDct.Editing;
using JpegIntDct.Markers;
using JpegIntDct.Metadata;
using JpegIntDct.Metadata.Carrying;

namespace JpegIntDct.Compatibility;

/// <summary>The switches of jpegtran that take a geometry.</summary>
internal enum JpegtranArea
{
    Crop,
    Wipe,
    Drop,
    Roll,
}

/// <summary>One axis of a geometry such as <c>640fx480-16+0</c>, as it was written.</summary>
internal readonly record struct JpegtranExtent(int? Length, char? Letter, int Offset = 0, bool FromEnd = false);

/// <summary>An edit as jpegtran asks for it: <see cref="EditOptions"/>, and what they cannot say.</summary>
internal sealed record JpegtranEdit(EditOptions Options)
{
    public (JpegtranArea Kind, JpegtranExtent X, JpegtranExtent Y)? Area { get; init; }

    /// <summary>
    /// Whether <c>-trim</c> was given. It makes trimming no cause for a warning, and rounds a dropped image to the main tables.
    /// </summary>
    public bool Trims { get; init; }

    /// <summary>Whether <c>-copy all</c> is in force. Only that keeps a file lossless.</summary>
    public bool CopiesAll { get; init; }

    /// <summary>Whether to give libjpeg's bytes, with previews, density and profile as they were though the image has changed.</summary>
    public bool IsClassic { get; init; }

    /// <summary>The new file; the warnings, which make the exit status 2; and the notices, which do not.</summary>
    public (byte[] File, List<JpegWarning> Warnings, List<string> Notices) Apply(ReadOnlySpan<byte> jpeg, JpegInfo info)
    {
        EditArea? area =
            Area is (JpegtranArea kind, JpegtranExtent x, JpegtranExtent y) ? new(ToEdit(kind), ToExtent(x), ToExtent(y)) : null;
        EditResult result = Jpeg.Edit(jpeg, info, Options, IsClassic
            ? new LibjpegStyle { Area = area, RequantizesDrop = Trims, KeepsResidual = CopiesAll }
            : new EditStyle { Area = area, RequantizesDrop = Trims, KeepsResidual = CopiesAll });
        List<string> notices = [.. result.Notices.Select(notice => notice.Message + Advice(notice))];
        if (info.Trailer.Count > 0 && !CopiesAll && IsClassic)
        {
            notices.Add($"{Losses.Trailer(info.Trailer.Select(part => part.Kind)).Message} -copy all keeps what can follow the image.");
        }

        if (IsClassic && Area is { Kind: not JpegtranArea.Roll } && Options.Metadata?.WithoutPreviews().Notices is [_, ..])
        {
            notices.Add("The metadata holds a thumbnail or a preview of the whole original image. -strip previews removes it.");
        }

        return (result.Bytes, [.. result.Warnings.Where(one => !result.Notices.Contains(one) && !(Trims && one == Losses.Edges))], notices);
    }

    private static string Advice(JpegWarning notice) =>
        notice == Losses.Orientation ? " -autoorient turns it first."
        : notice == Losses.Colors ? " -strip private keeps such a profile."
        : "";

    private static AreaEdit ToEdit(JpegtranArea kind) => kind switch
    {
        JpegtranArea.Crop => AreaEdit.CropOrExtend,
        JpegtranArea.Wipe => AreaEdit.Wipe,
        JpegtranArea.Drop => AreaEdit.Drop,
        _ => AreaEdit.Roll,
    };

    private static Extent ToExtent(JpegtranExtent written) =>
        new(written.Length, written.Offset, written.FromEnd,
            written.Letter switch { 'f' => Fill.Flat, 'r' => Fill.Reflect, _ => Fill.Gray });

    private sealed class LibjpegStyle : EditStyle
    {
        public override bool LeavesLoneStrip => true;

        /// <summary>libjpeg corrects the size in Exif, if that is the first segment, and nothing else.</summary>
        public override JpegMetadata Carry(JpegMetadata metadata, JpegInfo info, EditPlan plan) =>
            (plan.Window.Width, plan.Window.Height) != (info.Width, info.Height) && EditedSegments.LeadsWithExif(metadata)
                ? metadata.EditExif(exif => ExifTags.SetPixelSize(exif, plan.Window.Size))
                : metadata;

        /// <summary>Even <c>-copy none</c> keeps JFIF's version and density. No <see cref="ColorHints"/> are corrected.</summary>
        public override List<JpegSegment> Arrange(JpegMetadata metadata, JpegInfo info, JpegCoefficients image)
        {
            Jfif jfif = Jfif.For((metadata.Segments.Any(segment => segment.IsJfif) ? metadata : info.Metadata).Segments);
            return EditedSegments.WithNewHint(metadata, info.Metadata, image.ColorSpace, jfif);
        }
    }
}
