namespace JpegIntDct.Cli;

/// <summary>The file formats that the tool reads. It writes all but TIFF and WebP.</summary>
internal enum ImageKind
{
    Jpeg,
    Pnm,
    Png,
    Bmp,
    Gif,
    Targa,
    Tiff,
    WebP,
}

internal static class ImageKinds
{
    public static ImageKind? OfPath(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".jpg" or ".jpeg" or ".jpe" or ".jfif" => ImageKind.Jpeg,
        ".pnm" or ".ppm" or ".pgm" or ".pbm" => ImageKind.Pnm,
        ".png" => ImageKind.Png,
        ".bmp" => ImageKind.Bmp,
        ".gif" => ImageKind.Gif,
        ".tga" => ImageKind.Targa,
        ".tif" or ".tiff" => ImageKind.Tiff,
        ".webp" => ImageKind.WebP,
        _ => null,
    };

    /// <summary>The format that a file's first bytes show.</summary>
    public static ImageKind? OfContent(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xD8 or 0xD9, ..] => ImageKind.Jpeg,
        [(byte)'P', >= (byte)'1' and <= (byte)'6', ..] => ImageKind.Pnm,
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => ImageKind.Png,
        [(byte)'B', (byte)'M', ..] => ImageKind.Bmp,
        [(byte)'G', (byte)'I', (byte)'F', (byte)'8', ..] => ImageKind.Gif,
        [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] => ImageKind.Tiff,
        [(byte)'R', (byte)'I', (byte)'F', (byte)'F', _, _, _, _, (byte)'W', (byte)'E', (byte)'B', (byte)'P', ..] => ImageKind.WebP,
        _ when TargaReader.IsHeader(head) => ImageKind.Targa,
        _ => null,
    };

    /// <summary>Whether <c>decode</c> can write the format.</summary>
    public static bool IsWritten(this ImageKind kind) => kind is not (ImageKind.Jpeg or ImageKind.Tiff or ImageKind.WebP);

    /// <summary>Refuses an output whose name promises another format.</summary>
    public static void RefuseOtherThanJpeg(string output, string verb)
    {
        if (OfPath(output) is ImageKind named and not ImageKind.Jpeg)
        {
            throw new ToolException("write", output, $"its name says {named.Name()}, and {verb} writes JPEG.");
        }
    }

    public static string Name(this ImageKind kind) =>
        kind is ImageKind.Targa or ImageKind.WebP ? kind.ToString() : kind.ToString().ToUpperInvariant();
}
