using JpegIntDct.Metadata;
using JpegIntDct.Metadata.Carrying;

namespace JpegIntDct.Shrinking;

/// <summary>What becomes of metadata when <see cref="ShrinkOptions.Metadata"/> is not set.</summary>
internal static class UnchosenMetadata
{
    /// <summary>Keeps the density, and names all else in a notice, since the caller has not asked for its removal.</summary>
    public static JpegMetadata Drop(JpegMetadata metadata)
    {
        string[] names = [.. metadata.Segments.Where(segment => !segment.IsJfif && !segment.IsAdobe).Select(NameOf).Distinct()];
        return JpegMetadata.Empty.WithDensity(metadata.Density)
            .Noting(names is [] ? [] : [Losses.Dropped($"No metadata was chosen, so this was dropped: {string.Join(", ", names)}.")]);
    }

    private static string NameOf(JpegSegment segment) =>
        ExifSegments.Is(segment) ? "Exif"
        : XmpSegments.Is(segment) ? "XMP"
        : IccSegments.Is(segment) ? "the ICC profile"
        : PhotoshopSegments.Is(segment) ? "Photoshop's data with any IPTC"
        : JpegMetadata.IsComment(segment) ? "comments"
        : $"an APP{segment.Marker - JpegSegment.App0} segment";
}
