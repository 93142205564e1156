using JpegIntDct.Transforms;

namespace JpegIntDct.Tests;

/// <summary>Blocks for the tests of transforms.</summary>
internal static class Blocks
{
    public static QuantizationTable Unit { get; } = StandardTables.Luminance(100);

    /// <summary>Noise, noise of the two extremes, flat blocks and faint blocks, in turn.</summary>
    public static short[] Mixed(int count, int precision, int seed = 1)
    {
        var random = new Random(seed);
        int half = 1 << (precision - 1);
        short[] samples = new short[64 * count];
        for (int block = 0; block < count; block++)
        {
            int level = random.Next(-half, half - 1);
            for (int i = 0; i < 64; i++)
            {
                int noise = random.Next(-half, half);
                samples[(64 * block) + i] = (short)(((block + seed) & 3) switch
                {
                    0 => noise,
                    1 => noise < level ? -half : half - 1,
                    2 => level,
                    _ => level + (noise & 1),
                });
            }
        }

        return samples;
    }

    /// <summary>The 128 blocks that drive one coefficient as far as it goes.</summary>
    public static short[] Extreme(int precision) =>
    [
        .. Enumerable.Range(0, 128 * 64).Select(i =>
            (short)(Cosines.Weight(Cosines.True, i / 128, i % 64) > 0 == (i / 64 % 2 == 0)
                ? (1 << (precision - 1)) - 1
                : -(1 << (precision - 1)))),
    ];

    public static short[] Forward(Dct dct, short[] samples, QuantizationTable table, int precision)
    {
        short[] coefficients = new short[samples.Length];
        dct.Forward(samples, coefficients, table, precision);
        return coefficients;
    }

    public static short[] Inverse(Dct dct, short[] coefficients, QuantizationTable table, int precision)
    {
        short[] samples = new short[coefficients.Length];
        dct.Inverse(coefficients, samples, table, precision);
        return samples;
    }

    public static int LargestDifference(short[] a, short[] b) => a.Zip(b, (x, y) => Math.Abs(x - y)).Max();
}
