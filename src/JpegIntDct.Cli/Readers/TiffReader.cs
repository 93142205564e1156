namespace JpegIntDct.Cli;

/// <summary>Reads the first page of a TIFF. Its picture is cut into blocks, strips or tiles, of all channels or of one.</summary>
internal static class TiffReader
{
    private const int MostPages = 64;

    public static PixelImage Read(SourceFile file)
    {
        List<TiffDirectory> pages = [TiffDirectory.First(file)];
        while (pages.Count < MostPages && pages[^1].Next() is TiffDirectory next)
        {
            pages.Add(next);
        }

        // Raw files are TIFFs too, but what they show first is only a preview.
        int first = pages.FindIndex(IsPicture);
        if (file.Bytes.AsSpan(8).StartsWith("CR\x02"u8) || pages[0].Fields.ContainsKey(TiffTags.DngVersion)
            || (first < 0 && pages[0].Fields.ContainsKey(TiffTags.SubDirectories)))
        {
            throw new ToolException("This is a camera's raw file, which needs a raw converter.");
        }

        if (pages.Count(IsPicture) > 1)
        {
            file.Notice("Only the first page of the TIFF is used.");
        }

        TiffDirectory page = pages[Math.Max(first, 0)];
        file.Options.CheckSize(page.Number(TiffTags.Width), page.Number(TiffTags.Height));
        using var blocks = new TiffBlocks(file, page);
        PixelImage image = TiffSamples.CanRead(page) ? ReadBlocks(file, page, blocks) : blocks.ReadAsRgba();
        TiffMetadata.Read(page, file.Found, image.Format.IsCmyk());
        return image;
    }

    /// <summary>Whether a directory is neither a reduced copy nor a mask.</summary>
    private static bool IsPicture(TiffDirectory page) => (page.Number(TiffTags.SubfileType) & 0b101) == 0;

    private static PixelImage ReadBlocks(SourceFile file, TiffDirectory page, TiffBlocks blocks)
    {
        var samples = new TiffSamples(file, page);
        PixelImage image = samples.Image;
        int perBlock = page.Number(TiffTags.Planar) == 2 ? 1 : samples.PerPixel, index = 0;
        for (int firstChannel = 0; firstChannel < samples.Used; firstChannel += perBlock)
        {
            for (int top = 0; top < image.Height; top += blocks.Height)
            {
                for (int left = 0; left < image.Width; left += blocks.Width)
                {
                    int rows = Math.Min(blocks.Height, image.Height - top), columns = Math.Min(blocks.Width, image.Width - left);
                    (byte[] block, int stride) = blocks.Read(index++, columns, rows, perBlock, samples.StoredBits);
                    for (int y = 0; y < rows; y++)
                    {
                        samples.Put(block.AsSpan(y * stride, stride), perBlock, firstChannel, left, top + y, columns);
                    }
                }
            }
        }

        return samples.Finish();
    }
}
