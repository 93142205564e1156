using JpegIntDct.Markers;
using JpegIntDct.Metadata;

namespace JpegIntDct.Editing;

/// <summary>Joins the metadata that a caller chose with the segments that belong to the image: our own, and its colour hints.</summary>
internal static class EditedSegments
{
    /// <summary>The metadata with the image's own segments in place of any others of their kind.</summary>
    public static JpegMetadata WithImageSegments(JpegMetadata metadata, JpegMetadata old) =>
        metadata == old ? old : metadata.Replace(ImageSegments.Is, [.. old.Segments.Where(ImageSegments.Is)]);

    /// <summary>Another file's index would point at nothing, and its colour hints could change the colours.</summary>
    public static JpegMetadata WithoutMisfits(JpegMetadata metadata, JpegInfo info)
    {
        bool allowsJfif = info.ColorSpace is JpegColorSpace.Gray or JpegColorSpace.YCbCr;
        bool IsTied(JpegSegment segment) => MpfIndex.Is(segment) || segment.IsAdobe || (segment.IsJfif && !allowsJfif);
        HashSet<JpegSegment> own = [.. info.Metadata.Segments.Where(IsTied)];
        return metadata.Without(segment => IsTied(segment) && !own.Contains(segment));
    }

    /// <summary>The segments for image data that is copied: they must give the same colour space as the old ones did.</summary>
    public static List<JpegSegment> ForCopy(JpegMetadata metadata, JpegInfo info) =>
        ColorHints.Fit(WithOldHints(metadata, info.Metadata), info.ColorSpace, info.Components, info.Process == JpegProcess.Lossless);

    /// <summary>
    /// The segments for image data that was coded anew, in libjpeg's order: the hint that an encoder writes for this colour space comes
    /// first, in place of any of its kind. JFIF does not go before Exif, though, which also claims the first place.
    /// </summary>
    public static List<JpegSegment> WithNewHint(JpegMetadata metadata, JpegMetadata old, JpegColorSpace space, Jfif jfif) => space switch
    {
        JpegColorSpace.Unknown => [.. metadata.Segments],
        JpegColorSpace.Gray or JpegColorSpace.YCbCr => LeadsWithExif(metadata)
            ? WithOldHints(metadata, old)
            : [jfif.ToSegment(), .. metadata.Segments.Where(segment => !segment.IsJfif)],
        _ =>
        [
            new(JpegSegment.App14, (byte[])[.. "Adobe"u8, .. ColorHints.AdobeBody(space)]),
            .. metadata.Segments.Where(segment => !segment.IsAdobe),
        ],
    };

    public static bool LeadsWithExif(JpegMetadata metadata) => metadata.Segments is [JpegSegment first, ..] && ExifSegments.Is(first);

    private static List<JpegSegment> WithOldHints(JpegMetadata metadata, JpegMetadata old)
    {
        List<JpegSegment> segments = [.. metadata.Segments];
        if (old.Segments.Any(segment => segment.IsJfif) && !segments.Any(segment => segment.IsJfif))
        {
            segments.Insert(0, Jfif.Plain.ToSegment());
        }

        segments.AddRange(segments.Any(segment => segment.IsAdobe) ? [] : old.Segments.Where(segment => segment.IsAdobe));
        return segments;
    }
}
