namespace JpegIntDct.Cli;

/// <summary>Works on pixels of red, green, blue and straight alpha.</summary>
internal static class Transparency
{
    public const string Flattened = "The output cannot hold transparency, so the image is laid on white.";

    /// <summary>The image without alpha. One that has it is used up.</summary>
    public static PixelImage Flatten(PixelImage image, Action<string> notice)
    {
        if (!image.Format.HasAlpha())
        {
            return image;
        }

        image = image.Convert(4, image.BitsPerSample);
        if (!IsOpaque(image.Pixels, image.BitsPerSample))
        {
            notice(Flattened);
            LayOnWhite(image.Pixels, image.BitsPerSample);
        }

        return image.Convert(3, image.BitsPerSample);
    }

    public static bool IsOpaque(ReadOnlySpan<byte> pixels, int bits)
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
    public static void LayOnWhite(Span<byte> pixels, int bits) => RowConverter.LayOnWhite(pixels, new SampleLayout(Samples.Format(4, bits), bits));
}
