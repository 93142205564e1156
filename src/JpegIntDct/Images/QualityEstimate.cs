namespace JpegIntDct;

/// <summary>The quality, on libjpeg's scale, whose standard tables lie nearest to a file's.</summary>
/// <param name="Quality">1 to 100.</param>
/// <param name="IsExact">Whether the file has those very tables, perhaps transposed by a lossless rotation.</param>
public readonly record struct QualityEstimate(int Quality, bool IsExact)
{
    /// <summary>As in <c>75</c>, or <c>about 75</c>.</summary>
    public override string ToString() => IsExact ? $"{Quality}" : $"about {Quality}";

    /// <summary>Null if the file has no tables, as a predictive lossless one has not.</summary>
    internal static QualityEstimate? Of(JpegInfo info)
    {
        QuantizationTable? TableOf(int c) => info.QuantizationTables.ElementAtOrDefault(info.Components[c].TableSlot);
        if (info.Process == JpegProcess.Lossless || TableOf(0) is not QuantizationTable luminance)
        {
            return null;
        }

        bool hasChroma = info.ColorSpace is JpegColorSpace.YCbCr or JpegColorSpace.Ycck;
        return Of(luminance, hasChroma ? TableOf(1) : null, info.BlockSize);
    }

    /// <summary>Luminance decides, since encoders differ most in how they treat chrominance.</summary>
    internal static QualityEstimate Of(QuantizationTable luminance, QuantizationTable? chrominance, int blockSize = 8)
    {
        (double Luminance, double Chrominance, int Quality) best = (double.MaxValue, 0, 0);
        for (int quality = 1; quality <= 100; quality++)
        {
            double chroma = chrominance is null ? 0 : Distance(chrominance, quality, StandardTables.Chrominance, blockSize);
            (double, double, int) tried = (Distance(luminance, quality, StandardTables.Luminance, blockSize), chroma, quality);
            best = tried.CompareTo(best) < 0 ? tried : best;
        }

        return new QualityEstimate(best.Quality, best is (0, 0, _));
    }

    /// <summary>Ratios count, not differences, or the large steps of high frequencies would decide alone.</summary>
    private static double Distance(QuantizationTable table, int quality, Func<int, bool, QuantizationTable> standardAt, int blockSize)
    {
        ReadOnlySpan<ushort> standard = standardAt(quality, !table.IsWide).Values;
        double upright = 0, transposed = 0;
        for (int i = 0; i < 64; i++)
        {
            // Blocks under 8×8 use only a corner of the table.
            if (i / 8 >= blockSize || i % 8 >= blockSize)
            {
                continue;
            }

            double value = Math.Max((int)table.Values[i], 1);
            upright += Math.Pow(Math.Log(value / standard[i]), 2);
            transposed += Math.Pow(Math.Log(value / standard[(i % 8 * 8) + (i / 8)]), 2);
        }

        return Math.Min(upright, transposed);
    }
}
