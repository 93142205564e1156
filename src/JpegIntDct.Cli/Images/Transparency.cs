namespace JpegIntDct.Cli;

/// <summary>Works on pixels of red, green, blue and straight alpha.</summary>
internal static class Transparency
{
    /// <summary>Deals with any transparency as asked, in place, and returns whether alpha is still needed.</summary>
    public static bool Settle(PixelImage image, AlphaUse use, Action<string> notice)
    {
        if (!image.Format.HasAlpha() || AlphaIsAll(image, Samples.MaxValue(image.BitsPerSample)))
        {
            return false;
        }

        if (use == AlphaUse.Flatten)
        {
            notice("The output cannot hold transparency, so the image is laid on white.");
            LayOnWhite(image);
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

    /// <summary>Drops an alpha channel that is 0 throughout, which is how many writers fill a channel that they do not use.</summary>
    public static PixelImage OpaqueIfUnused(PixelImage image) => AlphaIsAll(image, 0) ? image.Convert(3, image.BitsPerSample) : image;

    /// <summary>Makes premultiplied alpha straight, in place.</summary>
    public static PixelImage Unmultiply(PixelImage image)
    {
        int white = Samples.MaxValue(image.BitsPerSample);
        ChangeColors(image, (color, alpha) => alpha == 0 ? 0 : Samples.Rescale(Math.Min(color, alpha), alpha, white));
        return image;
    }

    /// <summary>Each pixel's grey and alpha, side by side; null if any pixel has colour.</summary>
    public static PixelImage? AsGrayAndAlpha(PixelImage image)
    {
        bool wide = image.Format.BytesPerSample() == 2;
        byte[] pairs = new byte[image.Height * image.Stride / 2];
        for (int i = 0; i < image.Width * image.Height; i++)
        {
            int Channel(int c) => Samples.Get(image.Pixels, (4 * i) + c, wide);
            if (Channel(0) != Channel(1) || Channel(1) != Channel(2))
            {
                return null;
            }

            Samples.Set(pairs, 2 * i, wide, Channel(0));
            Samples.Set(pairs, (2 * i) + 1, wide, Channel(3));
        }

        return new PixelImage(pairs, image.Width, image.Height, wide ? PixelFormat.TwoChannel32 : PixelFormat.TwoChannel16)
        {
            BitsPerSample = image.BitsPerSample,
        };
    }

    private static bool AlphaIsAll(PixelImage image, int value)
    {
        (byte[] pixels, bool wide) = (image.Pixels, image.Format.BytesPerSample() == 2);
        for (int i = 3, end = 4 * image.Width * image.Height; i < end; i += 4)
        {
            if (Samples.Get(pixels, i, wide) != value)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Gives the colours that a browser shows on a white page, and leaves alpha as it is.</summary>
    private static void LayOnWhite(PixelImage image)
    {
        int white = Samples.MaxValue(image.BitsPerSample);
        ChangeColors(image, (color, alpha) => white - Samples.Rescale(Math.Max(white - color, 0), white, alpha));
    }

    /// <summary>Replaces each colour sample of the pixels that are not opaque, given the sample and its alpha.</summary>
    private static void ChangeColors(PixelImage image, Func<int, int, int> change)
    {
        (byte[] pixels, bool wide, int white) = (image.Pixels, image.Format.BytesPerSample() == 2, Samples.MaxValue(image.BitsPerSample));
        for (int at = 0, end = image.Format.HasAlpha() ? 4 * image.Width * image.Height : 0; at < end; at += 4)
        {
            int alpha = Samples.Get(pixels, at + 3, wide);
            for (int i = at; alpha < white && i < at + 3; i++)
            {
                Samples.Set(pixels, i, wide, change(Samples.Get(pixels, i, wide), alpha));
            }
        }
    }
}
