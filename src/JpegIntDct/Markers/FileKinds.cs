namespace JpegIntDct.Markers;

/// <summary>Says what a file that is not a JPEG looks like.</summary>
internal static class FileKinds
{
    /// <summary>How many bytes <see cref="Guess"/> wants.</summary>
    public const int SignatureLength = 12;

    public static InvalidJpegException NotJpeg(ReadOnlySpan<byte> start) => new(
        start.IsEmpty ? "This is not a JPEG file: it is empty."
        : Guess(start) is { } kind ? $"This is not a JPEG file: it looks like {kind}."
        : $"This is not a JPEG file: it starts with {Convert.ToHexString(start[..Math.Min(start.Length, 4)])}, not FFD8.",
        0);

    public static string? Guess(ReadOnlySpan<byte> start) => start switch
    {
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => "PNG",
        [0xFF, 0x0A, ..] => "JPEG XL",
        [0xFF, 0x4F, 0xFF, 0x51, ..] => "JPEG 2000",
        [(byte)'I', (byte)'I', 0xBC, ..] => "JPEG XR",
        [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] => "TIFF",
        [(byte)'P', >= (byte)'1' and <= (byte)'7', <= (byte)' ' or (byte)'#', ..] => "PNM",
        _ when Has(start, 0, "RIFF"u8) && Has(start, 8, "WEBP"u8) => "WebP",
        _ when Has(start, 4, "JXL "u8) => "JPEG XL",
        _ when Has(start, 4, "jP  "u8) => "JPEG 2000",
        _ when Has(start, 4, "ftypavi"u8) => "AVIF",
        _ when Has(start, 4, "ftyphe"u8) || Has(start, 4, "ftypmif1"u8) || Has(start, 4, "ftypmsf1"u8) => "HEIC",
        _ when Has(start, 4, "ftyp"u8) => "an MP4 or QuickTime video",
        _ when Has(start, 0, "GIF8"u8) => "GIF",
        _ when Has(start, 0, "%PDF"u8) => "PDF",
        _ when Has(start, 0, "BM"u8) => "BMP",
        _ when Has(start, 0, "<"u8) => "HTML or XML",
        _ => null,
    };

    private static bool Has(ReadOnlySpan<byte> start, int at, ReadOnlySpan<byte> text) =>
        start.Length >= at && start[at..].StartsWith(text);
}
