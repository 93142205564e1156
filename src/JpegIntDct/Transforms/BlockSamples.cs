namespace JpegIntDct.Transforms;

/// <summary>Moves samples between 8 image rows and consecutive blocks, with the level shift of T.81 A.3.1.</summary>
internal static partial class BlockSamples
{
    /// <summary>The bytes that blocks of <paramref name="values"/> values in all take in one image row.</summary>
    public static int RowBytes(int values, int precision) => precision == 8 ? values / 8 : values / 4;

    /// <summary>Throws unless 8 rows hold that many values. A row kernel calls this once, and then reads and writes unchecked.</summary>
    public static void CheckRows(int length, int stride, int values, int precision)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(stride);
        ArgumentOutOfRangeException.ThrowIfLessThan(length, (7L * stride) + RowBytes(values, precision));
    }
}
