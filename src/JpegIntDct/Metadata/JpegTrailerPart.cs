namespace JpegIntDct;

/// <summary>Something that follows the image in its file.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Offset">Where it starts, in bytes from the start of the file.</param>
/// <param name="Length">Its bytes.</param>
public readonly record struct JpegTrailerPart(JpegTrailerKind Kind, long Offset, long Length);

/// <summary>The sorts of <see cref="JpegTrailerPart"/>. Later releases may add more.</summary>
public enum JpegTrailerKind
{
    /// <summary>Data that is not recognised.</summary>
    Unknown,

    /// <summary>Another JPEG, such as a large preview, a depth map or the second view of a stereo pair.</summary>
    Picture,

    /// <summary>A JPEG that says how much brighter each place is on an HDR display: Ultra HDR, ISO 21496-1 or Apple's.</summary>
    GainMap,

    /// <summary>A motion photo's video.</summary>
    Video,
}
