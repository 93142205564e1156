using System.Numerics;
using JpegIntDct.TestImages;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.PixelFormats;

if (args is not [string folder])
{
    Console.Error.WriteLine("usage: Generator FOLDER");
    return 1;
}

Directory.CreateDirectory(folder);
Save("landscape", 480, 320, PngColorType.Rgb, (x, y) => new Vector4(Landscape.Pixel(x, y, 320), 1));
Save("screenshot", 240, 136, PngColorType.Rgb, (x, y) => new Vector4(Screenshot.Pixel(x, y), 1));
Save("alpha", 96, 64, PngColorType.RgbWithAlpha, (x, y) => new Vector4(Landscape.Pixel(x, y, 64), Vignette(x, y)));
Save("grey", 161, 107, PngColorType.Grayscale, (x, y) => new Vector4(Landscape.Pixel(x, y, 107), 1));
Save("16-bit", 96, 64, PngColorType.Rgb, (x, y) => new Vector4(Landscape.Pixel(x, y, 64), 1), PngBitDepth.Bit16);
return 0;

static float Vignette(int x, int y) => 3 * (1 - new Vector2((x - 47.5f) / 48, (y - 31.5f) / 32).Length());

void Save(string name, int width, int height, PngColorType type, Func<int, int, Vector4> paint, PngBitDepth depth = PngBitDepth.Bit8)
{
    using var image = new Image<Rgba64>(width, height);
    for (int i = 0; i < width * height; i++)
    {
        image[i % width, i / width] = new Rgba64(paint(i % width, i / width));
    }

    image.Save(Path.Combine(folder, $"{name}.png"), new PngEncoder
    {
        ColorType = type,
        BitDepth = depth,
        CompressionLevel = PngCompressionLevel.BestCompression,
        FilterMethod = PngFilterMethod.Adaptive,
        ChunkFilter = PngChunkFilter.ExcludeAll,
    });
}
