namespace JpegIntDct.Testing;

/// <summary>Sorts of picture that push decoded samples out of range.</summary>
public enum HardPicture
{
    Noise,

    /// <summary>Each channel of each pixel is 0 or 255.</summary>
    Static,

    /// <summary>Strokes of black and of pure colours on white.</summary>
    Text,

    /// <summary>Rectangles in the corners of the colour cube.</summary>
    Saturated,

    /// <summary><see cref="Pictures.Scene"/>, with twice the contrast.</summary>
    Overexposed,
}

/// <summary>Draws a <see cref="HardPicture"/>.</summary>
public static class HardPictures
{
    public static PixelImage Draw(this HardPicture sort, int width, int height, PixelFormat format = PixelFormat.Rgb24, int seed = 1)
    {
        PixelImage image = sort == HardPicture.Overexposed
            ? Pictures.Scene(width, height, format, seed)
            : Pictures.Noise(width, height, format, seed);
        for (int i = 0; i < image.Pixels.Length; i++)
        {
            int value = image.Pixels[i];
            image.Pixels[i] = (byte)Math.Clamp(
                sort switch { HardPicture.Noise => value, HardPicture.Static => 255 * (value & 1), HardPicture.Overexposed => (2 * value) - 128, _ => 255 }, 0, 255);
        }

        var random = new Random(seed);
        for (int n = sort == HardPicture.Text ? width * height / 24 : sort == HardPicture.Saturated ? width * height / 60 : -1; n >= 0; n--)
        {
            (int across, int down) = sort == HardPicture.Saturated ? (random.Next(1, 20), random.Next(1, 20))
                : n % 2 == 0 ? (5, 1)
                : (1, 7);
            image.Paint(
                random.Next(width), random.Next(height), across, down, sort == HardPicture.Text && seed % 2 == 0 ? 0 : random.Next(256));
        }

        return image;
    }

    /// <summary>
    /// Fills a rectangle, as far as it lies in the image. Each byte of a pixel is 0 or 255, by a bit of <paramref name="bits"/>.
    /// </summary>
    public static PixelImage Paint(this PixelImage image, int left, int top, int width, int height, int bits)
    {
        int size = image.Format.BytesPerPixel();
        for (int y = top; y < Math.Min(top + height, image.Height); y++)
        {
            for (int i = left * size; i < Math.Min(left + width, image.Width) * size; i++)
            {
                image.Pixels[(y * image.Stride) + i] = (byte)(255 * ((bits >> (i % size)) & 1));
            }
        }

        return image;
    }
}
