using JpegIntDct.Lossless.Coding;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Strips;

/// <summary>
/// Histogram packing: the values that a strip's samples take, in rising order. Samples are coded as their ranks in this list.
/// So an image whose histogram has gaps, from stretching 8 bits to 16 or from raising the contrast, costs no more than it did before.
/// </summary>
internal sealed class Levels
{
    private readonly ushort[] _values;

    private Levels(ushort[] values) => _values = values;

    /// <summary>The highest rank.</summary>
    public int Max => _values.Length - 1;

    private bool HasGaps => _values[Max] != Max;

    /// <summary>
    /// The encoder's choice: the values in use if they leave enough gaps to pay for listing them, or else all up to the largest.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public static Levels Of(ReadOnlySpan<ushort> samples, int largest)
    {
        int[] counts = new int[largest + 1];
        foreach (ushort sample in samples)
        {
            counts[sample]++;
        }

        var used = new List<ushort>();
        long besideGaps = 0;
        for (int value = 0; value <= largest; value++)
        {
            if (counts[value] > 0)
            {
                besideGaps += used.Count > 0 && used[^1] != value - 1 ? Math.Min(counts[value], counts[used[^1]]) : 0;
                used.Add((ushort)value);
            }
        }

        // A gap counts by how common the values beside it are, so the sparse tails of a photograph's histogram count for little.
        bool pays = used.Count <= 16 || besideGaps > (samples.Length / 32) + (8L * used.Count);
        return pays ? new Levels([.. used]) : UpTo(used[^1]);
    }

    /// <summary>
    /// Writes <paramref name="levels"/>, or reads them if that is null. What is read is in order and at most <paramref name="largest"/>.
    /// </summary>
    public static Levels Code<TCoder>(ref TCoder coder, Levels? levels, int largest)
        where TCoder : struct, IRangeCoder
    {
        var models = new AdaptiveBit[2 * AdaptiveNumber.Size];
        AdaptiveBit flag = default;
        int max = Math.Min(AdaptiveNumber.Code(ref coder, models, levels?.Max ?? 0), largest);
        if (!coder.Code(ref flag, levels?.HasGaps ?? false))
        {
            return UpTo(max);
        }

        ushort[] values = new ushort[max + 1];
        for (int rank = 0, next = 0, gap = 0; rank <= max; rank++)
        {
            // Each gap is coded against the one before, which makes even steps nearly free.
            int change = AdaptiveNumber.CodeSigned(
                ref coder, models.AsSpan(AdaptiveNumber.Size), (levels?._values[rank] ?? 0) - next - gap);
            gap = Math.Clamp(gap + change, 0, largest - (max - rank) - next);
            values[rank] = (ushort)(next + gap);
            next += gap + 1;
        }

        return new Levels(values);
    }

    public void ToRanks(Span<ushort> samples)
    {
        if (HasGaps)
        {
            ushort[] ranks = new ushort[_values[Max] + 1];
            for (int rank = 0; rank <= Max; rank++)
            {
                ranks[_values[rank]] = (ushort)rank;
            }

            Map(samples, ranks);
        }
    }

    public void ToValues(Span<ushort> samples)
    {
        if (HasGaps)
        {
            Map(samples, _values);
        }
    }

    /// <summary>For each value of the 8-bit base, the rank of the nearest level, or of the lower of two as near.</summary>
    public ushort[] RanksOfBase(int white)
    {
        ushort[] ranks = new ushort[256];
        for (int value = 0, rank = 0; value < ranks.Length; value++)
        {
            int scaled = ((value * white) + 127) / 255;
            while (rank < Max && _values[rank] + _values[rank + 1] < 2 * scaled)
            {
                rank++;
            }

            ranks[value] = (ushort)rank;
        }

        return ranks;
    }

    /// <summary>For each rank, its value on the base's scale.</summary>
    public byte[] BaseOfRanks(int white) => Array.ConvertAll(_values, value => (byte)Math.Min(value * 255 / white, 255));

    private static Levels UpTo(int max) => new([.. Enumerable.Range(0, max + 1).Select(value => (ushort)value)]);

    [MethodImpl(Jit.Kernel)]
    private static void Map(Span<ushort> samples, ushort[] table)
    {
        foreach (ref ushort sample in samples)
        {
            sample = table[sample];
        }
    }
}
