using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Colors;

// The common cases without vectors: 8 bits, and three or four channels.
internal readonly unsafe partial struct ColorConversion
{
    private bool TryKernel(in ComponentRows rows, ReadOnlySpan<byte> pixels, int width, bool makesPixels)
    {
        bool isGray = _space == JpegColorSpace.Gray;
        fixed (byte* first = rows.First[..width], second = (isGray ? rows.First : rows.Second)[..width],
            third = (isGray ? rows.First : rows.Third)[..width])
        fixed (byte* fourth = IsInk ? rows.Fourth[..width] : default, start = pixels[..(width * _channels)])
        {
            int red = _format.IsBlueFirst() ? 2 : 0, flip = (_space == JpegColorSpace.Ycck) != _invertsInk ? 255 : 0;
            if (makesPixels)
            {
                MakeColors(first, second, third, start, width, red, flip);
                for (int x = 0, black = _invertsInk ? 255 : 0; _channels == 4 && x < width; x++)
                {
                    start[(4 * x) + 3] = (byte)(fourth == null ? 255 : fourth[x] ^ black);
                }
            }
            else
            {
                SplitColors(start, first, second, third, width, red, flip, IsTransformed || isGray);
                for (int x = 0; fourth != null && x < width; x++)
                {
                    fourth[x] = start[(4 * x) + 3];
                }
            }
        }

        return true;
    }

    [MethodImpl(Jit.Kernel)]
    private void MakeColors(byte* first, byte* second, byte* third, byte* pixel, int width, int red, int flip)
    {
        (int channels, int blue, int greenOfCb, bool isTransformed) = (_channels, 2 - red, Nudge - 22554, IsTransformed);
        for (int x = 0; x < width; x++, pixel += channels)
        {
            int r = first[x], g = second[x], b = third[x];
            if (isTransformed)
            {
                int y = r, u = g - 128, v = b - 128;
                r = y + (((91881 * v) + 32768) >> 16);
                g = y + (((greenOfCb * u) - (46802 * v) + 32768) >> 16);
                b = y + (((116130 * u) + 32768) >> 16);
                if ((uint)(r | g | b) > 255)
                {
                    (r, g, b) = (Math.Clamp(r, 0, 255), Math.Clamp(g, 0, 255), Math.Clamp(b, 0, 255));
                }
            }

            pixel[red] = (byte)(r ^ flip);
            pixel[1] = (byte)(g ^ flip);
            pixel[blue] = (byte)(b ^ flip);
        }
    }

    /// <summary>As in the vector kernel, two differences from green stand for the three colours.</summary>
    [MethodImpl(Jit.Kernel)]
    private void SplitColors(byte* pixel, byte* first, byte* second, byte* third, int width, int red, int flip, bool isTransformed)
    {
        const int Centred = (128 << 16) + 32767;
        (int channels, int blue, int cbOfRed) = (_channels, 2 - red, 11059 - Nudge);
        for (int x = 0; x < width; x++, pixel += channels)
        {
            int a = pixel[red] ^ flip, b = pixel[1] ^ flip, c = pixel[blue] ^ flip;
            if (isTransformed)
            {
                int p = b - a, q = b - c;
                a = b + ((32768 - (19595 * p) - (7471 * q)) >> 16);
                b = (Centred + (cbOfRed * p) - (q << 15)) >> 16;
                c = (Centred - (p << 15) + (5329 * q)) >> 16;
            }

            // For a grey file all three rows are the same one, and luminance comes last.
            third[x] = (byte)c;
            second[x] = (byte)b;
            first[x] = (byte)a;
        }
    }
}
