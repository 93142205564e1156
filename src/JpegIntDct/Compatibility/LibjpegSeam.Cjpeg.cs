namespace JpegIntDct.Compatibility;

internal static partial class LibjpegSeam
{
    /// <summary>The percentage by which libjpeg scales a table for a quality.</summary>
    public static int PercentageFor(int quality) => StandardTables.Percentage(quality);

    /// <summary>Scales any table, as libjpeg scales those of <c>-qtables</c>.</summary>
    public static QuantizationTable ScaleTable(ReadOnlySpan<ushort> values, int percentage, bool baseline) =>
        StandardTables.Scale(values, percentage, baseline);

    /// <summary>Holds memory that libjpeg would need, and we do not, to the limit of <c>-maxmemory</c>.</summary>
    public static void CheckMemory(JpegLimits limits, long bytes) => limits.CheckMemory(bytes, 0);

    /// <summary><see cref="Dct.IsStandard"/>, for either precision of <c>-precision</c>.</summary>
    public static bool IsStandardAt(Dct dct, int precision) => dct.IsStandardAt(precision);
}
