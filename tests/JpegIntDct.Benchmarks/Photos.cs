using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace JpegIntDct.Benchmarks;

/// <summary>The photographs in the folder that JPEGINT_CORPUS names, and other shapes of them.</summary>
internal static class Photos
{
    public static PixelImage[] Large => field ??= In(Environment.GetEnvironmentVariable("JPEGINT_PHOTOS") ?? "large");

    public static string Corpus =>
        Environment.GetEnvironmentVariable("JPEGINT_CORPUS")
            ?? throw new DirectoryNotFoundException("Set JPEGINT_CORPUS to a folder with PNG photographs in large/.");

    public static PixelImage[] In(string folder) => [.. Directory.GetFiles(Path.Combine(Corpus, folder), "*.png").Order().Select(Load)];

    /// <summary>Squares from along each photograph's diagonal: too many for the branch predictor to learn by heart.</summary>
    public static PixelImage[] Squares(int side, int each) =>
    [
        .. Large.SelectMany(photo => Enumerable.Range(0, each).Select(
            i => Tile(photo, side, side, (photo.Width - side) * i / each, (photo.Height - side) * i / each))),
    ];

    /// <summary>A window on the photograph, repeated without end.</summary>
    public static PixelImage Tile(PixelImage photo, int width, int height, int left = 0, int top = 0)
    {
        byte[] pixels = new byte[3 * width * height];
        for (int y = 0; y < height; y++)
        {
            for (int x = 0, count; x < width; x += count)
            {
                int from = (left + x) % photo.Width;
                count = Math.Min(width - x, photo.Width - from);
                Array.Copy(photo.Pixels, ((top + y) % photo.Height * photo.Stride) + (3 * from), pixels, 3 * ((y * width) + x), 3 * count);
            }
        }

        return new PixelImage(pixels, width, height, PixelFormat.Rgb24);
    }

    public static PixelImage[] As<TPixel>(PixelFormat format)
        where TPixel : unmanaged, IPixel<TPixel> => [.. Large.Select(photo =>
        {
            using Image<TPixel> image = Image.WrapMemory<Rgb24>(photo.Pixels.AsMemory(), photo.Width, photo.Height).CloneAs<TPixel>();
            return Copy(image, format);
        })];

    public static PixelImage Load(string path)
    {
        using var image = Image.Load<Rgb24>(path);
        return Copy(image, PixelFormat.Rgb24);
    }

    public static PixelImage Copy<TPixel>(Image<TPixel> image, PixelFormat format)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        byte[] pixels = new byte[image.Width * image.Height * format.BytesPerPixel()];
        image.CopyPixelDataTo(pixels);
        return new PixelImage(pixels, image.Width, image.Height, format);
    }
}
