namespace JpegIntDct.Lossless.Xt;

/// <summary>Chooses the base's quantization tables, for the smallest whole file.</summary>
/// <remarks>
/// The residual pays for the base's squared error whatever its frequency, so the tables are flat. That leaves two steps to choose,
/// and they are found by encoding a sample of the blocks. Chroma wants the finer one, unlike in a lossy file:
/// its error is doubled in the residual's B − G and R − G.
/// </remarks>
internal static class BaseTables
{
    /// <summary>With DC steps up to these, the base gives a flat colour exactly, and its blocks need no residual.</summary>
    private const int MostLumaDc = 4, MostChromaDc = 2;

    /// <summary>The best steps for most photographs, where the search starts.</summary>
    private const int UsualLuma = 7, UsualChroma = 2;

    private const int FewestBlocks = 128, MostBlocks = 1024, BlocksPerSampled = 48;

    /// <summary>The coarsest still gives a base that is good to look at.</summary>
    private static readonly int[] Steps = [1, 2, 3, 4, 5, 7, 9, 12, 16];

    /// <summary>The size of the file that these pixels make with these tables.</summary>
    public delegate long Trial(PixelView pixels, QuantizationTable[] tables);

    public static QuantizationTable Flat(int dc, int ac) => new([(ushort)dc, .. Enumerable.Repeat((ushort)ac, 63)]);

    public static QuantizationTable[] Choose(PixelView pixels, Trial trial)
    {
        PixelImage sample = Sample(pixels);
        int luma = UsualLuma, chroma = UsualChroma;
        long best = trial(sample.View, For(luma, chroma));
        luma = Descend(luma, ref best, step => trial(sample.View, For(step, chroma)));
        chroma = pixels.Format.IsGray() ? chroma : Descend(chroma, ref best, step => trial(sample.View, For(luma, step)));
        return For(luma, chroma);
    }

    private static QuantizationTable[] For(int luma, int chroma) =>
        [Flat(Math.Min(luma, MostLumaDc), luma), Flat(Math.Min(chroma, MostChromaDc), chroma)];

    /// <summary>Takes coarser steps for as long as the size falls, or if the first does not help, finer ones.</summary>
    private static int Descend(int step, ref long best, Func<int, long> sizeAt)
    {
        int start = Array.IndexOf(Steps, step), at = start;
        for (int direction = 1; direction >= -1 && at == start; direction -= 2)
        {
            while ((uint)(at + direction) < Steps.Length && sizeAt(Steps[at + direction]) is var size && size < best)
            {
                (best, at) = (size, at + direction);
            }
        }

        return Steps[at];
    }

    /// <summary>
    /// Blocks from all over the image, side by side. An image that is too narrow or low for a block gives smaller pieces.
    /// </summary>
    private static PixelImage Sample(PixelView pixels)
    {
        // Steps of this share of the width, the golden ratio's, never fall into line with a pattern in the image.
        const long Golden = 40503;
        int width = Math.Min(pixels.Width, 8), height = Math.Min(pixels.Height, 8), bytes = width * pixels.Format.BytesPerPixel();
        int across = pixels.Width / width, down = pixels.Height / height;
        int count = Math.Min(across * down, Math.Clamp(across * down / BlocksPerSampled, FewestBlocks, MostBlocks));
        byte[] sample = new byte[count * bytes * height];
        for (int i = 0; i < count; i++)
        {
            int left = (int)((((i * Golden) & 0xFFFF) * across) >> 16) * bytes, top = i * down / count * height;
            for (int y = 0; y < height; y++)
            {
                pixels.Row(top + y).Slice(left, bytes).CopyTo(sample.AsSpan(((y * count) + i) * bytes));
            }
        }

        return new PixelImage(sample, count * width, height, pixels.Format) { BitsPerSample = pixels.BitsPerSample };
    }
}
