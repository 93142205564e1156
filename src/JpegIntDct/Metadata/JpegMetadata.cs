namespace JpegIntDct;

/// <summary>A file's application segments and comments, in their order. Immutable.</summary>
public sealed class JpegMetadata
{
    /// <summary>Holds a copy of the list.</summary>
    public JpegMetadata(IEnumerable<JpegSegment> segments) => Segments = [.. segments];

    /// <summary>No segments at all.</summary>
    public static JpegMetadata Empty { get; } = new([]);

    /// <summary>Every segment, known or not. Writing replaces the JFIF and Adobe ones, which must agree with the image.</summary>
    public IReadOnlyList<JpegSegment> Segments { get; }
}
