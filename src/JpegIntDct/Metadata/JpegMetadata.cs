using System.Text;
using System.Text.Unicode;
using JpegIntDct.Metadata;
using JpegIntDct.Metadata.Carrying;
using JpegIntDct.Vocabulary;

namespace JpegIntDct;

/// <summary>
/// A file's application segments and comments, in their order. Immutable: each <c>With</c> method returns a copy,
/// with all other segments as they were. Damaged metadata reads as absent, and never throws.
/// </summary>
public sealed partial class JpegMetadata : IEquatable<JpegMetadata>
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
    public JpegOrientation Orientation => ExifTags.Orientation(Exif.Span) ?? JpegOrientation.Normal;

    /// <summary>The ICC profile, joined from its chunks; empty if there is none, or if some of it is missing.</summary>
    public ReadOnlyMemory<byte> IccProfile => IccSegments.Read(Segments, out _);

    /// <summary>The XMP packet, as UTF-8; empty if there is none.</summary>
    public ReadOnlyMemory<byte> Xmp => XmpSegments.Read(Segments);

    /// <summary>The IPTC records, from Photoshop's resources; empty if there are none.</summary>
    public ReadOnlyMemory<byte> Iptc => PhotoshopSegments.Iptc(this);

    /// <summary>The comments, read as UTF-8, or as Latin-1 where they are not that. They may hold control characters.</summary>
    public IReadOnlyList<string> Comments => [.. Segments.Where(IsComment).Select(comment => TextOf(comment.Data.Span))];

    /// <summary>The density from JFIF, or else from Exif or Photoshop; null if none says more than that pixels are square.</summary>
    public JpegDensity? Density => Jfif.In(Segments)?.Density ?? ExifTags.Density(Exif.Span) ?? PhotoshopSegments.Density(this);

    /// <summary>Replaces the Exif data, or with no bytes removes it. What does not fit in one segment runs on in further ones.</summary>
    public JpegMetadata WithExif(ReadOnlySpan<byte> exif) => PhotoshopSegments
        .Without(WithExifSegments(exif), copy => copy.Id == PhotoshopSegments.ExifId)
        .Removing(exif.IsEmpty ? Removals.Exif : Removals.None);

    /// <summary>Sets the Exif tag, adding it if need be, and every other copy that there is. No pixel moves.</summary>
    public JpegMetadata WithOrientation(JpegOrientation orientation)
    {
        _ = Turn.Of(orientation);
        JpegMetadata tagged = EditExif(exif => ExifTags.SetOrientation(exif, orientation));
        tagged = orientation == tagged.Orientation ? tagged
            : tagged.WithExifSegments(ExifTags.WithOrientation(tagged.Exif.Span, orientation));
        return tagged.EditXmp(xmp => xmp.SetAll("tiff:Orientation", XmpPacket.Format((int)orientation)));
    }

    /// <summary>Replaces the ICC profile, or with no bytes removes it.</summary>
    public JpegMetadata WithIccProfile(ReadOnlySpan<byte> profile) => Replace(IccSegments.Is, IccSegments.Create(profile));

    /// <summary>Replaces the XMP packet, or with no bytes removes it. One too long for a segment is written as extended XMP.</summary>
    public JpegMetadata WithXmp(ReadOnlySpan<byte> xmp) => Replace(XmpSegments.Is, XmpSegments.Create(xmp, Segments))
        .WithoutCopies(PhotoshopSegments.XmpId, ExifTags.Xmp).Removing(xmp.IsEmpty ? Removals.Xmp : Removals.None);

    /// <summary>Replaces the IPTC records, or with no bytes removes them. Photoshop's other resources stay.</summary>
    public JpegMetadata WithIptc(ReadOnlySpan<byte> iptc) => PhotoshopSegments
        .WithIptc(WithoutCopies(PhotoshopSegments.IptcId, ExifTags.Iptc), iptc).Removing(iptc.IsEmpty ? Removals.Iptc : Removals.None);

    /// <summary>Replaces all comments. Each takes at most <see cref="JpegSegment.MaxLength"/> bytes of UTF-8.</summary>
    public JpegMetadata WithComments(params IEnumerable<string> comments)
    {
        List<JpegSegment> added = [.. comments.Select(text => new JpegSegment(JpegSegment.Comment, Encoding.UTF8.GetBytes(text)))];
        return Replace(IsComment, added).Removing(added.Count == 0 ? Removals.Comments : Removals.None);
    }

    /// <summary>
    /// Sets the density in JFIF, and in Exif, XMP and Photoshop's resources where they give one; null removes it.
    /// RGB and CMYK files are written without JFIF, so Exif then gets the density.
    /// </summary>
    public JpegMetadata WithDensity(JpegDensity? density)
    {
        if (density is not (null
            or { X: >= 1 and <= 65535, Y: >= 1 and <= 65535, Unit: >= JpegDensityUnit.None and <= JpegDensityUnit.Centimeter }))
        {
            throw new ArgumentOutOfRangeException(nameof(density), density, "A density has a known unit, and runs from 1 to 65535.");
        }

        return PhotoshopSegments.WithDensity(Replace(segment => segment.IsJfif, Jfif.WithDensity(Segments, density)), density)
            .EditExif(exif => ExifTags.SetDensity(exif, density))
            .EditXmp(xmp => SetDensity(xmp, density));
    }

    /// <summary>The damage that reading a file does not look for: an ICC profile whose chunks are missing or misnumbered.</summary>
    public IReadOnlyList<JpegWarning> FindDamage()
    {
        IccSegments.Read(Segments, out JpegWarning? damage);
        return damage is null ? [] : [damage];
    }

    /// <summary>Whether both have equal segments in the same order.</summary>
    public bool Equals(JpegMetadata? other) => other is not null && Segments.SequenceEqual(other.Segments);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as JpegMetadata);

    /// <inheritdoc/>
    public override int GetHashCode() => Segments.Aggregate(0, HashCode.Combine);

    /// <summary>The kind and length of each segment.</summary>
    public override string ToString() => $"[{string.Join(", ", Segments)}]";

    internal static bool IsComment(JpegSegment segment) => segment.Marker == JpegSegment.Comment;

    /// <summary>Other segments, with this object's notices. The same object if they are the same segments.</summary>
    internal JpegMetadata With(IEnumerable<JpegSegment> segments) =>
        segments.ToArray() is var all && all.SequenceEqual(Segments, ReferenceEqualityComparer.Instance)
            ? this
            : new(all) { Notices = Notices, Removed = Removed };

    /// <summary>The same object if nothing matches.</summary>
    internal JpegMetadata Without(Func<JpegSegment, bool> unwanted) => With(Segments.Where(segment => !unwanted(segment)));

    /// <summary>Replaces the Exif segments, and leaves Photoshop's copy alone.</summary>
    internal JpegMetadata WithExifSegments(ReadOnlySpan<byte> exif) => Replace(ExifSegments.Is, ExifSegments.Create(exif));

    /// <summary>Edits every block of Exif, Photoshop's copy too. The same object if that changes nothing.</summary>
    internal JpegMetadata EditExif(Action<TiffData> edit) =>
        PhotoshopSegments.Edit(With(ExifSegments.Edit(Segments, edit)), PhotoshopSegments.ExifId, copy => TiffData.Edit(copy.Span, edit));

    /// <summary>Edits every XMP packet and extension, Photoshop's copy too. The same object if that changes nothing.</summary>
    internal JpegMetadata EditXmp(Action<XmpPacket> edit) =>
        PhotoshopSegments.Edit(With(XmpSegments.Edit(Segments, edit)), PhotoshopSegments.XmpId, copy => XmpPacket.Edit(copy.Span, edit));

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
        return With(segments);
    }

    /// <summary>XMP numbers the units as Exif does, and takes inches where it names none.</summary>
    private static void SetDensity(XmpPacket xmp, JpegDensity? density)
    {
        if (density is (int x, int y, JpegDensityUnit unit) && (unit == JpegDensityUnit.Inch || xmp.Named("tiff:ResolutionUnit").Any()))
        {
            xmp.SetAll("tiff:XResolution", $"{XmpPacket.Format(x)}/1");
            xmp.SetAll("tiff:YResolution", $"{XmpPacket.Format(y)}/1");
            xmp.SetAll("tiff:ResolutionUnit", XmpPacket.Format((int)unit + 1));
        }
        else
        {
            xmp.RemoveAll(node => node.Name is "tiff:XResolution" or "tiff:YResolution" or "tiff:ResolutionUnit");
        }
    }

    private static int Rank(JpegSegment segment) => (2 * segment.Marker) + (segment.IsJfif || ExifSegments.Is(segment) ? 0 : 1);

    private static string TextOf(ReadOnlySpan<byte> bytes) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes.TrimEnd((byte)0));

    /// <summary>Files that were once TIFF or PSD may hold XMP and IPTC in a Photoshop resource or an Exif tag.</summary>
    private JpegMetadata WithoutCopies(int resource, int tag) => PhotoshopSegments.Without(this, copy => copy.Id == resource)
        .EditExif(exif => ExifLayout.Erase(exif, exif.Root, entry => entry.Tag == tag));
}
