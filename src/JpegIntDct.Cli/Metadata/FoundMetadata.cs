using System.Text;

namespace JpegIntDct.Cli;

/// <summary>The parts of a file's metadata that a <see cref="MetadataUse"/> can want apart.</summary>
internal enum MetadataPart
{
    Colors,
    Exif,
    Other,
}

/// <summary>Collects the metadata of a file that is not a JPEG, as its reader comes upon it, and makes JPEG segments of it.</summary>
internal sealed class FoundMetadata(ImageKind kind, ImageReadOptions options)
{
    private const byte App13 = 0xED, CommentMarker = 0xFE;
    private const int MostNamed = 12;

    private readonly List<(string Keyword, string Text)> _texts = [];
    private readonly List<JpegSegment> _comments = [];
    private readonly List<string> _leftOut = [];
    private long _bytes;

    public List<JpegWarning> Warnings { get; } = [];

    public JpegDensity? Density { get; set; }

    public ReadOnlyMemory<byte> Profile { get; set; }

    /// <summary>What describes the colours if there is no <see cref="Profile"/>.</summary>
    public ColorTags? Colors { get; set; }

    /// <summary>Some writers put JPEG's signature before it.</summary>
    public ReadOnlyMemory<byte> Exif { get; set => field = value.Span.StartsWith("Exif\0\0"u8) ? value[6..] : value; }

    public ReadOnlyMemory<byte> Xmp { get; set; }

    public ReadOnlyMemory<byte> Iptc { get; set; }

    /// <summary>Photoshop's image resources, which may hold IPTC.</summary>
    public ReadOnlyMemory<byte> Photoshop { get; set; }

    public bool HasRgbProfile => IccProfiles.IsFor(Profile.Span, "RGB "u8);

    public bool Wants(MetadataPart part) => options.Metadata switch
    {
        MetadataUse.All => true,
        MetadataUse.Strip => part != MetadataPart.Other,
        MetadataUse.LikeCjpeg => part == MetadataPart.Colors && kind == ImageKind.Png,
        _ => false,
    };

    /// <summary>Reads an item if it is wanted. One that is damaged or too large is left out, with a warning.</summary>
    public void Try(string name, MetadataPart part, Action read)
    {
        try
        {
            if (Wants(part))
            {
                read();
            }
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException or FormatException or ArgumentException)
        {
            string reason = failure is ArgumentException ? "too large for a JPEG" : "damaged";
            Warn(JpegWarningKind.DataDropped, $"The {kind.Name()}'s {name} is {reason}, and is left out.");
        }
    }

    /// <summary>A file can repeat its damage without end, so each warning is given once, and only the first few.</summary>
    public void Warn(JpegWarningKind warningKind, string message)
    {
        var warning = new JpegWarning(warningKind, message);
        if (Warnings.Count < MostNamed && !Warnings.Contains(warning))
        {
            Warnings.Add(warning);
        }
    }

    /// <summary>Records an item that a JPEG has no place for, to be named in a notice.</summary>
    public void LeaveOut(string name) => _leftOut.Add(name);

    /// <summary>Holds the metadata that is unpacked or copied to the limit.</summary>
    public void Count(long bytes) => options.CheckMetadata(_bytes += bytes);

    /// <summary>Adds text under one of PNG's keywords.</summary>
    public void AddText(string keyword, string text)
    {
        if (text.Length > 0)
        {
            _texts.Add((keyword, text));
        }
    }

    public void AddComment(byte[] text) => _comments.Add(new JpegSegment(CommentMarker, text));

    /// <summary>The metadata for pixels of this format.</summary>
    public JpegMetadata ToMetadata(PixelFormat format, Action<string> notice)
    {
        options.CheckMetadata((long)Profile.Length + Exif.Length + Xmp.Length + Iptc.Length + Photoshop.Length);
        PlaceTexts();
        var metadata = new JpegMetadata([.. PhotoshopSegments(), .. _comments]);
        if (Exif.Span is [(byte)'I', (byte)'I', 42, 0, _, _, _, _, ..] or [(byte)'M', (byte)'M', 0, 42, _, _, _, _, ..])
        {
            metadata = metadata.WithExif(Exif.Span);
        }
        else if (!Exif.IsEmpty)
        {
            Warn(JpegWarningKind.DataDropped, $"The {kind.Name()}'s Exif is damaged, and is left out.");
        }

        Try("colour profile", MetadataPart.Colors, () => metadata = metadata.WithIccProfile(ProfileFor(format)));
        Try("XMP", MetadataPart.Other, () => metadata = metadata.WithXmp(Xmp.Span.TrimEnd((byte)0)));
        Try("IPTC", MetadataPart.Other, () => metadata = Iptc.IsEmpty ? metadata : metadata.WithIptc(Iptc.Span));
        if (options.Metadata == MetadataUse.All && _leftOut.Count > 0)
        {
            string[] names = [.. _leftOut.Distinct()];
            notice($"Left out, since a JPEG has no place for it: the {kind.Name()}'s {string.Join(", ", names.Take(MostNamed))}" +
                (names.Length > MostNamed ? $" and {names.Length - MostNamed} more." : "."));
        }

        // JFIF alone gets the density, so that Exif stays as it was.
        return Density is not null && (options.Metadata, kind) is (MetadataUse.All, _) or (MetadataUse.LikeCjpeg, ImageKind.Bmp)
            ? new JpegMetadata([.. JpegMetadata.Empty.WithDensity(Density).Segments, .. metadata.Segments])
            : metadata;
    }

    private ReadOnlySpan<byte> ProfileFor(PixelFormat format) =>
        Profile.IsEmpty ? Colors?.ToProfile(format.IsGray(), LeaveOut)
            ?? (options.StatesSrgb ? Colors?.DeclaredSrgb(format.IsGray()) : null)
        : format.HasAlpha() && IccProfiles.IsFor(Profile.Span, "GRAY"u8) ? ColorTags.WidenToRgb(Profile.Span)
        : Profile.Span;

    /// <summary>Text goes into XMP where that has a property for it, and otherwise into a comment that starts with its keyword.</summary>
    private void PlaceTexts()
    {
        var xmp = new XmpTexts(Xmp.Span);
        foreach ((string keyword, string text) in _texts.Where(item => !xmp.TryAdd(item.Keyword, item.Text)))
        {
            byte[] comment = Encoding.UTF8.GetBytes(keyword == "Comment" ? text : $"{keyword}: {text}");
            if (comment.Length <= JpegSegment.MaxLength)
            {
                AddComment(comment);
            }
            else
            {
                LeaveOut($"long text '{keyword}'");
            }
        }

        Xmp = xmp.ToPacket() ?? Xmp;
    }

    /// <summary>The resources run on from segment to segment.</summary>
    private IEnumerable<JpegSegment> PhotoshopSegments()
    {
        byte[] signature = [.. "Photoshop 3.0\0"u8];
        return Photoshop.ToArray().Chunk(JpegSegment.MaxLength - signature.Length)
            .Select(part => new JpegSegment(App13, (byte[])[.. signature, .. part]));
    }
}
