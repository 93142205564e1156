namespace JpegIntDct.Cli;

/// <summary>The rows that cjpeg and djpeg move at a time.</summary>
internal static class Band
{
    /// <summary>Enough to make system calls rare, and little enough to stay in the cache.</summary>
    private const int Bytes = 256 << 10;

    /// <summary>The height of the usual MCU. Whole rows of MCUs pass through the codec without a copy.</summary>
    private const int Multiple = 16;

    public static int Rows(int rowBytes, int height) => Math.Min(height, Math.Max(1, Bytes / rowBytes / Multiple) * Multiple);
}
