namespace JpegIntDct.Cli;

/// <summary>The metadata that goes from a JPEG into a file of another format.</summary>
internal static class CarriedMetadata
{
    private const string XmpSignature = "http://ns.adobe.com/xap/1.0/";

    /// <summary>Tells what the library's rule has dropped so far, and gives the metadata back.</summary>
    public static JpegMetadata Telling(this JpegMetadata metadata, Action<string> notice)
    {
        foreach (JpegWarning dropped in metadata.Notices)
        {
            notice(dropped.Message);
        }

        return metadata;
    }

    /// <summary>A notice that names what a format has no place for; null if it holds everything.</summary>
    public static string? LeftOutOf(ImageKind kind, JpegMetadata metadata)
    {
        // A packet that is too long for a segment is stored as an extension, and is read back as one whole.
        bool isPng = kind == ImageKind.Png, holdsExtension = metadata.Xmp.Length > JpegSegment.MaxLength - XmpSignature.Length - 1;
        IEnumerable<string?> names = (isPng ? metadata.WithIptc([]) : metadata).Segments.Select(segment => segment.Signature switch
        {
            // These say how the JPEG itself is coded.
            "JFIF" or "Adobe" or "JpegIntDct" => null,
            "Exif" => isPng ? null : "Exif",
            "ICC_PROFILE" => isPng ? null : "the colour profile",
            XmpSignature => isPng ? null : "XMP",
            "http://ns.adobe.com/xmp/extension/" => !isPng ? "XMP" : holdsExtension ? null : "extended XMP",
            "Photoshop 3.0" => isPng || metadata.Iptc.IsEmpty ? "Photoshop's resources" : "IPTC",
            _ when segment.MarkerName == "COM" => isPng ? null : "comments",
            string signature => $"{segment.MarkerName} {signature}".TrimEnd(),
        });
        bool losesDensity = metadata.Density is { } density && !isPng && (kind != ImageKind.Bmp || density.Unit == JpegDensityUnit.None);
        return names.Append(losesDensity ? "the density" : null).OfType<string>().Distinct().ToArray() is [_, ..] all
            ? $"Left out of the {kind.Name()} file: {string.Join(", ", all)}."
            : null;
    }
}
