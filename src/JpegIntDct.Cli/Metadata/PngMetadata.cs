using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace JpegIntDct.Cli;

/// <summary>Moves metadata between PNG's chunks and JPEG's segments. Profiles, Exif, XMP and IPTC go byte for byte.</summary>
internal static class PngMetadata
{
    private const string XmpKeyword = "XML:com.adobe.xmp", CommentKeyword = "Comment";

    /// <summary>ImageMagick, GIMP and ExifTool keep other formats' metadata as hexadecimal text, under keywords that start so.</summary>
    private const string RawKeyword = "Raw profile type ";

    public static void Read(IEnumerable<PngChunk> chunks, FoundMetadata found, bool takesColorTags)
    {
        // Text comes first, so that a standard chunk replaces a raw profile of the same kind.
        foreach (PngChunk chunk in chunks.OrderBy(chunk => chunk.Type is "iCCP" or "eXIf"))
        {
            string name = $"{chunk.Type} chunk";
            switch (chunk.Type)
            {
                case "iCCP":
                    found.Try(name, MetadataPart.Colors, () => found.Profile = Value(chunk, found));
                    break;
                case "gAMA" or "cHRM" or "cICP" or "sRGB" when takesColorTags:
                    found.Try(name, MetadataPart.Colors, () => (found.Colors ??= new ColorTags()).Add(chunk));
                    break;
                case "eXIf":
                    found.Try(name, MetadataPart.Exif, () => found.Exif = chunk.Data);
                    break;
                case "tEXt" or "zTXt" or "iTXt":
                    ReadText(chunk, found, takesColorTags);
                    break;
                case "pHYs" when chunk.Data.Length == 9:
                    (long x, long y) = (chunk.NumberAt(0), chunk.NumberAt(4));
                    found.Density = chunk.Data.Span[8] == 0 ? Densities.FromRatio(x, y) : Densities.FromPerMetre(x, y);
                    break;
                case not ("IHDR" or "PLTE" or "IDAT" or "tRNS" or "acTL" or "fcTL" or "fdAT") when !IsAboutTheFile(chunk.Type):
                    found.LeaveOut(name);
                    break;
            }
        }
    }

    public static IEnumerable<PngChunk> ToChunks(JpegMetadata metadata, int channels)
    {
        // A grey profile that was widened to RGB goes back only into a grey PNG.
        PngChunk[] original = ColorTags.ChunksIn(metadata.IccProfile.Span);
        List<PngChunk> chunks = original.Length > 0 && (channels <= 2 || original[0].Type != "iCCP") ? [.. original]
            : metadata.IccProfile.IsEmpty ? []
            : [ProfileChunk(metadata.IccProfile.Span)];
        if (metadata.Density is JpegDensity density)
        {
            (long x, long y) = Densities.PerMetre(density);
            byte unit = density.Unit == JpegDensityUnit.None ? (byte)0 : (byte)1;
            chunks.Add(new PngChunk("pHYs", (byte[])[.. PngChunk.BigEndian(x), .. PngChunk.BigEndian(y), unit]));
        }

        if (metadata.Exif is { IsEmpty: false } exif)
        {
            chunks.Add(new PngChunk("eXIf", exif));
        }

        if (metadata.Xmp is { IsEmpty: false } xmp)
        {
            chunks.Add(Text(XmpKeyword, xmp.Span));
        }

        if (metadata.Iptc is { IsEmpty: false } iptc)
        {
            string lines = string.Join('\n', Convert.ToHexStringLower(iptc.Span).Chunk(72).Select(line => new string(line)));
            byte[] text = Encoding.ASCII.GetBytes($"\niptc\n{iptc.Length,8}\n{lines}\n");
            chunks.Add(new PngChunk("zTXt", (byte[])[.. Encoding.ASCII.GetBytes($"{RawKeyword}iptc"), 0, 0, .. Deflate(text)]));
        }

        return [.. chunks, .. metadata.Comments.Select(comment => Text(CommentKeyword, Encoding.UTF8.GetBytes(comment.Replace("\0", ""))))];
    }

    /// <summary>Whether the profile is a grey one, or was widened from one.</summary>
    public static bool HasGrayProfile(JpegMetadata metadata) =>
        IccProfiles.IsFor(metadata.IccProfile.Span, "GRAY"u8) || ColorTags.ChunksIn(metadata.IccProfile.Span) is [{ Type: "iCCP" }];

    public static PngChunk ProfileChunk(ReadOnlySpan<byte> profile) => new("iCCP", (byte[])[.. "ICC profile\0\0"u8, .. Deflate(profile)]);

    /// <summary>
    /// Hints for a PNG decoder, the times at which the file was saved, and ImageMagick's notes on the file's other chunks.
    /// </summary>
    private static bool IsAboutTheFile(string name) =>
        name is "bKGD" or "hIST" or "sBIT" or "sPLT" or "iDOT" or "tIME" || name.Split(':') is ["date" or "png" or "icc", _, ..];

    /// <summary>PNG's registered keywords and two common ones, or null. ImageMagick writes some in lower case.</summary>
    private static string? StandardKeyword(string keyword) => keyword switch
    {
        "Title" or "Author" or "Description" or "Copyright" or "Creation Time" or "Software" or "Disclaimer" or "Warning" or "Source"
            or "Collection" or "Artist" or "Keywords" => keyword,
        "title" or "author" or "description" or "copyright" or "artist" or "keywords" => char.ToUpperInvariant(keyword[0]) + keyword[1..],
        _ => null,
    };

