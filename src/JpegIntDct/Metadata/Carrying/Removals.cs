namespace JpegIntDct.Metadata.Carrying;

/// <summary>What a caller has taken out of some metadata. An edit takes the same out of the pictures that follow the image.</summary>
[Flags]
internal enum Removals
{
    None = 0,
    Exif = 1,
    Xmp = 2,
    Iptc = 4,
    Comments = 8,
    Location = 16,
    Previews = 32,
}

/// <summary>Finds out what was taken out of the main picture's metadata, and takes it out of another picture's.</summary>
internal static class Removal
{
    /// <summary>What the caller said to remove, and what it has simply left out.</summary>
    public static Removals Between(JpegMetadata old, JpegMetadata now)
    {
        Removals IfGone(Func<JpegSegment, bool> isKind, Removals kind) =>
            old.Segments.Any(isKind) && !now.Segments.Any(isKind) ? kind : Removals.None;
        return now.Removed | IfGone(ExifSegments.Is, Removals.Exif) | IfGone(XmpSegments.Is, Removals.Xmp)
            | IfGone(PhotoshopSegments.Is, Removals.Iptc) | IfGone(JpegMetadata.IsComment, Removals.Comments);
    }

    public static JpegMetadata Repeat(JpegMetadata metadata, Removals removals)
    {
        metadata = removals.HasFlag(Removals.Exif) ? metadata.WithExif([]) : metadata;
        metadata = removals.HasFlag(Removals.Xmp) ? WithoutXmp(metadata) : metadata;
        metadata = removals.HasFlag(Removals.Iptc) ? metadata.WithIptc([]) : metadata;
        metadata = removals.HasFlag(Removals.Comments) ? metadata.WithComments() : metadata;
        return removals.HasFlag(Removals.Location) ? metadata.WithoutLocation() : metadata;
    }

    /// <summary>A gain map's parameters stay, for it is of no use without them. Apple's name the picture's role under apdi.</summary>
    private static JpegMetadata WithoutXmp(JpegMetadata metadata) => !TrailerLinks.DescribesGainMap(metadata)
        ? metadata.WithXmp([])
        : metadata.EditXmp(xmp => xmp.RemoveAll(node => !TrailerLinks.NamesGainMap(node)
            && node is { Parent.Name: "rdf:Description", Parent.Parent.Name: "rdf:RDF", Prefix: not ("rdf" or "apdi") }));
}
