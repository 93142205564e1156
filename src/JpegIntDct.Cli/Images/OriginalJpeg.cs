namespace JpegIntDct.Cli;

/// <summary>A JPEG file that was read for its pixels, and the limits that it was read under.</summary>
internal sealed record OriginalJpeg(byte[] Bytes, JpegInfo Info, JpegLimits Limits)
{
    /// <summary>
    /// Whether an image still has this file's size and metadata, so that it was not turned, resized, converted or stripped.
    /// </summary>
    public bool IsShownUnchangedBy(PixelImage image) =>
        (image.Width, image.Height) == (Info.Width, Info.Height) && image.Metadata.Segments.SequenceEqual(Info.Metadata.Segments);
}
