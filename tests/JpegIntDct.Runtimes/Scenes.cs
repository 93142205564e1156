namespace JpegIntDct.Runtimes;

/// <summary>Pictures and damage made in integers alone, so that every runtime starts from the same bytes.</summary>
internal static class Scenes
{
    /// <summary>Smooth ramps with grain, a flat saturated patch, and a strip of black and white noise, which makes the DCT clip.</summary>
    public static PixelImage Make(int width, int height, PixelFormat format = PixelFormat.Rgb24, bool isHarsh = true)
    {
        (int channels, int size) = (format.Channels(), format.BytesPerSample());
        byte[] pixels = new byte[width * height * channels * size];
        uint seed = 1;
        for (int i = 0; i < pixels.Length / size; i++)
        {
            (int c, int x, int y) = (i % channels, i / channels % width, i / channels / width);
            int ramp = 40 + Math.Abs((((x * (c + 2)) + (y * (5 - c))) % 320) - 160) + Next(ref seed, 12);
            int value = !isHarsh ? ramp : y > height - 10 ? 255 * Next(ref seed, 2) : x < 20 && y < 20 ? 255 * (c & 1) : ramp;
            pixels[size * i] = (byte)Next(ref seed, 256);
            pixels[(size * i) + size - 1] = (byte)value;
        }

        return new PixelImage(pixels, width, height, format);
    }

    /// <summary>Overwrites a few bytes, from the tables on.</summary>
    public static byte[] Damage(byte[] file, uint seed)
    {
        byte[] damaged = [.. file];
        for (int i = 0; i < 4; i++)
        {
            damaged[24 + Next(ref seed, file.Length - 24)] = (byte)Next(ref seed, 256);
        }

        return damaged;
    }

    public static int Next(ref uint seed, int count) => (int)(((seed = (seed * 1664525) + 1013904223) >> 8) % count);
}
