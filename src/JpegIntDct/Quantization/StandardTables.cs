namespace JpegIntDct;

/// <summary>The example quantization tables of T.81 Annex K, scaled by quality as libjpeg scales them.</summary>
public static class StandardTables
{
    private static readonly QuantizationTable?[] Made = new QuantizationTable?[4 * 100];

    internal static ReadOnlySpan<ushort> LuminanceBase =>
    [
        16, 11, 10, 16, 24, 40, 51, 61,
        12, 12, 14, 19, 26, 58, 60, 55,
        14, 13, 16, 24, 40, 57, 69, 56,
        14, 17, 22, 29, 51, 87, 80, 62,
        18, 22, 37, 56, 68, 109, 103, 77,
        24, 35, 55, 64, 81, 104, 113, 92,
        49, 64, 78, 87, 103, 121, 120, 101,
        72, 92, 95, 98, 112, 100, 103, 99,
    ];

    internal static ReadOnlySpan<ushort> ChrominanceBase =>
    [
        17, 18, 24, 47, 99, 99, 99, 99,
        18, 21, 26, 66, 99, 99, 99, 99,
        24, 26, 56, 99, 99, 99, 99, 99,
        47, 66, 99, 99, 99, 99, 99, 99,
        99, 99, 99, 99, 99, 99, 99, 99,
        99, 99, 99, 99, 99, 99, 99, 99,
        99, 99, 99, 99, 99, 99, 99, 99,
        99, 99, 99, 99, 99, 99, 99, 99,
    ];

    /// <summary>Table K.1.</summary>
    /// <param name="quality">1 to 100.</param>
    /// <param name="baseline">Whether to cap the values at 255, as baseline files require.</param>
    public static QuantizationTable Luminance(int quality, bool baseline = true) => Get(false, quality, baseline);

    /// <summary>Table K.2.</summary>
    /// <inheritdoc cref="Luminance" path="/param"/>
    public static QuantizationTable Chrominance(int quality, bool baseline = true) => Get(true, quality, baseline);

    /// <summary>The percentage by which a quality scales a table. Qualities outside 1 to 100 count as the nearer end.</summary>
    internal static int Percentage(int quality)
    {
        quality = Math.Clamp(quality, 1, 100);
        return quality < 50 ? 5000 / quality : 200 - (2 * quality);
    }

    internal static QuantizationTable Scale(ReadOnlySpan<ushort> values, int percentage, bool baseline)
    {
        ushort[] scaled = new ushort[64];
        for (int i = 0; i < scaled.Length; i++)
        {
            scaled[i] = (ushort)Math.Clamp(((values[i] * (long)percentage) + 50) / 100, 1, baseline ? 255 : 32767);
        }

        return new QuantizationTable(scaled);
    }

    private static QuantizationTable Get(bool chrominance, int quality, bool baseline)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(quality, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(quality, 100);
        return Made[(4 * (quality - 1)) + (chrominance ? 2 : 0) + (baseline ? 1 : 0)] ??=
            Scale(chrominance ? ChrominanceBase : LuminanceBase, Percentage(quality), baseline);
    }
}