    private static void ReadText(PngChunk chunk, FoundMetadata found, bool takesColorTags)
    {
        string keyword = Encoding.Latin1.GetString(chunk.Data.Span[..Math.Min(chunk.Data.Length, 80)]).Split('\0')[0];
        string? raw = keyword.StartsWith(RawKeyword, StringComparison.Ordinal) ? keyword[RawKeyword.Length..].ToLowerInvariant() : null;
        MetadataPart part = raw switch
        {
            "exif" or "app1" => MetadataPart.Exif,
            "icc" or "icm" when takesColorTags => MetadataPart.Colors,
            _ => MetadataPart.Other,
        };
        found.Try($"{chunk.Type} chunk", part, () =>
        {
            byte[] value = Value(chunk, found);
            if (raw is not null)
            {
                ReadRawProfile(raw, Unhex(value), found);
            }
            else if (keyword == XmpKeyword)
            {
                found.Xmp = value;
            }
            else if (keyword is CommentKeyword or "comment")
            {
                found.AddComment(value);
            }
            else if (StandardKeyword(keyword) is string standard)
            {
                found.AddText(standard, (System.Text.Unicode.Utf8.IsValid(value) ? Encoding.UTF8 : Encoding.Latin1).GetString(value));
            }
            else if (!IsAboutTheFile(keyword))
            {
                found.LeaveOut($"text '{keyword}'");
            }
        });
    }

    private static void ReadRawProfile(string kind, byte[] data, FoundMetadata found)
    {
        ReadOnlySpan<byte> xmpSignature = "http://ns.adobe.com/xap/1.0/\0"u8, photoshopSignature = "Photoshop 3.0\0"u8;
        bool isXmpSegment = data.AsSpan().StartsWith(xmpSignature);
        data = data.AsSpan().StartsWith(photoshopSignature) ? data[photoshopSignature.Length..] : data;
        switch (kind)
        {
            case "xmp" or "app1" when kind == "xmp" || isXmpSegment:
                found.Xmp = found.Xmp.IsEmpty ? data.AsMemory(isXmpSegment ? xmpSignature.Length : 0) : found.Xmp;
                break;
            case "exif" or "app1":
                found.Exif = data;
                break;
            case "iptc" or "8bim" when data.AsSpan().StartsWith("8BIM"u8):
                found.Photoshop = data;
                break;
            case "iptc":
                found.Iptc = data;
                break;
            case "icc" or "icm":
                found.Profile = data;
                break;
            default:
                found.LeaveOut($"raw profile '{kind}'");
                break;
        }
    }

    /// <summary>
    /// A raw profile is a line break, its name on a line, its length in bytes on a line, and lines of hexadecimal digits.
    /// </summary>
    private static byte[] Unhex(byte[] text)
    {
        string[] lines = Encoding.Latin1.GetString(text).Split('\n', 4);
        string digits = lines.Length == 4 ? string.Concat(lines[3].Where(char.IsAsciiHexDigit)) : throw new InvalidDataException();
        return int.TryParse(lines[2], CultureInfo.InvariantCulture, out int length) && length >= 0 && length <= digits.Length / 2
            ? Convert.FromHexString(digits.AsSpan(0, 2 * length))
            : throw new InvalidDataException();
    }

    /// <summary>UTF-8 text, with no compression and no language.</summary>
    private static PngChunk Text(string keyword, ReadOnlySpan<byte> text) =>
        new("iTXt", (byte[])[.. Encoding.Latin1.GetBytes(keyword), 0, 0, 0, 0, 0, .. text]);

    /// <summary>A keyword is followed by the value, and before that perhaps by a compression flag, a method and two names.</summary>
    private static byte[] Value(PngChunk chunk, FoundMetadata found) => (chunk.Type, AfterText(chunk.Data.Span).ToArray()) switch
    {
        ("tEXt", byte[] text) => text,
        ("iTXt", [0, _, .. byte[] rest]) => AfterText(AfterText(rest)).ToArray(),
        ("iTXt", [_, _, .. byte[] rest]) => Inflate(AfterText(AfterText(rest)).ToArray(), found),
        (not "iTXt", [_, .. byte[] deflated]) when deflated.Length > 0 => Inflate(deflated, found),
        _ => throw new InvalidDataException(),
    };

    private static ReadOnlySpan<byte> AfterText(ReadOnlySpan<byte> data) =>
        data.IndexOf((byte)0) is >= 0 and int end ? data[(end + 1)..] : throw new InvalidDataException();

    private static byte[] Inflate(byte[] deflated, FoundMetadata found)
    {
        using var inflater = new ZLibStream(new MemoryStream(deflated), CompressionMode.Decompress);
        using var whole = new MemoryStream();
        byte[] piece = new byte[4096];
        for (int count; (count = inflater.Read(piece)) > 0;)
        {
            found.Count(count);
            whole.Write(piece, 0, count);
        }

        return whole.ToArray();
    }

    private static byte[] Deflate(ReadOnlySpan<byte> bytes)
    {
        using var deflated = new MemoryStream();
        using (var deflater = new ZLibStream(deflated, CompressionLevel.Optimal))
        {
            deflater.Write(bytes);
        }

        return deflated.ToArray();
    }
}
