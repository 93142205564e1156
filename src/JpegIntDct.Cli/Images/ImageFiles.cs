namespace JpegIntDct.Cli;

/// <summary>Whole images, from and to files.</summary>
internal static class ImageFiles
{
    /// <summary>Reads a file of any <see cref="ImageKind"/>, with its metadata, and reports any damage in it.</summary>
    public static PixelImage Read(Terminal terminal, string path, ImageReadOptions? options = null) => Read(terminal, path, options, out _);

    /// <summary>The same, which also gives the file itself if it is a JPEG.</summary>
    public static PixelImage Read(Terminal terminal, string path, ImageReadOptions? options, out OriginalJpeg? original)
    {
        using var input = ImageInput.Open(terminal, path, options ?? new ImageReadOptions());
        PixelImage image = input.ReadImage();
        terminal.Warn(image.Warnings, path);
        original = input.Original;
        return image;
    }

    /// <summary>Encodes an image with its metadata, and tells of what cannot be carried.</summary>
    /// <param name="terminal">Where messages go.</param>
    /// <param name="job">The two files.</param>
    /// <param name="image">The pixels.</param>
    /// <param name="options">How to encode.</param>
    /// <param name="original">The JPEG that the pixels came from, if its gain map or video is to follow them.</param>
    public static void WriteJpeg(Terminal terminal, Job job, PixelImage image, EncodeOptions options, OriginalJpeg? original)
    {
        void Notice(string message) => terminal.Notice(message, job.Input);

        using var output = OutputFile.Create(terminal, job.Output);
        EncodeResult result;

        // A budget is for the whole file, and a gain map or video would take most of it.
        if (original is { Info.Trailer.Count: > 0 } && options.MaxBytes is null && original.IsShownUnchangedBy(image))
        {
            using var bare = new MemoryStream();
            result = Jpeg.Encode(image.View, bare, options);
            EditResult whole = Jpeg.CarryMetadata(original.Bytes, bare.ToArray(), options: new EditOptions { Limits = original.Limits });
            output.Stream.Write(whole.Bytes);
            whole.Warnings.Except(image.Warnings).ToList().ForEach(dropped => Notice(dropped.Message));
        }
        else
        {
            var change = new PictureChange { Format = options.ColorSpace == JpegColorSpace.Gray ? PixelFormat.Gray8 : image.Format };
            JpegMetadata metadata = image.Metadata.CarryTo(change, original?.Info.Trailer).Telling(Notice);
            result = Jpeg.Encode(image.View, output.Stream, options with { Metadata = metadata });
        }

        output.Commit();
        terminal.Warn(result.Warnings, job.Input);
    }

    /// <summary>
    /// Writes the format that an extension names, and tells of what that cannot hold, such as the JPEG's
    /// <paramref name="trailer"/>. The pixels are used up.
    /// </summary>
    public static void Write(Terminal terminal, Job job, string extension, PixelImage image, IReadOnlyList<JpegTrailerPart>? trailer = null)
    {
        void Notice(string message) => terminal.Notice(message, job.Input);

        var format = new OutputFormat(ImageKinds.OfPath(extension)!.Value);
        image = AsGrayOrRgb(image, Notice);
        image = format.Kind == ImageKind.Png ? image : Transparency.Flatten(image, Notice);
        int bits = format.HasAnyDepth ? image.BitsPerSample : 8;
        if (bits < image.BitsPerSample)
        {
            Notice($"{format.Kind.Name()} holds 8 of the {image.BitsPerSample} bits in a sample. PNG and PNM hold all.");
        }

        image = image.Convert(extension == ".ppm" ? 3 : image.Format.Channels(), bits);
        (JpegMetadata metadata, PixelFormat? stored) = (image.Metadata, image.Format);
        if (image.Format.HasAlpha() && PngMetadata.HasGrayProfile(metadata) && Transparency.AsGrayAndAlpha(image) is PixelImage pairs)
        {
            (image, stored) = (pairs, null);
        }

        metadata = metadata.CarryTo(new PictureChange { Format = stored }, trailer).Telling(Notice);
        if (CarriedMetadata.LeftOutOf(format.Kind, metadata) is string leftOut)
        {
            Notice(leftOut);
        }

        var layout = new RowLayout(image.Width, image.Height, image.Format.Channels(), bits) { Metadata = metadata };
        using var output = OutputFile.Create(terminal, job.Output);
        using (RowWriter writer = new PaletteChoice().Start(format, output.Stream, layout))
        {
            writer.Write(image.Pixels.AsSpan(0, image.Height * image.Stride));
            writer.Finish();
        }

        output.Commit();
    }

    private static PixelImage AsGrayOrRgb(PixelImage image, Action<string> notice)
    {
        if (image.Format.Channels() == 2)
        {
            notice("The two components are written side by side, as grey of twice the width: " +
                "in a raw camera file, that is the sensor's mosaic.");
            return new PixelImage(image.Pixels, 2 * image.Width, image.Height, Samples.Format(1, 8 * image.Format.BytesPerSample()))
            {
                BitsPerSample = image.BitsPerSample,
                Metadata = image.Metadata,
            };
        }

        return Inks.ToPlainRgb(image, notice);
    }
}
