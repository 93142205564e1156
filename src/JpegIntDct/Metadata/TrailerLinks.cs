namespace JpegIntDct.Metadata;

/// <summary>Metadata that tells of data after the end of the image: further pictures, a gain map, or a motion photo's video.</summary>
internal static class TrailerLinks
{
    /// <summary>For a file that is written without its trailer. The same object if nothing points there.</summary>
    public static JpegMetadata WithoutTrailerLinks(this JpegMetadata metadata) => metadata.Without(MpfIndex.Is).LinkedTo([]);

    /// <summary>
    /// For a file in which only these parts follow the image, each with its new length. The MPF index is left alone.
    /// </summary>
    public static JpegMetadata LinkedTo(this JpegMetadata metadata, IReadOnlyList<(JpegTrailerPart Old, long Length)> kept)
    {
        bool hasMap = kept.Any(part => part.Old.Kind == JpegTrailerKind.GainMap);
        bool hasVideo = kept.Any(part => part.Old.Kind == JpegTrailerKind.Video);
        return metadata.Without(segment => !hasMap && IsIsoGainMap(segment)).EditXmp(xmp =>
        {
            xmp.RemoveAll(node => (!hasMap && NamesGainMap(node)) || (!hasVideo && NamesVideo(node)));
            bool losesPicture = false;
            foreach (XmpNode directory in xmp.Nodes.Where(IsDirectory))
            {
                losesPicture |= Relist(xmp, directory, kept);
            }

            if (losesPicture)
            {
                // Google's Dynamic Depth describes the further pictures outside the directory too.
                xmp.RemoveAll(node => node.Name is "Device:Container" or "Device:Cameras" or "Device:Profiles");
            }
        });
    }

    /// <summary>What the metadata says follows the image.</summary>
    public static SortedSet<JpegTrailerKind> KindsNamedBy(JpegMetadata metadata)
    {
        SortedSet<JpegTrailerKind> kinds = metadata.Segments.Any(IsIsoGainMap) ? [JpegTrailerKind.GainMap] : [];
        var xmp = new XmpPacket(metadata.Xmp.Span);
        kinds.UnionWith(xmp.Nodes.Where(IsDirectory).SelectMany(directory => Items(xmp, directory)).Select(item => item.Kind));
        kinds.UnionWith(xmp.Nodes.Any(NamesGainMap) ? [JpegTrailerKind.GainMap] : []);
        kinds.UnionWith(xmp.Nodes.Any(node => NamesVideo(node) && node.LocalName is "MotionPhoto" or "MicroVideo" && xmp.Number(node) == 1)
            ? [JpegTrailerKind.Video] : []);
        int pictures = metadata.Segments.FirstOrDefault(MpfIndex.Is) is JpegSegment index ? MpfIndex.Pictures(index).Count() : 0;
        kinds.UnionWith(pictures > (kinds.Contains(JpegTrailerKind.GainMap) ? 1 : 0) ? [JpegTrailerKind.Picture] : []);
        return kinds;
    }

    /// <summary>
    /// Whether this is a gain map's own metadata. A whole photograph that has one also has a directory or an index of pictures.
    /// </summary>
    public static bool DescribesGainMap(JpegMetadata metadata)
    {
        var xmp = new XmpPacket(metadata.Xmp.Span);
        return (metadata.Segments.Any(IsIsoGainMap)
            || xmp.Nodes.Any(node => NamesGainMap(node) || xmp.Text(node).EndsWith(":aux:hdrgainmap")))
            && !xmp.Nodes.Any(IsDirectory) && !metadata.Segments.Any(segment => MpfIndex.Is(segment) && MpfIndex.Pictures(segment).Any());
    }

    /// <summary>The parameters of Adobe's and Google's gain maps, or of Apple's.</summary>
    public static bool NamesGainMap(XmpNode node) => node.Prefix is "hdrgm" or "HDRGainMap" or "HDRToneMap";

    /// <summary>Makes a directory list only the parts that remain. Returns whether it lost a picture other than the gain map.</summary>
    private static bool Relist(XmpPacket xmp, XmpNode directory, IReadOnlyList<(JpegTrailerPart Old, long Length)> kept)
    {
        (bool listsAny, bool losesPicture) = (false, false);
        foreach ((XmpNode length, JpegTrailerKind kind) in Items(xmp, directory))
        {
            double? stated = xmp.Number(length);
            (JpegTrailerPart old, long now) =
                kept.FirstOrDefault(part => kind == JpegTrailerKind.Picture ? part.Old.Length == stated : part.Old.Kind == kind);
            (listsAny, losesPicture) = (listsAny || now > 0, losesPicture || (now == 0 && kind == JpegTrailerKind.Picture));
            if (now == 0)
            {
                xmp.Remove(length.Item);
            }
            else if (now != old.Length)
            {
                // A stated length may take in padding, which stays.
                xmp.Set(length, now + Math.Max((stated ?? 0) - old.Length, 0));
            }
        }

        if (!listsAny)
        {
            xmp.Remove(directory);
        }

        return losesPicture;
    }

    private static bool IsIsoGainMap(JpegSegment segment) => segment.Has(JpegSegment.App2, "urn:iso:std:iso:ts:21496:-1\0"u8);

    private static bool NamesVideo(XmpNode node) => node.Prefix is "GCamera" or "Camera"
        && (node.LocalName.StartsWith("MotionPhoto", StringComparison.Ordinal)
            || node.LocalName.StartsWith("MicroVideo", StringComparison.Ordinal));

    private static bool IsDirectory(XmpNode node) => node.Name is "Container:Directory" or "GContainer:Directory";

    /// <summary>The length of each item of Google's directory but the main picture. Readers add the lengths up to find an item.</summary>
    private static IEnumerable<(XmpNode Length, JpegTrailerKind Kind)> Items(XmpPacket xmp, XmpNode directory) =>
        from item in directory.Descendants()
        let length = item.Children.FirstOrDefault(child => child.LocalName == "Length")
        let semantic = xmp.Text(item.Field("Semantic")).ToString()
        where xmp.Number(length) > 0 && semantic != "Primary"
        select (length, semantic == "GainMap" ? JpegTrailerKind.GainMap
            : xmp.Text(item.Field("Mime")).StartsWith("video/") ? JpegTrailerKind.Video
            : JpegTrailerKind.Picture);
}
