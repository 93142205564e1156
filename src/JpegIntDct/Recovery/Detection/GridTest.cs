using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery.Detection;

/// <summary>Quick tests, on a few dozen places, for the traces of a JPEG decoder.</summary>
/// <remarks>A block on the file's grid has many coefficients near zero. One that straddles the grid has far fewer.</remarks>
internal static class GridTest
{
    private const int Places = 48;

    /// <summary>
    /// Whether blocks on the grid at (0, 0) are sparser than those a pixel further on, nearly everywhere; null if too few tell.
    /// </summary>
    public static bool? HasGrid(PixelView pixels)
    {
        List<(int X, int Y)> places = FindBusyPlaces(pixels);
        Span<float> luma = stackalloc float[16 * 16];
        int wins = 0;
        foreach ((int x, int y) in places)
        {
            Read(pixels, x, y, 9, luma);
            wins += Density(luma, 0, 0) < Density(luma, 1, 1) || HasClippedRinging(luma) ? 1 : 0;
        }

        // Without a grid it is a toss-up at each place, and this is three deviations above that.
        return places.Count < 9 ? null : wins >= (places.Count / 2f) + (1.5f * MathF.Sqrt(places.Count));
    }

    /// <summary>The offset, of the 64, at which blocks are sparsest.</summary>
    public static (int X, int Y) FindOffset(PixelView pixels)
    {
        float[] totals = new float[64], luma = new float[16 * 16];
        foreach ((int x, int y) in FindBusyPlaces(pixels))
        {
            Read(pixels, x, y, 15, luma);
            for (int i = 0; i < 64; i++)
            {
                totals[i] += Density(luma, i & 7, i >> 3);
            }
        }

        int best = Array.IndexOf(totals, totals.Min());
        return (best & 7, best >> 3);
    }

    /// <summary>Of a sample of the different unclipped colours: how many there are, and how many libjpeg's conversion can give.</summary>
    public static (int Colors, int Decodable) CountColors(PixelView pixels)
    {
        HashSet<int> seen = [];
        int decodable = 0;
        foreach (int i in BlockSample.Spread(pixels.Width * pixels.Height, pixels.Format.IsGray() ? 0 : 256))
        {
            // Adding the same to all three channels changes only luma, so only the differences matter.
            var pixel = Rgb.At(pixels, i % pixels.Width, i / pixels.Width);
            if (!pixel.IsClipped && !pixel.IsGray && seen.Add(((pixel.R - pixel.G) << 16) + pixel.B - pixel.G))
            {
                decodable += pixel.IsDecodable() ? 1 : 0;
            }
        }

        return (seen.Count, decodable);
    }

    /// <summary>Corners of blocks in which the picture is not flat, with room for a block at every offset.</summary>
    [MethodImpl(Jit.Kernel)]
    private static List<(int X, int Y)> FindBusyPlaces(PixelView pixels)
    {
        List<(int X, int Y)> places = [], faint = [];
        (int columns, int rows) = (Math.Max((pixels.Width - 7) / 8, 0), Math.Max((pixels.Height - 7) / 8, 0));
        foreach (int i in BlockSample.Spread(columns * rows, 16 * Places))
        {
            (int x, int y) = (8 * (i % columns), 8 * (i / columns));
            int middle = Rgb.At(pixels, x + 4, y + 3).Component(0);
            int contrast =
                Math.Abs(Rgb.At(pixels, x, y).Component(0) - middle) + Math.Abs(Rgb.At(pixels, x + 8, y + 8).Component(0) - middle);
            (contrast > 3 ? places : contrast > 0 ? faint : null)?.Add((x, y));
            if (places.Count == Places)
            {
                break;
            }
        }

        return places.Count >= Places / 3 ? places : [.. places.Concat(faint).Take(Places)];
    }

    [MethodImpl(Jit.Kernel)]
    private static void Read(PixelView pixels, int left, int top, int side, Span<float> luma)
    {
        for (int y = 0; y < side; y++)
        {
            for (int x = 0; x < side; x++)
            {
                luma[(16 * y) + x] = Rgb.At(pixels, left + x, top + y).Component(0);
            }
        }
    }

    /// <summary>
    /// Whether a block is black or white with faint ripples. Line art is dense at every frequency, so this is the only trace that it shows.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static bool HasClippedRinging(ReadOnlySpan<float> luma)
    {
        (int clipped, int rippled) = (0, 0);
        for (int i = 0; i < 64; i++)
        {
            float margin = 127.5f - Math.Abs(luma[(16 * (i >> 3)) + (i & 7)] - 127.5f);
            (clipped, rippled) = (clipped + (margin == 0 ? 1 : 0), rippled + (margin is > 0 and < 16 ? 1 : 0));
        }

        return clipped >= 12 && rippled >= 12;
    }

    /// <summary>The sum of the logarithms of a block's AC magnitudes, which is least when most are zero.</summary>
    [MethodImpl(Jit.Kernel)]
    private static float Density(ReadOnlySpan<float> luma, int left, int top)
    {
        Span<float> block = stackalloc float[64], values = stackalloc float[64];
        for (int y = 0; y < 8; y++)
        {
            luma.Slice((16 * (top + y)) + left, 8).CopyTo(block[(8 * y)..]);
        }

        AxisBasis.Analyze(AxisBasis.FullSize, AxisBasis.FullSize, block, values);
        float sum = 0;
        foreach (float value in values[1..])
        {
            sum += Floats.Log(0.4f + Math.Abs(value));
        }

        return sum;
    }
}
