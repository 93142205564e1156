namespace JpegIntDct.Compatibility.Palettes;

/// <summary>
/// Every combination of evenly spaced levels in each channel: libjpeg's one-pass palette, which needs no look at the image.
/// </summary>
internal sealed class UniformPalette : Palette
{
    private readonly int[] _levels;

    /// <param name="channels">1 to 4.</param>
    /// <param name="mostColors">At least enough for two levels in each channel.</param>
    /// <param name="isRgb">Whether spare levels go to green, red and blue in that order, as the eye would have it.</param>
    public UniformPalette(int channels, int mostColors, bool isRgb)
        : this(ShareOut(channels, mostColors, isRgb))
    {
    }

    private UniformPalette(int[] levels)
        : base(ColorsOf(levels), levels.Length, KeysOf(levels))
    {
        _levels = levels;
        Indices = [.. Enumerable.Range(0, Count).Select(index => (short)index)];
    }

    public ReadOnlySpan<int> Levels => _levels;

    public override short[] Indices { get; }

    private static int[] ShareOut(int channels, int mostColors, bool isRgb)
    {
        CheckCount(mostColors, 1 << channels);
        ReadOnlySpan<int> order = isRgb ? [1, 0, 2] : [0, 1, 2, 3];
        int[] levels = [.. Enumerable.Repeat(1, channels)];
        bool Grow(int channel)
        {
            bool fits = Product(levels) / levels[channel] * (levels[channel] + 1) <= mostColors;
            levels[channel] += fits ? 1 : 0;
            return fits;
        }

        // Round after round, each ending at the first channel that cannot grow, until the favourite cannot.
        while (Grow(order[0]))
        {
            for (int turn = 1; turn < channels && Grow(order[turn]); turn++)
            {
            }
        }

        return levels;
    }

    private static int Product(IEnumerable<int> levels) => levels.Aggregate(1, (product, count) => product * count);

    /// <summary>An index is a number with one digit for each channel, the first the most significant.</summary>
    private static byte[] ColorsOf(int[] levels)
    {
        byte[] colors = new byte[Product(levels) * levels.Length];
        for (int c = 0; c < levels.Length; c++)
        {
            int weight = Product(levels.Skip(c + 1)), steps = levels[c] - 1;
            for (int index = 0; index < colors.Length / levels.Length; index++)
            {
                colors[(index * levels.Length) + c] = (byte)(((index / weight % levels[c] * 255) + (steps / 2)) / steps);
            }
        }

        return colors;
    }

    private static ushort[] KeysOf(int[] levels)
    {
        ushort[] keys = new ushort[256 * levels.Length];
        for (int c = 0; c < levels.Length; c++)
        {
            int weight = Product(levels.Skip(c + 1)), steps = levels[c] - 1;
            for (int sample = 0, level = 0; sample < 256; sample++)
            {
                // A level takes the samples up to the rounded midpoint between it and the next.
                while (sample > ((((2 * level) + 1) * 255) + steps) / (2 * steps))
                {
                    level++;
                }

                keys[(256 * c) + sample] = (ushort)(level * weight);
            }
        }

        return keys;
    }
}
