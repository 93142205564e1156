namespace JpegIntDct.Cli;

/// <summary>djpeg's <c>-rgb565</c>: 5, 6 and 5 bits of red, green and blue, each at the top of its byte.</summary>
internal static class Rgb565
{
    /// <summary>What ordered dithering adds, for 4×4 pixels.</summary>
    private static ReadOnlySpan<byte> Offsets => [10, 2, 8, 0, 6, 14, 4, 12, 9, 1, 11, 3, 5, 13, 7, 15];

    /// <summary>
    /// Reduces row <paramref name="y"/> in place. libjpeg dithers before it clamps, so a YCbCr file's pixels must come unconverted.
    /// </summary>
    public static void Reduce(Span<byte> row, int y, JpegColorSpace space, bool dithers)
    {
        for (int x = 0; x < row.Length / 3; x++)
        {
            Span<byte> pixel = row.Slice(3 * x, 3);
            (int red, int green, int blue) = space == JpegColorSpace.YCbCr
                ? Unclamped(pixel[0], pixel[1] - 128, pixel[2] - 128)
                : (pixel[0], pixel[1], pixel[2]);
            int offset = dithers ? Offsets[(4 * (y % 4)) + (x % 4)] : 0;
            pixel[0] = (byte)(Math.Clamp(red + offset, 0, 255) & 0xF8);
            pixel[1] = (byte)(Math.Clamp(green + (space == JpegColorSpace.Gray ? offset : offset / 2), 0, 255) & 0xFC);
            pixel[2] = (byte)(Math.Clamp(blue + offset, 0, 255) & 0xF8);
        }
    }

    private static (int, int, int) Unclamped(int luma, int u, int v) =>
        (luma + (((91881 * v) + 32768) >> 16), luma + (((-22554 * u) - (46802 * v) + 32768) >> 16), luma + (((116130 * u) + 32768) >> 16));
}
