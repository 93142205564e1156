using JpegIntDct.Transforms.Forms;

namespace JpegIntDct.Transforms.Aan;

/// <summary>A quantization table with the scaling of <see cref="AanForm"/> folded in, in 14-bit fixed point.</summary>
internal sealed class FastTables
{
    /// <summary>The inverse of 8-bit samples gives them times 8, with the two fractional bits of <see cref="Multipliers"/>.</summary>
    public const int SampleShift = 5;

    /// <summary>What libjpeg 9 adds to the dequantized DC, and so to every sample before that shift.</summary>
    public const short Half = 1 << (SampleShift - 1);

    public FastTables(QuantizationTable table)
    {
        for (int i = 0; i < 64; i++)
        {
            long scaled = table.Values[i] * (long)Math.Round(16384 * AanForm.Scale(i / 8) * AanForm.Scale(i % 8));
            Divisors[i] = (int)((scaled + 1024) >> 11);
            Multipliers[i] = (ushort)((scaled + 2048) >> 12);
            FineMultipliers[i] = (scaled + 1) >> 1;
            Boosts[i] = (ushort)(Divisors[i] < 3 ? 4 : 1);
        }

        // Coefficients stay below 3·2^13 even where products wrap, so half of such a divisor can be added within 15 bits.
        Reciprocals = Divisors.All(divisor => divisor is > 0 and <= 1 << 14) ? new Reciprocals(i => Divisors[i] * Boosts[i]) : null;
    }

    public int[] Divisors { get; } = new int[64];

    /// <summary>For 8-bit samples, with 2 fractional bits.</summary>
    public ushort[] Multipliers { get; } = new ushort[64];

    /// <summary>For 12-bit samples, with 13 fractional bits.</summary>
    public long[] FineMultipliers { get; } = new long[64];

    /// <summary>
    /// <see cref="Transforms.Reciprocals"/> needs divisors of at least 3, so a smaller one and its coefficient are both multiplied by 4.
    /// Such divisors belong to frequencies with a small scale, so the product fits.
    /// </summary>
    public ushort[] Boosts { get; } = new ushort[64];

    /// <summary>Of the boosted divisors; null if some are too large for the vector kernel.</summary>
    public Reciprocals? Reciprocals { get; }
}
