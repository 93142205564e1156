using JpegIntDct.Metadata;
using JpegIntDct.Metadata.Carrying;

namespace JpegIntDct;

public sealed partial class JpegMetadata
{
    /// <summary>
    /// What could not be carried on the way from a file to this object, each thing by name. What a caller removed is not listed,
    /// unless the picture will look different for it. Every method passes these on.
    /// </summary>
    public IReadOnlyList<JpegWarning> Notices { get; private init; } = [];

    /// <summary>What callers have taken out.</summary>
    internal Removals Removed { get; private init; }

    /// <summary>Whether the encoder is to write these segments even where they do not suit the file. No copy inherits this.</summary>
    internal bool IsVerbatim { get; init; }

    /// <summary>
    /// The metadata for a new file of this picture, in any format. Sizes, densities, the orientation and marked regions are corrected.
    /// What would be wrong, or would show pixels that were removed, is dropped and named in <see cref="Notices"/>.
    /// </summary>
    /// <param name="change">What was done to the picture.</param>
    /// <param name="trailer">The old file's <see cref="JpegInfo.Trailer"/>, which stays behind, so that the notice can name it.</param>
    public JpegMetadata CarryTo(PictureChange change, IReadOnlyList<JpegTrailerPart>? trailer = null)
    {
        ArgumentNullException.ThrowIfNull(change);
        return CarryRule.Apply(CarryRule.Detach(this, trailer), change, change.IsRetouched || change.Crop is not null);
    }

    /// <summary>
    /// Removes every copy of the picture that can be recognised: thumbnails, previews, depth maps, and the links to data after the image.
    /// An edit that is given the result drops that data too.
    /// </summary>
    public JpegMetadata WithoutPreviews() =>
        Previews.Remove(Without(ImageSegments.IsResidual).WithoutTrailerLinks(), isThorough: true).Removing(Removals.Previews);

    /// <summary>
    /// Removes GPS data and place names from Exif, XMP, IPTC and the pictures embedded in them, and leaves none of their bytes.
    /// An edit that is given the result does the same to the pictures after the image. Captions and keywords stay.
    /// </summary>
    public JpegMetadata WithoutLocation() => Locations.Remove(this).Removing(Removals.Location);

    /// <summary>Removes everything, or all but what the picture needs to look the same.</summary>
    /// <param name="keepAppearance">
    /// Whether to keep the orientation, and a profile that is not sRGB. If not, <see cref="Notices"/> tells of their loss.
    /// </param>
    public JpegMetadata Stripped(bool keepAppearance = true)
    {
        bool needsProfile = !IccHeader.LooksLikeSrgb(IccProfile.Span);
        JpegMetadata none = Empty.Removing(~Removals.None);
        return keepAppearance
            ? none.WithOrientation(Orientation).WithIccProfile(needsProfile ? IccProfile.Span : [])
            : none.Noting(needsProfile ? [Losses.Colors] : []).Noting(Orientation != JpegOrientation.Normal ? [Losses.Orientation] : []);
    }

    /// <summary>
    /// Whether the ICC profile is for the channels of these pixels, or there is none. Viewers refuse or misread any other.
    /// </summary>
    public bool ProfileFits(PixelFormat format) => IccHeader.Fits(IccProfile.Span, format);

    /// <summary>The same object if it has these notices already.</summary>
    internal JpegMetadata Noting(IEnumerable<JpegWarning> notices) => notices.Except(Notices).ToArray() is [_, ..] added
        ? new(Segments) { Notices = [.. Notices, .. added], Removed = Removed }
        : this;

    internal JpegMetadata WithoutNotices(IEnumerable<JpegWarning> notices) =>
        new(Segments) { Notices = [.. Notices.Except(notices)], Removed = Removed };

    private JpegMetadata Removing(Removals removed) =>
        Removed.HasFlag(removed) ? this : new(Segments) { Notices = Notices, Removed = Removed | removed };
}
