using JpegIntDct.Markers;
using JpegIntDct.Metadata;
using JpegIntDct.Metadata.Carrying;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Editing;

/// <summary>
/// The choices in an edit that <see cref="EditOptions"/> does not offer. This class makes the library's; a subclass may differ.
/// </summary>
internal class EditStyle
{
    public static EditStyle Default { get; } = new();

    /// <summary>A crop, wipe, drop or roll in richer terms, in place of those of the options.</summary>
    public EditArea? Area { get; init; }

    /// <summary>
    /// Whether a dropped image is rounded to the main one's tables. Otherwise both get tables fine enough to lose nothing.
    /// </summary>
    public bool RequantizesDrop { get; init; }

    /// <summary>Whether a lossless file stays so while its image is unchanged.</summary>
    public bool KeepsResidual { get; init; } = true;

    /// <summary>Whether a picture that lies within one partial MCU stays unturned. Otherwise turning it is refused.</summary>
    public virtual bool LeavesLoneStrip => false;

    /// <summary>The metadata that was asked for, made true of the edited image.</summary>
    public virtual JpegMetadata Carry(JpegMetadata metadata, JpegInfo info, EditPlan plan)
    {
        PictureChange change = plan.Change;
        if (change.AutoOrient && metadata.Orientation != info.Metadata.Orientation)
        {
            // The pixels turn as the file's own tag says, whatever the caller has put in its place.
            change = change with { AutoOrient = false, Turn = plan.Turn.Orientation };
            metadata = CarryRule.Upright(metadata);
        }

        bool losesColors = !metadata.Segments.Any(IccSegments.Is) && !IccHeader.LooksLikeSrgb(info.Metadata.IccProfile.Span);
        bool losesOrientation = ExifTags.Orientation(metadata.Exif.Span) is null && !plan.Change.AutoOrient
            && info.Metadata.Orientation != JpegOrientation.Normal && plan.Turn != Turn.Of(info.Metadata.Orientation);
        metadata = metadata.WithoutNotices([Losses.Colors, Losses.Orientation])
            .Noting(losesColors ? [Losses.Colors] : []).Noting(losesOrientation ? [Losses.Orientation] : []);
        metadata = plan.ChangesImage && info.Trailer.Count == 0 ? metadata.WithoutTrailerLinks() : metadata;
        metadata = CarryRule.Apply(metadata, change, plan.Hides);
        return Jfif.In(metadata.Segments) == Jfif.In(info.Metadata.Segments) ? metadata : CarryRule.KeepDensity(metadata, info.ColorSpace);
    }

    /// <summary>All the segments for image data that was coded anew.</summary>
    public virtual List<JpegSegment> Arrange(JpegMetadata metadata, JpegInfo info, JpegCoefficients image) => ColorHints.Fit(
        EditedSegments.WithNewHint(metadata, info.Metadata, image.ColorSpace, Jfif.For(metadata.Segments)),
        image.ColorSpace,
        image.Planes.Select(plane => plane.Component));
}
