namespace JpegIntDct.Conformance;

/// <summary>The blocks that every transform is tested on. They are the same on every run.</summary>
internal static class MadeBlocks
{
    private const int RandomCount = 2048;

    /// <summary>Noise of every strength about any level, noise over the whole range, and noise of the two extremes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static BlockSet Random(int precision)
    {
        var random = new Random(1);
        int half = 1 << (precision - 1);
        short[] samples = new short[64 * RandomCount];
        for (int block = 0; block < RandomCount; block++)
        {
            int level = random.Next(-half, half), strength = 1 << random.Next(precision);
            foreach (ref short sample in samples.AsSpan(64 * block, 64))
            {
                sample = (short)((block % 4) switch
                {
                    0 => random.Next(-half, half),
                    1 => Limit(random.Next(-half, half) < level, precision),
                    _ => Math.Clamp(level + random.Next(-strength, strength + 1), -half, half - 1),
                });
            }
        }

        return new BlockSet("random", samples);
    }

    /// <summary>Flat blocks; and in black and white, both ways round: each basis function's signs, single dots, and edges.</summary>
    public static BlockSet Extreme(int precision)
    {
        Func<int, int, bool>[] patterns =
        [
            (k, i) => Reference.Weight(k, i) > 0,
            (k, i) => i == k,
            (k, i) => i / 8 <= k / 8 && i % 8 <= k % 8,
            (k, i) => (i / 8 * (k % 8)) + (i % 8 * (7 - (k % 8))) > 6 * (k / 8),
        ];
        int half = 1 << (precision - 1);
        IEnumerable<short> flat = Enumerable.Range(0, 256 * 64).Select(i => (short)((i / 64 * ((2 * half) - 1) / 255) - half));
        return new BlockSet("extreme", [.. flat, .. patterns.SelectMany(pattern => BothWays(pattern, precision))]);
    }

    /// <summary>For each of 64 patterns, the block that is white where it holds and black elsewhere, then its negative.</summary>
    public static IEnumerable<short> BothWays(Func<int, int, bool> pattern, int precision) =>
        Enumerable.Range(0, 128 * 64).Select(i => Limit(pattern(i / 128, i % 64) == (i / 64 % 2 == 0), precision));

    private static short Limit(bool white, int precision) => (short)(white ? (1 << (precision - 1)) - 1 : -(1 << (precision - 1)));
}
