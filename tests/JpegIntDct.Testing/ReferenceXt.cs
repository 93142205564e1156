using System.Globalization;
using System.Text;

namespace JpegIntDct.Testing;

/// <summary>
/// Runs <c>jpeg</c>, the reference program of JPEG XT, from Debian's libjpeg-tools. It only takes files, and its status is 0 even
/// when it fails.
/// </summary>
public static class ReferenceXt
{
    /// <summary>The file that these switches make; null if the program refuses.</summary>
    public static byte[]? Encode(PixelImage image, string switches) =>
        Run(switches, ToPnm(image), out string messages) is { Length: > 0 } file && !messages.Contains("failed", StringComparison.Ordinal)
            ? file
            : null;

    /// <summary>The file's pixels; null if the program fails or warns.</summary>
    public static PixelImage? Decode(byte[] jpeg) =>
        Run("", jpeg, out string messages) is { } pnm && !messages.Contains("failed", StringComparison.Ordinal)
            && !messages.Contains("Warning", StringComparison.Ordinal)
            ? FromPnm(pnm)
            : null;

    public static byte[] ToPnm(PixelImage image) =>
    [
        .. Encoding.ASCII.GetBytes($"P{(image.Format.IsGray() ? 5 : 6)}\n{image.Width} {image.Height}\n{(1 << image.BitsPerSample) - 1}\n"),
        .. image.BitsPerSample > 8 ? SwapBytes(image.Pixels) : image.Pixels,
    ];

    private static PixelImage FromPnm(byte[] pnm)
    {
        string[] fields = Encoding.Latin1.GetString(pnm, 0, Math.Min(pnm.Length, 30)).Split(' ', '\n');
        int[] numbers = [.. fields[1..4].Select(field => int.Parse(field, CultureInfo.InvariantCulture))];
        (int width, int height, int bits) = (numbers[0], numbers[1], int.Log2(numbers[2]) + 1);
        PixelFormat format = Pictures.FormatFor(isGray: fields[0] == "P5", bits);
        byte[] pixels = pnm[^(width * height * format.BytesPerPixel())..];
        return new PixelImage(bits > 8 ? SwapBytes(pixels) : pixels, width, height, format) { BitsPerSample = bits };
    }

    private static byte[] SwapBytes(byte[] samples) => [.. samples.Select((_, i) => samples[i ^ 1])];

    private static byte[]? Run(string switches, byte[] input, out string messages)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("jpegintdct-");
        try
        {
            string source = Path.Combine(folder.FullName, "in"), target = Path.Combine(folder.FullName, "out");
            File.WriteAllBytes(source, input);
            Outside.Run("jpeg", $"{switches} \"{source}\" \"{target}\"", [], out messages);
            return File.Exists(target) ? File.ReadAllBytes(target) : null;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
