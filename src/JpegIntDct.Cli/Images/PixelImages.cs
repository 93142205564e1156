namespace JpegIntDct.Cli;

/// <summary>Rows and changed copies of a <see cref="PixelImage"/>.</summary>
internal static class PixelImages
{
    public static Span<byte> Row(this PixelImage image, int y) => image.Pixels.AsSpan(y * image.Stride, image.Stride);

    public static PixelImage With(this PixelImage image, JpegMetadata metadata, IReadOnlyList<JpegWarning> warnings) =>
        new(image.Pixels, image.Width, image.Height, image.Format)
        {
            BitsPerSample = image.BitsPerSample,
            Metadata = metadata,
            Warnings = warnings,
        };

    /// <summary>The image with only the metadata that it needs to look the same.</summary>
    public static PixelImage Stripped(this PixelImage image) => image.With(image.Metadata.Stripped(), image.Warnings);

    /// <summary>The image with other pixels, whose samples take <paramref name="sampleBytes"/> each.</summary>
    public static PixelImage As(this PixelImage image, byte[] pixels, int channels, int bits, int sampleBytes) =>
        new PixelImage(pixels, image.Width, image.Height, Samples.Format(channels, 8 * sampleBytes)) { BitsPerSample = bits }
            .With(image.Metadata, image.Warnings);

    /// <summary>Gives grey more channels, drops alpha, or changes the depth. Samples of 8 bits or fewer come out in bytes.</summary>
    public static PixelImage Convert(this PixelImage image, int channels, int bits)
    {
        if (image.BitsPerSample <= 8 && image.Format.BytesPerSample() == 2)
        {
            Samples.Narrow(image.Pixels);
            image = image.As(image.Pixels, image.Format.Channels(), image.BitsPerSample, 1);
        }

        if (channels == image.Format.Channels() && bits == image.BitsPerSample)
        {
            return image;
        }

        PixelFormat format = Samples.Format(channels, bits);
        byte[] pixels = Samples.Allocate(image.Width, image.Height, format);
        Samples.Convert(
            image.Pixels.AsSpan(0, image.Height * image.Stride), (image.Format.Channels(), image.BitsPerSample), pixels, (channels, bits));
        return image.As(pixels, channels, bits, format.BytesPerSample());
    }
}
