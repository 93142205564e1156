namespace JpegIntDct.Conformance;

/// <summary>A grey picture as blocks, row by row. Its last column and row are repeated to fill them.</summary>
internal sealed record Picture(BlockSet Blocks, int Width, int Height)
{
    public int BlocksAcross => (Width + 7) / 8;

    public int BlocksDown => (Height + 7) / 8;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Picture LumaOf(string name, PixelImage image, int precision)
    {
        long length = 64L * ((image.Width + 7) / 8) * ((image.Height + 7) / 8);
        if (length > Array.MaxLength)
        {
            throw new ArgumentException($"{name} is too large to test, at {image.Width}×{image.Height} pixels.");
        }

        var picture = new Picture(new BlockSet(name, new short[length], IsImage: true), image.Width, image.Height);
        long white = (1L << image.View.BitsPerSample) - 1, top = (1L << precision) - 1;
        for (int y = 0; y < 8 * picture.BlocksDown; y++)
        {
            ReadOnlySpan<byte> row = image.View.Row(Math.Min(y, image.Height - 1));
            for (int x = 0; x < 8 * picture.BlocksAcross; x++)
            {
                long luma = Math.Min(Luma(row, Math.Min(x, image.Width - 1), image.Format, white), white);
                picture.Blocks.Samples[picture.IndexOf(x, y)] = (short)((((luma * top) + (white / 2)) / white) - (1 << (precision - 1)));
            }
        }

        return picture;
    }

    /// <summary>Where a pixel lies among the blocks' samples.</summary>
    public int IndexOf(int x, int y) => (64 * (((y >> 3) * BlocksAcross) + (x >> 3))) + (8 * (y & 7)) + (x & 7);

    public ReadOnlySpan<short> BlockRow(int row) => Blocks.Samples.AsSpan(64 * row * BlocksAcross, 64 * BlocksAcross);

    /// <summary>
    /// The tile of whole blocks, at most <paramref name="side"/> blocks a side, that has the most contrast within its blocks.
    /// </summary>
    public Picture BusiestTile(int side)
    {
        int across = Math.Min(side, BlocksAcross), down = Math.Min(side, BlocksDown);
        short[] busiest = (
            from top in Enumerable.Range(0, BlocksDown / down)
            from left in Enumerable.Range(0, BlocksAcross / across)
            select Enumerable.Range(top * down, down)
                .SelectMany(row => BlockRow(row).Slice(64 * left * across, 64 * across).ToArray()).ToArray())
            .MaxBy(tile => tile.Chunk(64).Sum(block => block.Max() - block.Min()))!;
        return new Picture(Blocks with { Samples = busiest }, 8 * across, 8 * down);
    }

    /// <summary>JFIF's weights. CMYK is taken as Adobe's, where the largest value means no ink.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Luma(ReadOnlySpan<byte> row, int x, PixelFormat format, long white)
    {
        int first = x * format.Channels();
        if (format.IsGray())
        {
            return Sample(row, first, format);
        }

        (int red, int blue) = format is PixelFormat.Bgr24 or PixelFormat.Bgra32 ? (first + 2, first) : (first, first + 2);
        long luma =
            ((299 * Sample(row, red, format)) + (587 * Sample(row, first + 1, format)) + (114 * Sample(row, blue, format)) + 500) / 1000;
        return format.IsCmyk() ? luma * Sample(row, first + 3, format) / white : luma;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Sample(ReadOnlySpan<byte> row, int index, PixelFormat format) =>
        format.BytesPerSample() == 1 ? row[index] : MemoryMarshal.Cast<byte, ushort>(row)[index];
}
