using JpegIntDct.Plumbing;

namespace JpegIntDct.Tests.Lossless;

/// <summary>Kinds of content that take different paths through the lossless coder.</summary>
public enum Content
{
    Photo,
    Noise,
    Flat,
    Text,
    Mixed,
    Extremes,
    Gray,
    Stretched,
}

internal static class Drawings
{
    public static PixelImage Make(
        Content content, int width, int height, PixelFormat format = PixelFormat.Rgb24, int bits = 0, int seed = 1)
    {
        var random = new Random(seed);
        (int channels, bool wide) = (format.Channels(), format.BytesPerSample() == 2);
        bits = bits > 0 ? bits : wide ? 16 : 8;
        int white = (1 << bits) - 1;
        int Photo(int x, int y, int c) =>
            Math.Clamp((((3 * x) + (2 * y) + (x * y / 40) + (c * x / 2)) % 300 * white / 255) +
                random.Next(-white / 50, white / 50) - (white / 20), 0, white);
        int Text(int x, int y, int c) => x % 23 > 14 || y % 13 > 6
            ? white
            : ((((x % 5 * 7) + (y % 13 * (1 + (x / 5 % 3)))) % 4 * 60) + (c * (y / 26) * 9)) % 256 * white / 255;

        byte[] pixels = new byte[width * height * format.BytesPerPixel()];
        for (int i = 0, value = 0; i < width * height * channels; i++)
        {
            (int c, int x, int y) = (i % channels, i / channels % width, i / channels / width);
            value = content switch
            {
                Content.Photo => Photo(x, y, c),
                Content.Noise => random.Next(white + 1),
                Content.Flat => (int)((uint)((seed * 977) + (c * (seed % 3) * 50)) % (white + 1)),
                Content.Text => Text(x, y, c),
                Content.Mixed => x < width / 2 ? Text(x, y, c) : Photo(x, y, c),
                Content.Extremes => random.Next(8) == 0 ? random.Next(white + 1) : random.Next(2) * white,
                Content.Gray => c is 1 or 2 ? value : Photo(x, y, c),
                _ => Photo(x, y, c) * 63 / white * white / 63,
            };
            SampleRows.Set(pixels, i, wide, value);
        }

        return new PixelImage(pixels, width, height, format) { BitsPerSample = bits };
    }
}
