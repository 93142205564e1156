using System.Drawing;

namespace JpegIntDct.Metadata.Carrying;

/// <summary>
/// The one rule for metadata that follows a picture through an operation: each item is carried, converted, or dropped with a notice
/// that names it. Decoding, encoding, editing and re-saving all come here. docs/metadata.md gives the rule as a table.
/// </summary>
internal static class CarryRule
{
    /// <summary>
    /// Makes the metadata true of the changed picture. Links to a trailer and <see cref="ImageSegments"/> are left alone.
    /// </summary>
    /// <param name="metadata">That of the old picture.</param>
    /// <param name="change">What was done to it.</param>
    /// <param name="hides">Whether a part was removed on purpose, so that no copy may show it.</param>
    public static JpegMetadata Apply(JpegMetadata metadata, PictureChange change, bool hides)
    {
        var placement = Placement.Of(change, metadata);
        metadata = change.AutoOrient ? Upright(metadata) : metadata;

        // After a mere turn a preview gives nothing away, but it lies on its side.
        metadata = hides || placement.Moves ? Previews.Remove(metadata, isThorough: hides) : metadata;
        metadata = placement.Moves || placement.Size is not null ? Reshape(metadata, placement) : metadata;
        return change.IsConvertedToSrgb ? ToSrgb(metadata)
            : change.Format is PixelFormat format && !metadata.ProfileFits(format) ? WithoutProfile(metadata)
            : metadata;
    }

    /// <summary>Drops the profile, and corrects what Exif and XMP say of the colours.</summary>
    public static JpegMetadata ToSrgb(JpegMetadata metadata) => metadata.Without(IccSegments.Is).EditExif(ExifTags.SetSrgb).EditXmp(xmp =>
    {
        xmp.RemoveAll(node => node.Name == "photoshop:ICCProfile");
        xmp.SetAll("exif:ColorSpace", "1");
    });

    /// <summary>For pixels that go into a new file alone.</summary>
    /// <param name="metadata">That of the old file.</param>
    /// <param name="trailer">What followed the image there, if that is known.</param>
    public static JpegMetadata Detach(JpegMetadata metadata, IReadOnlyList<JpegTrailerPart>? trailer)
    {
        JpegMetadata alone = Unlink(metadata.Without(ImageSegments.Is));

        // The trailer's notice says more than any that was given from the links alone.
        return trailer is [_, ..]
            ? alone.WithoutNotices(trailer.Select(part => Losses.Link(part.Kind)))
                .Noting([Losses.Trailer(trailer.Select(part => part.Kind))])
            : alone;
    }

    /// <summary>
    /// For metadata that a caller hands to the encoder. Links that were read from a file point to a trailer that stays behind;
    /// links that the caller made may point to one that it will append.
    /// </summary>
    /// <param name="metadata">What the caller gave.</param>
    /// <param name="space">The new file's colour space.</param>
    /// <param name="warnings">What this call dropped.</param>
    public static JpegMetadata ForEncoder(JpegMetadata metadata, JpegColorSpace space, out IReadOnlyList<JpegWarning> warnings)
    {
        warnings = [];
        if (metadata.Segments.Count == 0 || metadata.IsVerbatim)
        {
            return metadata;
        }

        JpegMetadata fitted = metadata.Segments.Any(segment => segment.Offset > 0) ? Unlink(metadata) : metadata;
        fitted = IccHeader.Contradicts(fitted.IccProfile.Span, space) ? WithoutProfile(fitted) : fitted;
        warnings = [.. fitted.Notices.Skip(metadata.Notices.Count)];
        return fitted;
    }

    /// <summary>JFIF is only for grey and YCbCr, so in other files Exif must state the density.</summary>
    public static JpegMetadata KeepDensity(JpegMetadata metadata, JpegColorSpace space) =>
        space is not (JpegColorSpace.Gray or JpegColorSpace.YCbCr) && Jfif.In(metadata.Segments)?.Density is JpegDensity density
            && density != ExifTags.Density(metadata.Exif.Span)
            ? metadata.WithExifSegments(ExifTags.WithDensity(metadata.Exif.Span, density))
            : metadata;

    /// <summary>Viewers go by Exif alone, so an orientation that only XMP gives has not been applied, and stays.</summary>
    public static JpegMetadata Upright(JpegMetadata metadata) =>
        metadata.Orientation == JpegOrientation.Normal ? metadata : metadata.WithOrientation(JpegOrientation.Normal);

    private static JpegMetadata Unlink(JpegMetadata metadata) => metadata.WithoutTrailerLinks() is var alone && alone != metadata
        ? alone.Noting(TrailerLinks.KindsNamedBy(metadata).Select(Losses.Link))
        : metadata;

    private static JpegMetadata WithoutProfile(JpegMetadata metadata) => metadata.Without(IccSegments.Is).Noting([Losses.Profile]);

    /// <summary>Corrects every copy of the size and the density, and every marked region.</summary>
    private static JpegMetadata Reshape(JpegMetadata metadata, Placement placement)
    {
        if (placement.Turn.Transposes && metadata.Density is JpegDensity old && old.X != old.Y)
        {
            bool hasJfif = metadata.Segments.Any(segment => segment.IsJfif);
            metadata = metadata.WithDensity(old with { X = old.Y, Y = old.X }).Without(segment => segment.IsJfif && !hasJfif);
        }

        bool losesRegion = false;
        metadata = metadata.EditExif(exif =>
        {
            Regions.Move(exif, placement);
            if (placement.Size is Size size)
            {
                ExifTags.SetSize(exif, size);
            }
        }).EditXmp(xmp =>
        {
            losesRegion |= Regions.Move(xmp, placement);
            foreach (XmpNode node in xmp.Nodes)
            {
                int? side = node.Name switch
                {
                    "exif:PixelXDimension" or "tiff:ImageWidth" => placement.Size?.Width,
                    "exif:PixelYDimension" or "tiff:ImageLength" or "tiff:ImageHeight" => placement.Size?.Height,
                    _ => null,
                };
                xmp.Set(side is null ? null : node, side ?? 0);
            }
        });
        return losesRegion ? metadata.Noting([Losses.Regions]) : metadata;
    }
}
