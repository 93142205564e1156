namespace JpegIntDct.Cli;

/// <summary>What becomes of transparency.</summary>
internal enum AlphaUse
{
    /// <summary>The image is laid on white.</summary>
    Flatten,

    /// <summary>The colours are taken as they stand, as libjpeg takes them.</summary>
    Ignore,

    /// <summary>An image with any transparent pixel gets a format with alpha.</summary>
    Keep,
}

/// <summary>Which metadata is taken from a file.</summary>
internal enum MetadataUse
{
    All,

    /// <summary>What cjpeg takes: a PNG's profile, and a BMP's density cut down to whole dots per centimetre.</summary>
    LikeCjpeg,

    /// <summary>None, for a caller that wants only the pixels as they are stored.</summary>
    None,

    /// <summary>
    /// Only a colour profile other than sRGB. The image is turned upright, since the tag that says how to show it is lost.
    /// </summary>
    Strip,
}

/// <summary>How to read an image file.</summary>
internal sealed record ImageReadOptions
{
    public AlphaUse Alpha { get; init; }

    public MetadataUse Metadata { get; init; }

    /// <summary>Whether a file that declares sRGB gets a profile for it, so that it can be told from one that declares nothing.</summary>
    public bool StatesSrgb { get; init; }

    /// <summary>
    /// The bits to rescale samples to, or 0 to keep the file's depth. A JPEG keeps its depth, and so does a PNM whose maxval is
    /// 2^n − 1 for n from 8 to 16; any other PNM gets 8 or 16 bits.
    /// </summary>
    public int Bits { get; init; }

    /// <summary>The format to assume when the file's first bytes show none; null to go by its name.</summary>
    public ImageKind? Kind { get; init; }

    /// <summary>How to decode a JPEG. Its pixel limit, fit and conversion to sRGB hold for every format.</summary>
    public DecodeOptions Jpeg { get; init; } = new();

    /// <summary>Whether CMYK must be turned into RGB, since the output cannot hold it.</summary>
    public bool RefusesInks { get; init; }

    /// <summary>Refuses a size that no JPEG can have, or that is past the limit, before memory is taken for it.</summary>
    public void CheckSize(long width, long height)
    {
        if (width is < 1 or > ushort.MaxValue || height is < 1 or > ushort.MaxValue)
        {
            throw new ToolException($"The image is {width}x{height}, and the sides of a JPEG are 1 to {ushort.MaxValue} pixels.");
        }

        CheckPixels(width * height);
    }

    public void CheckPixels(long count) => Check(count, Jpeg.Limits.MaxPixels, "pixels", nameof(JpegLimits.MaxPixels));

    public void CheckMetadata(long bytes) =>
        Check(bytes, Jpeg.Limits.MaxMetadata, "bytes of metadata or more", nameof(JpegLimits.MaxMetadata));

    private static void Check(long amount, long most, string unit, string limit)
    {
        if (amount > most)
        {
            throw new JpegLimitException($"The image takes {amount} {unit}, and the limit ({limit}) is {most}.", 0, limit);
        }
    }
}
