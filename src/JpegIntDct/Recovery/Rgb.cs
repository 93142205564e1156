using JpegIntDct.Colors;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery;

/// <summary>One pixel, packed so that it stays in a register.</summary>
internal readonly record struct Rgb
{
    private readonly int _bits;

    [MethodImpl(Jit.Inline)]
    public Rgb(int r, int g, int b) => _bits = r | (g << 8) | (b << 16);

    public int R => _bits & 255;

    public int G => (_bits >> 8) & 255;

    public int B => _bits >> 16;

    public bool IsGray => _bits == R * 0x010101;

    /// <summary>Whether a channel is 0 or 255, so that the decoder may have clamped it.</summary>
    public bool IsClipped
    {
        [MethodImpl(Jit.Inline)]
        get => ((R + 1) & 254) == 0 | ((G + 1) & 254) == 0 | ((B + 1) & 254) == 0;
    }

    public int this[int channel] => (_bits >> (8 * channel)) & 255;

    /// <summary>Reads grey or RGB of any layout, and rounds it to 8 bits.</summary>
    [MethodImpl(Jit.Kernel)]
    public static Rgb At(PixelView pixels, int x, int y)
    {
        ReadOnlySpan<byte> pixel = pixels.Pixels[((y * pixels.Stride) + (x * pixels.Format.BytesPerPixel()))..];
        (int step, int white) = (pixels.Format.IsGray() ? 0 : 1, (1 << pixels.BitsPerSample) - 1);
        bool isWide = pixels.Format.BytesPerSample() == 2;
        byte Sample(ReadOnlySpan<byte> pixel, int index) => white == 255 && !isWide
            ? pixel[index]
            : (byte)Math.Min(((255 * SampleRows.Get(pixel, index, isWide)) + (white / 2)) / white, 255);
        (byte first, byte green, byte last) = (Sample(pixel, 0), Sample(pixel, step), Sample(pixel, 2 * step));
        return pixels.Format.IsBlueFirst() ? new(last, green, first) : new(first, green, last);
    }

    /// <summary>Y, Cb or Cr. Unless the pixel is clipped, these are exactly the values that libjpeg's decoder made it from.</summary>
    [MethodImpl(Jit.Inline)]
    public int Component(int index) =>
        index == 0 ? YCbCr.Luminance(R, G, B) : index == 1 ? YCbCr.FromRgb(R, G, B, 255).Cb : YCbCr.FromRgb(R, G, B, 255).Cr;

    /// <summary>Whether libjpeg's colour conversion can give this pixel. It can give only a quarter of the unclipped ones.</summary>
    [MethodImpl(Jit.Inline)]
    public bool IsDecodable()
    {
        (int y, int cb, int cr) = YCbCr.FromRgb(R, G, B, 255);
        (int r, int g, int b) = YCbCr.Offsets(cb, cr, 255);
        return (y + r == R && y + g == G && y + b == B) || IsClipped;
    }
}
