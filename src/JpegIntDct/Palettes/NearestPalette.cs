namespace JpegIntDct;

/// <summary>Any RGB colours. A pixel gets the one nearest to the middle of its cell, or of several the first.</summary>
internal sealed class NearestPalette : Palette
{
    private static readonly ushort[] CellKeys = [.. Enumerable.Range(0, 3 * 256).Select(i => (ushort)ColorCells.Part(i / 256, i % 256))];

    public NearestPalette(ReadOnlySpan<byte> colors)
        : base(colors.ToArray(), 3, CellKeys)
    {
        CheckCount(Count, 1);
        Array.Fill(Indices, (short)-1);
    }

    public override short[] Indices { get; } = new short[ColorCells.Count];

    /// <summary>A picture meets few of the cells, so each is searched for when first met.</summary>
    public override int Resolve(int key)
    {
        int red = ColorCells.Centre(key, 0), green = ColorCells.Centre(key, 1), blue = ColorCells.Centre(key, 2), best = int.MaxValue;
        byte[] colors = Colors;
        for (int at = 0, index = 0; at + 2 < colors.Length; at += 3, index++)
        {
            int r = (colors[at] - red) * ColorCells.Weight(0);
            int g = (colors[at + 1] - green) * ColorCells.Weight(1);
            int b = (colors[at + 2] - blue) * ColorCells.Weight(2);
            best = Math.Min(best, (((r * r) + (g * g) + (b * b)) << 8) | index);
        }

        return Indices[key] = (byte)best;
    }
}
