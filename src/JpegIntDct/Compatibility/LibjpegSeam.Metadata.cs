using JpegIntDct.Metadata;

namespace JpegIntDct.Compatibility;

internal static partial class LibjpegSeam
{
    /// <summary>Metadata that the encoder writes as cjpeg does: any profile goes in, and only JFIF states a density.</summary>
    public static JpegMetadata Verbatim(JpegMetadata metadata) => new(metadata.Segments) { IsVerbatim = true };

    /// <summary>The density that JFIF states, which is the only one that libjpeg reads.</summary>
    public static JpegDensity? JfifDensity(JpegMetadata metadata) => Jfif.In(metadata.Segments)?.Density;

    /// <summary>What <c>-copy icc</c> copies: the profile's chunks as they are, even if they are damaged.</summary>
    public static JpegMetadata OnlyProfile(JpegMetadata metadata) => metadata.Without(segment => !IccSegments.Is(segment));

    /// <summary>Adds segments after all the others, where libjpeg puts those of <c>-icc</c>.</summary>
    public static JpegMetadata Append(JpegMetadata metadata, JpegMetadata more) => metadata.With([.. metadata.Segments, .. more.Segments]);
}
