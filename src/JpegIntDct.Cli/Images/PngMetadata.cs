using System.IO.Compression;
using System.Text;

namespace JpegIntDct.Cli;

/// <summary>Moves the ICC profile, Exif, XMP, comments and density between PNG's chunks and JPEG's segments, byte for byte.</summary>
internal static class PngMetadata
{
    private const string XmpKeyword = "XML:com.adobe.xmp", CommentKeyword = "Comment";

    /// <summary>Adds what a chunk holds, if it is metadata. The density is the <see cref="Container"/>'s to give.</summary>
    /// <exception cref="InvalidDataException">The chunk is damaged.</exception>
    public static JpegMetadata With(this JpegMetadata metadata, PngChunk chunk, JpegLimits limits)
    {
        ReadOnlySpan<byte> data = chunk.Data.Span;
        if (chunk.Type == "eXIf")
        {
            return metadata.WithExif(data.StartsWith("Exif\0\0"u8) ? data[6..] : data);
        }

        string keyword = chunk.Type is "iCCP" or "tEXt" or "zTXt" or "iTXt" ? Encoding.Latin1.GetString(TakeText(ref data)) : "";
        if (chunk.Type != "iCCP" && keyword is not (XmpKeyword or CommentKeyword))
        {
            return metadata;
        }

        byte[] value = Value(chunk.Type, data, limits);
        return chunk.Type == "iCCP" ? metadata.WithIccProfile(value)
            : keyword == XmpKeyword ? metadata.WithXmp(value)
            : new JpegMetadata([.. metadata.Segments, new JpegSegment(JpegSegment.Comment, value)]);
    }

    public static IEnumerable<PngChunk> ToChunks(JpegMetadata metadata)
    {
        if (metadata.IccProfile is { IsEmpty: false } profile)
        {
            yield return new PngChunk("iCCP", (byte[])[.. "ICC profile\0\0"u8, .. Deflate(profile.Span)]);
        }

        if (metadata.Density is JpegDensity density)
        {
            (long x, long y) = Densities.PerMetre(density);
            byte unit = density.Unit == JpegDensityUnit.None ? (byte)0 : (byte)1;
            yield return new PngChunk("pHYs", (byte[])[.. PngChunk.BigEndian(x), .. PngChunk.BigEndian(y), unit]);
        }

        if (metadata.Exif is { IsEmpty: false } exif)
        {
            yield return new PngChunk("eXIf", exif);
        }

        if (metadata.Xmp is { IsEmpty: false } xmp)
        {
            yield return Text(XmpKeyword, xmp.Span);
        }

        foreach (string comment in metadata.Comments)
        {
            yield return Text(CommentKeyword, Encoding.UTF8.GetBytes(comment.Replace("\0", "")));
        }
    }

    /// <summary>UTF-8 text, with no compression and no language.</summary>
    private static PngChunk Text(string keyword, ReadOnlySpan<byte> text) =>
        new("iTXt", (byte[])[.. Encoding.Latin1.GetBytes(keyword), 0, 0, 0, 0, 0, .. text]);

    /// <summary>What follows a keyword: perhaps a compression flag, a method and two names, and then the value.</summary>
    private static byte[] Value(string type, ReadOnlySpan<byte> data, JpegLimits limits)
    {
        if (type == "tEXt")
        {
            return data.ToArray();
        }

        if (data.Length < 2)
        {
            throw new InvalidDataException();
        }

        if (type != "iTXt")
        {
            return Inflate(data[1..], limits);
        }

        ReadOnlySpan<byte> text = data[2..];
        TakeText(ref text);
        TakeText(ref text);
        return data[0] == 0 ? text.ToArray() : Inflate(text, limits);
    }

    private static ReadOnlySpan<byte> TakeText(ref ReadOnlySpan<byte> data)
    {
        ReadOnlySpan<byte> text = data.IndexOf((byte)0) is >= 0 and int end ? data[..end] : throw new InvalidDataException();
        data = data[(text.Length + 1)..];
        return text;
    }

    private static byte[] Inflate(ReadOnlySpan<byte> deflated, JpegLimits limits)
    {
        using var inflater = new ZLibStream(new MemoryStream(deflated.ToArray()), CompressionMode.Decompress);
        using var whole = new MemoryStream();
        Span<byte> piece = stackalloc byte[4096];
        for (int count; (count = inflater.Read(piece)) > 0;)
        {
            limits.CheckMetadata(whole.Length + count, 0);
            whole.Write(piece[..count]);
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
