using JpegIntDct.Compatibility;

namespace JpegIntDct.LibJpeg;

/// <summary>Converts one row of <paramref name="width"/> pixels.</summary>
internal delegate void RowStep(ReadOnlySpan<byte> from, Span<byte> to, int width);

/// <summary>The conversions that BitMiracle has and the codec does not.</summary>
internal static class RowSteps
{
    public static void SubtractGreen(ReadOnlySpan<byte> from, Span<byte> to, int width) => ShiftByGreen(from, to, width, -1);

    public static void AddGreen(ReadOnlySpan<byte> from, Span<byte> to, int width) => ShiftByGreen(from, to, width, 1);

    public static void AddGreenToGray(ReadOnlySpan<byte> from, Span<byte> to, int width)
    {
        for (int x = 0; x < width; x++)
        {
            int green = from[(3 * x) + 1];
            to[x] = (byte)LibjpegSeam.Luminance((byte)(from[3 * x] + green + 128), green, (byte)(from[(3 * x) + 2] + green + 128));
        }
    }

    /// <summary>Wide-gamut YCC to RGB: JFIF's conversion, with the chroma weights doubled before they are rounded.</summary>
    public static void WideToRgb(ReadOnlySpan<byte> from, Span<byte> to, int width)
    {
        for (int at = 0; at < 3 * width; at += 3)
        {
            int y = (from[at] << 16) + 32768, u = from[at + 1] - 128, v = from[at + 2] - 128;
            to[at] = (byte)Math.Clamp((y + (183763 * v)) >> 16, 0, 255);
            to[at + 1] = (byte)Math.Clamp((y - (45107 * u) - (93603 * v)) >> 16, 0, 255);
            to[at + 2] = (byte)Math.Clamp((y + (232260 * u)) >> 16, 0, 255);
        }
    }

    /// <summary>Adobe's inverted CMYK to RGB. BitMiracle rounds down, where the codec rounds to the nearest.</summary>
    public static void InkToRgb(ReadOnlySpan<byte> from, Span<byte> to, int width)
    {
        for (int x = 0; x < width; x++)
        {
            ReadOnlySpan<byte> ink = from.Slice(4 * x, 4);
            Span<byte> light = to.Slice(3 * x, 3);
            uint black = ink[3];
            (light[0], light[1], light[2]) = ((byte)(ink[0] * black / 255), (byte)(ink[1] * black / 255), (byte)(ink[2] * black / 255));
        }
    }

    public static void KeepFirst(ReadOnlySpan<byte> from, Span<byte> to, int width)
    {
        for (int x = 0; x < width; x++)
        {
            to[x] = from[3 * x];
        }
    }

    /// <summary>Adds green to red and blue, or subtracts it, modulo 256. A difference of zero is stored as 128.</summary>
    private static void ShiftByGreen(ReadOnlySpan<byte> from, Span<byte> to, int width, int sign)
    {
        for (int at = 0; at < 3 * width; at += 3)
        {
            int shift = (sign * from[at + 1]) + 128;
            (to[at], to[at + 1], to[at + 2]) = ((byte)(from[at] + shift), from[at + 1], (byte)(from[at + 2] + shift));
        }
    }
}
