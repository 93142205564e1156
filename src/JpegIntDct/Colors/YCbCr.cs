using JpegIntDct.Vectors;

namespace JpegIntDct.Colors;

/// <summary>
/// JFIF's colour transform, in libjpeg's 16-bit fixed point. <see cref="YCbCrLanes{TV, TS}"/> is held to this definition.
/// </summary>
/// <remarks>
/// libjpeg 9 starts from more digits, which moves three weights by one. A <c>nudge</c> of 1 gives those, and 0 libjpeg-turbo's.
/// </remarks>
internal static class YCbCr
{
    [MethodImpl(Jit.Inline)]
    public static int Luminance(long r, long g, long b) => (int)(((19595 * r) + (38470 * g) + (7471 * b) + 32768) >> 16);

    /// <param name="r">Red.</param>
    /// <param name="g">Green.</param>
    /// <param name="b">Blue.</param>
    /// <param name="most">The largest sample.</param>
    /// <param name="nudge">1 for libjpeg 9's weights.</param>
    [MethodImpl(Jit.Inline)]
    public static (int Y, int Cb, int Cr) FromRgb(long r, long g, long b, int most, int nudge = 0) => (
        Luminance(r, g, b),
        ((most + 1) / 2) + (int)((((nudge - 11059) * r) - ((21709 + nudge) * g) + (32768 * b) + 32767) >> 16),
        ((most + 1) / 2) + (int)(((32768 * r) - (27439 * g) - (5329 * b) + 32767) >> 16));

    [MethodImpl(Jit.Inline)]
    public static (int R, int G, int B) ToRgb(int y, int cb, int cr, int most, int nudge = 0)
    {
        (int r, int g, int b) = Offsets(cb, cr, most, nudge);
        return (Math.Clamp(y + r, 0, most), Math.Clamp(y + g, 0, most), Math.Clamp(y + b, 0, most));
    }

    /// <summary>What each channel adds to luma.</summary>
    [MethodImpl(Jit.Inline)]
    public static (int R, int G, int B) Offsets(int cb, int cr, int most, int nudge = 0)
    {
        long u = cb - ((most + 1) / 2), v = cr - ((most + 1) / 2);
        return ((int)(((91881 * v) + 32768) >> 16), (int)((((nudge - 22554) * u) - (46802 * v) + 32768) >> 16),
            (int)(((116130 * u) + 32768) >> 16));
    }
}
