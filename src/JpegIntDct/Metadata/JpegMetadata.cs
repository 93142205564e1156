using System.Text;
using System.Text.Unicode;
using JpegIntDct.Metadata;
using JpegIntDct.Vocabulary;

namespace JpegIntDct;

/// <summary>
/// A file's application segments and comments, in their order. Immutable: each <c>With</c> method returns a copy,
/// with all other segments as they were. Damaged metadata reads as absent, and never throws.
/// </summary>
public sealed class JpegMetadata
{
    /// <summary>Holds a copy of the list.</summary>
    public JpegMetadata(IEnumerable<JpegSegment> segments)
    {
        ArgumentNullException.ThrowIfNull(segments);
        Segments = [.. segments];
        if (Segments.Contains(null))
        {
            throw new ArgumentException("A segment is null.", nameof(segments));
        }
    }

    /// <summary>No segments at all.</summary>
    public static JpegMetadata Empty { get; } = new([]);

    /// <summary>Every segment, known or not. Writing replaces the JFIF and Adobe ones, which must agree with the image.</summary>
    public IReadOnlyList<JpegSegment> Segments { get; }

    /// <summary>The Exif data, from its TIFF header on; empty if there is none.</summary>
    public ReadOnlyMemory<byte> Exif => ExifSegments.Read(Segments);

    /// <summary>What Exif says must be done to show the image upright.</summary>
    public JpegOrientation Orientation => ExifTags.Orientation(Exif.Span);

    /// <summary>The ICC profile, joined from its chunks; empty if there is none, or if some of it is missing.</summary>
    public ReadOnlyMemory<byte> IccProfile => IccSegments.Read(Segments, out _);

    /// <summary>The XMP packet, as UTF-8; empty if there is none.</summary>
    public ReadOnlyMemory<byte> Xmp => XmpSegments.Read(Segments);

    /// <summary>The comments, read as UTF-8, or as Latin-1 where they are not that. They may hold control characters.</summary>
    public IReadOnlyList<string> Comments => [.. Segments.Where(IsComment).Select(comment => TextOf(comment.Data.Span))];

    /// <summary>The density from JFIF, or else from Exif; null if neither says more than that pixels are square.</summary>
    public JpegDensity? Density => JfifSegment.Density(Segments) ?? ExifTags.Density(Exif.Span);

    /// <summary>Replaces the Exif data, or with no bytes removes it. What does not fit in one segment runs on in further ones.</summary>
    public JpegMetadata WithExif(ReadOnlySpan<byte> exif) => Replace(ExifSegments.Is, ExifSegments.Create(exif));

    /// <summary>Sets the Exif tag, adding it if need be, and XMP's copy if there is one. No pixel moves.</summary>
    public JpegMetadata WithOrientation(JpegOrientation orientation)
    {
        _ = Turn.Of(orientation);
        JpegMetadata tagged = orientation == Orientation ? this : WithExif(ExifTags.WithOrientation(Exif.Span, orientation));
        return tagged.EditXmp(xmp => XmpText.Set(xmp, "tiff:Orientation", (int)orientation));
    }

    /// <summary>Replaces the ICC profile, or with no bytes removes it.</summary>
    public JpegMetadata WithIccProfile(ReadOnlySpan<byte> profile) => Replace(IccSegments.Is, IccSegments.Create(profile));

    /// <summary>Replaces the XMP packet, or with no bytes removes it. One too long for a segment is written as extended XMP.</summary>
    public JpegMetadata WithXmp(ReadOnlySpan<byte> xmp) => Replace(XmpSegments.Is, XmpSegments.Create(xmp, Segments));

    /// <summary>Replaces all comments. Each takes at most <see cref="JpegSegment.MaxLength"/> bytes of UTF-8.</summary>
    public JpegMetadata WithComments(params IEnumerable<string> comments) =>
        Replace(IsComment, [.. comments.Select(text => new JpegSegment(JpegSegment.Comment, Encoding.UTF8.GetBytes(text)))]);

    /// <summary>
    /// Sets the density in JFIF, and in Exif if that gives one; null removes it. Only grey and YCbCr files are written with JFIF.
    /// </summary>
    public JpegMetadata WithDensity(JpegDensity? density)
    {
        if (density is not (null
            or { X: >= 1 and <= 65535, Y: >= 1 and <= 65535, Unit: >= JpegDensityUnit.None and <= JpegDensityUnit.Centimeter }))
        {
            throw new ArgumentOutOfRangeException(nameof(density), density, "A density has a known unit, and runs from 1 to 65535.");
        }

        return Replace(segment => segment.IsJfif, JfifSegment.WithDensity(Segments, density))
            .EditExif(exif => ExifTags.SetDensity(exif, density));
    }

    internal static bool IsComment(JpegSegment segment) => segment.Marker == JpegSegment.Comment;

    /// <summary>The same object if nothing matches.</summary>
    internal JpegMetadata Without(Func<JpegSegment, bool> unwanted) =>
        Segments.Any(unwanted) ? new(Segments.Where(segment => !unwanted(segment))) : this;

    /// <summary>For an image that has been turned and now has this size: corrects the size and density, where they are given.</summary>
    internal JpegMetadata WithShape(int width, int height, Turn turn) =>
        (turn.Transposes && Density is { } old && old.X != old.Y ? WithDensity(old with { X = old.Y, Y = old.X }) : this)
        .EditExif(exif => ExifTags.SetSize(exif, width, height))
        .EditXmp(xmp => XmpText.Set(XmpText.Set(xmp, "exif:PixelXDimension", width), "exif:PixelYDimension", height));

    /// <summary>The same object if there is no readable Exif, or the edit changes nothing.</summary>
    internal JpegMetadata EditExif(Action<TiffData> edit)
    {
        ReadOnlySpan<byte> before = Exif.Span;
        if (TiffData.Copy(before) is not TiffData exif)
        {
            return this;
        }

        edit(exif);
        return before.SequenceEqual(exif.Bytes) ? this : WithExif(exif.Bytes);
    }

    /// <summary>Edits the packet as Latin-1 text, which keeps every byte. The same object if that changes nothing.</summary>
    internal JpegMetadata EditXmp(Func<string, string> edit)
    {
        string before = Encoding.Latin1.GetString(Xmp.Span), after = edit(before);
        return after == before ? this : WithXmp(Encoding.Latin1.GetBytes(after));
    }

    /// <summary>Puts new segments where the first old one stood, or else where readers expect them.</summary>
    internal JpegMetadata Replace(Func<JpegSegment, bool> isOld, List<JpegSegment> added)
    {
        List<JpegSegment> segments = [.. Segments];
        int at = segments.FindIndex(segment => isOld(segment));
        if (at < 0 && added.Count > 0)
        {
            at = segments.FindIndex(segment => Rank(segment) > Rank(added[0]));
        }

        segments.RemoveAll(segment => isOld(segment));
        segments.InsertRange(at < 0 ? segments.Count : at, added);
        return new JpegMetadata(segments);
    }

    private static int Rank(JpegSegment segment) => (2 * segment.Marker) + (segment.IsJfif || ExifSegments.Is(segment) ? 0 : 1);

    private static string TextOf(ReadOnlySpan<byte> bytes) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes.TrimEnd((byte)0));
}
