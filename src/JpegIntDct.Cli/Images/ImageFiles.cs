namespace JpegIntDct.Cli;

/// <summary>Whole images, from and to files.</summary>
internal static class ImageFiles
{
    /// <summary>Reads a file of any <see cref="ImageKind"/>, with its metadata, and reports any damage in it.</summary>
    public static PixelImage Read(Terminal terminal, string path, ImageReadOptions? options = null)
    {
        using var input = ImageInput.Open(terminal, path, options ?? new ImageReadOptions());
        PixelImage image = input.ReadImage();
        terminal.Warn(image.Warnings, path);
        return image;
    }

    /// <summary>Writes the format that an extension names, and tells of what that cannot hold. The pixels are used up.</summary>
    public static void Write(Terminal terminal, Job job, string extension, PixelImage image)
    {
        void Notice(string message) => terminal.Notice(message, job.Input);

        var format = new OutputFormat(ImageKinds.OfPath(extension)!.Value);
        if (image.Format.Channels() == 2)
        {
            Notice(
                "The two components are written side by side, as grey of twice the width: in a raw camera file, that is the sensor's mosaic.");
            image = new PixelImage(image.Pixels, 2 * image.Width, image.Height, Samples.Format(1, 8 * image.Format.BytesPerSample()))
            {
                BitsPerSample = image.BitsPerSample,
                Metadata = image.Metadata,
            };
        }

        if (image.Format.IsCmyk())
        {
            Notice("CMYK is turned into RGB without colour management.");
            Samples.CmykToRgb(image.Pixels, image.Format.BytesPerSample() == 2, image.BitsPerSample);
            image = image.As(image.Pixels, 3, image.BitsPerSample, image.Format.BytesPerSample());
        }

        image = format.Kind == ImageKind.Png ? image : Transparency.Flatten(image, Notice);
        int channels = extension == ".ppm" ? 3 : image.Format.Channels(), bits = format.HasAnyDepth ? image.BitsPerSample : 8;
        if (bits < image.BitsPerSample)
        {
            Notice($"{format.Kind.Name()} holds 8 of the {image.BitsPerSample} bits in a sample. PNG and PNM hold all.");
        }

        image = image.Convert(channels, bits);
        var layout = new RowLayout(image.Width, image.Height, channels, bits)
        {
            Metadata = format.Kind == ImageKind.Png ? CarriedMetadata.Fitting(image.Metadata, image.Format, Notice) : image.Metadata,
        };
        if (format.Kind == ImageKind.Png && image.Format.HasAlpha() && PngMetadata.HasWidenedProfile(layout.Metadata)
            && Transparency.AsGrayAndAlpha(image) is PixelImage pairs)
        {
            (image, layout) = (pairs, layout with { Channels = 2 });
        }

        using var output = OutputFile.Create(terminal, job.Output);
        using (RowWriter writer = new PaletteChoice().Start(format, output.Stream, layout))
        {
            writer.Write(image.Pixels.AsSpan(0, image.Height * image.Stride));
            writer.Finish();
        }

        output.Commit();
    }
}
