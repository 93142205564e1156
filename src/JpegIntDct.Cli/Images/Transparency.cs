using JpegIntDct.Lossless;

namespace JpegIntDct.Cli;

/// <summary>Works on pixels of red, green, blue and straight alpha.</summary>
internal static class Transparency
{
    /// <summary>Deals with any transparency as asked, in place, and returns whether alpha is still needed.</summary>
    public static bool Settle(PixelImage image, AlphaUse use, Action<string> notice)
    {
        if (!image.Format.HasAlpha() || IsOpaque(image.Pixels, image.BitsPerSample))
        {
            return false;
        }

        if (use == AlphaUse.Flatten)
        {
            notice("The output cannot hold transparency, so the image is laid on white.");
            LayOnWhite(image.Pixels, image.BitsPerSample);
        }
        else if (use == AlphaUse.Ignore)
        {
            notice("Transparency is ignored; 'jpegint encode' lays it on white.");
        }

        return use == AlphaUse.Keep;
    }

    /// <summary>The image without alpha. One that has it is used up.</summary>
    public static PixelImage Flatten(PixelImage image, Action<string> notice)
    {
        if (!image.Format.HasAlpha())
        {
            return image;
        }

        image = image.Convert(4, image.BitsPerSample);
        Settle(image, AlphaUse.Flatten, notice);
        return image.Convert(3, image.BitsPerSample);
    }

    private static bool IsOpaque(ReadOnlySpan<byte> pixels, int bits)
    {
        bool wide = bits > 8;
        for (int i = 3; i < pixels.Length / (wide ? 2 : 1); i += 4)
        {
            if (Samples.Get(pixels, i, wide) != Samples.MaxValue(bits))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Gives the colours that a browser shows on a white page, and leaves alpha as it is.</summary>
    private static void LayOnWhite(Span<byte> pixels, int bits) =>
        RowConverter.LayOnWhite(pixels, new SampleLayout(Samples.Format(4, bits), bits));
}
