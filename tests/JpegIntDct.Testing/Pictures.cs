using System.Security.Cryptography;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace JpegIntDct.Testing;

/// <summary>Pixels to test with.</summary>
public static class Pictures
{
    public static PixelImage Load(string path)
    {
        using var image = Image.Load<Rgb24>(path);
        byte[] pixels = new byte[image.Width * image.Height * 3];
        image.CopyPixelDataTo(pixels);
        return new PixelImage(pixels, image.Width, image.Height, PixelFormat.Rgb24);
    }

    public static PixelImage Noise(int width, int height, PixelFormat format = PixelFormat.Rgb24, int seed = 1)
    {
        byte[] pixels = new byte[width * height * format.BytesPerPixel()];
        new Random(seed).NextBytes(pixels);
        return new PixelImage(pixels, width, height, format);
    }

    /// <summary>
    /// Gradients, hard edges and some grain, so that blocks range from empty to busy. Integers only, so hashes are portable.
    /// </summary>
    public static PixelImage Scene(int width, int height, PixelFormat format = PixelFormat.Rgb24, int seed = 1)
    {
        var random = new Random(seed);
        int size = format.BytesPerPixel();
        byte[] pixels = new byte[width * height * size];
        for (int i = 0; i < pixels.Length; i++)
        {
            int channel = i % size, x = i / size % width, y = i / size / width;
            int ramp = Math.Abs((((x * (channel + 1)) + (y * (3 - channel)) + (40 * seed) + (90 * channel)) & 511) - 255);
            bool busy = ((x / 21) + (y / 13)) % 3 == 0;
            pixels[i] = (byte)Math.Clamp(busy ? 255 - ramp + random.Next(-24, 25) : ramp, 0, 255);
        }

        return new PixelImage(pixels, width, height, format);
    }

    /// <summary>The smallest grey or RGB format that holds this many bits.</summary>
    public static PixelFormat FormatFor(bool isGray, int bits) =>
        isGray ? (bits > 8 ? PixelFormat.Gray16 : PixelFormat.Gray8) : (bits > 8 ? PixelFormat.Rgb48 : PixelFormat.Rgb24);

    /// <summary>An 8-bit grey or RGB picture with 8 to 16 bits. Its further low bits are random, except in black and white.</summary>
    public static PixelImage Deepen(PixelImage image, int bits)
    {
        var random = new Random(bits);
        int extra = 1 << (bits - 8);
        IEnumerable<int> samples =
            image.Pixels.Select(high => (high * extra) + (high == 0 ? 0 : high == 255 ? extra - 1 : random.Next(extra)));
        byte[] pixels = bits == 8 ? image.Pixels : [.. samples.SelectMany(sample => BitConverter.GetBytes((ushort)sample))];
        return new PixelImage(pixels, image.Width, image.Height, FormatFor(image.Format.IsGray(), bits)) { BitsPerSample = bits };
    }

    public static double Psnr(ReadOnlySpan<byte> a, ReadOnlySpan<byte> b)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(b.Length, a.Length);
        long squares = 0;
        for (int i = 0; i < a.Length; i++)
        {
            squares += (a[i] - b[i]) * (a[i] - b[i]);
        }

        return 10 * Math.Log10(255.0 * 255.0 * a.Length / squares);
    }

    public static string Hash(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes))[..32];
}
