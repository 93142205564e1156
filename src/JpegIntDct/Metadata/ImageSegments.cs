using JpegIntDct.Frames;

namespace JpegIntDct.Metadata;

/// <summary>The application segments that are part of the coded image, not statements about it. They go wherever it goes.</summary>
internal static class ImageSegments
{
    public static bool Is(JpegSegment segment) => OwnSegment.Is(segment) || BoxSegment.IsXt(segment);

    /// <summary>Whether it holds pixels that only fit these very coefficients: our lossless data, or JPEG XT's.</summary>
    public static bool IsResidual(JpegSegment segment) => OwnSegment.Is(segment, OwnSegment.ResidualKind) || BoxSegment.IsXt(segment);

    /// <summary>A box of metadata, such as C2PA's Content Credentials.</summary>
    public static bool IsJumbf(JpegSegment segment) =>
        segment.Has(BoxSegment.Marker, BoxSegment.Signature) && !BoxSegment.IsXt(segment);
}
