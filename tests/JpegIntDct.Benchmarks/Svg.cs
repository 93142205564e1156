using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.PixelFormats;

namespace JpegIntDct.Benchmarks;

/// <summary>Parts of the manual's pictures.</summary>
internal static class Svg
{
    public static string Page(int width, int height, List<string> parts) => $"""
        <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="sans-serif" font-size="12">
        <rect width="100%" height="100%" fill="white"/>
        {string.Join('\n', parts)}
        </svg>

        """;

    /// <summary>RGB pixels, each as a square.</summary>
    public static string Enlarged(PixelImage image, int x, int y, int zoom)
    {
        using var window = Image.LoadPixelData<Rgb24>(image.Pixels, image.Width, image.Height);
        using var png = new MemoryStream();
        window.Save(png, new PngEncoder { CompressionLevel = PngCompressionLevel.BestCompression });
        return $"""<image x="{x}" y="{y}" width="{image.Width * zoom}" height="{image.Height * zoom}" style="image-rendering:pixelated" """
            + $"""href="data:image/png;base64,{Convert.ToBase64String(png.ToArray())}"/>""";
    }
}
