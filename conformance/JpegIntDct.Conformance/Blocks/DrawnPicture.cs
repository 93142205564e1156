namespace JpegIntDct.Conformance;

/// <summary>Stands in for the user's images: a shaded ball, rings and a chequered floor, with grain. Integers keep it portable.</summary>
internal static class DrawnPicture
{
    private const int Side = 192, Horizon = 112;

    public static PixelImage Draw()
    {
        var grain = new Random(1);
        byte[] pixels =
            [.. Enumerable.Range(0, Side * Side).Select(i => byte.CreateSaturating(Level(i % Side, i / Side) + grain.Next(-2, 3)))];
        return new PixelImage(pixels, Side, Side, PixelFormat.Gray8);
    }

    private static int Level(int x, int y)
    {
        int Distance(int centreX, int centreY) => ((x - centreX) * (x - centreX)) + ((y - centreY) * (y - centreY));
        int depth = y - Horizon + 16;
        return Distance(72, 116) < 44 * 44 ? 245 - (Distance(56, 98) / 21)
            : y >= Horizon ? (((((x - 96) * 3) + (64 * depth)) / depth) + (420 / depth)) % 2 == 0 ? 190 + (depth / 3) : 70 - (depth / 3)
            : Distance(148, 44) < 32 * 32 ? 100 + Math.Abs((Distance(148, 44) % 256) - 128)
            : 110 + y - (x / 6);
    }
}
