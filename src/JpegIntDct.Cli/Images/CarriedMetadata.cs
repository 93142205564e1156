namespace JpegIntDct.Cli;

/// <summary>The metadata that goes from an input to an output.</summary>
internal static class CarriedMetadata
{
    /// <summary>Reads it from a file that is not a JPEG. What is damaged or too large is left out, with a warning.</summary>
    public static JpegMetadata Read(byte[] file, ImageKind kind, Container container, ImageReadOptions options, List<JpegWarning> warnings)
    {
        JpegMetadata metadata = JpegMetadata.Empty;
        bool all = options.Metadata == MetadataUse.All;
        string? needed = options.Metadata switch { MetadataUse.Strip => "eXIf", MetadataUse.LikeCjpeg => "iCCP", _ => null };
        foreach (PngChunk chunk in kind == ImageKind.Png ? PngChunk.All(file).Where(chunk => all || chunk.Type == needed) : [])
        {
            try
            {
                metadata = metadata.With(chunk, options.Jpeg.Limits);
            }
            catch (Exception failure) when (failure is InvalidDataException or ArgumentException)
            {
                string reason = failure is InvalidDataException ? "damaged" : "too large for a JPEG";
                warnings.Add(new JpegWarning(JpegWarningKind.DataDropped, $"The PNG's {chunk.Type} chunk is {reason}, and is left out."));
            }
        }

        JpegDensity? density = all ? Densities.Of(container)
            : (options.Metadata, kind) is (MetadataUse.LikeCjpeg, ImageKind.Bmp) ? Densities.InWholeCentimetres(container)
            : null;

        // JFIF alone gets the density, so that Exif stays as it was.
        return density is null ? metadata : new JpegMetadata([.. JpegMetadata.Empty.WithDensity(density).Segments, .. metadata.Segments]);
    }

    /// <summary>Drops a profile that is for other channels than the output's, since viewers refuse such a file or misread it.</summary>
    public static JpegMetadata Fitting(JpegMetadata metadata, PixelFormat stored, Action<string> notice)
    {
        if (metadata.ProfileFits(stored))
        {
            return metadata;
        }

        notice("The ICC profile is for other channels than the output has, and is left out.");
        return metadata.WithIccProfile([]);
    }
}
