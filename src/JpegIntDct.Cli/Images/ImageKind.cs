namespace JpegIntDct.Cli;

/// <summary>The file formats that the tool reads and writes.</summary>
internal enum ImageKind
{
    Jpeg,
    Pnm,
    Png,
    Bmp,
    Gif,
    Targa,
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
        _ => null,
    };

    /// <summary>The format that a file's first bytes show. Targa has no signature, and is known only when it has no ID field.</summary>
    public static ImageKind? OfContent(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xD8 or 0xD9, ..] => ImageKind.Jpeg,
        [(byte)'P', >= (byte)'1' and <= (byte)'6', ..] => ImageKind.Pnm,
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => ImageKind.Png,
        [(byte)'B', (byte)'M', ..] => ImageKind.Bmp,
        [(byte)'G', (byte)'I', (byte)'F', (byte)'8', ..] => ImageKind.Gif,
        [0, 1, 1 or 9, ..] or [0, 0, 2 or 3 or 10 or 11, 0, 0, 0, 0, ..] => ImageKind.Targa,
        _ => null,
    };

    /// <summary>Refuses an output whose name promises another format.</summary>
    public static void RefuseOtherThanJpeg(string output, string verb)
    {
        if (OfPath(output) is ImageKind named and not ImageKind.Jpeg)
        {
            throw Failure.Cannot("write", output, $"its name says {named.Name()}, and {verb} writes JPEG.");
        }
    }

    public static string Name(this ImageKind kind) => kind == ImageKind.Targa ? "Targa" : kind.ToString().ToUpperInvariant();
}
