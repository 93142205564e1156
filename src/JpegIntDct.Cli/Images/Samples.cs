namespace JpegIntDct.Cli;

/// <summary>Rows of samples, which are bytes up to 8 bits and 16-bit words above.</summary>
internal static class Samples
{
    public static int MaxValue(int bits) => (1 << bits) - 1;

    /// <summary>The nearest value on another scale, with halves going up.</summary>
    public static int Rescale(int value, int fromMax, int toMax) =>
        (int)((((uint)value * (uint)toMax) + ((uint)fromMax / 2)) / (uint)fromMax);

    public static PixelFormat Format(int channels, int bits) => (channels, bits > 8) switch
    {
        (1, false) => PixelFormat.Gray8,
        (1, true) => PixelFormat.Gray16,
        (3, false) => PixelFormat.Rgb24,
        (3, true) => PixelFormat.Rgb48,
        (_, false) => PixelFormat.Rgba32,
        (_, true) => PixelFormat.Rgba64,
    };

    public static int Get(ReadOnlySpan<byte> samples, int index, bool wide) =>
        wide ? MemoryMarshal.Cast<byte, ushort>(samples)[index] : samples[index];

    public static void Set(Span<byte> samples, int index, bool wide, int value)
    {
        if (wide)
        {
            MemoryMarshal.Cast<byte, ushort>(samples)[index] = (ushort)value;
        }
        else
        {
            samples[index] = (byte)value;
        }
    }

    /// <summary>
    /// A sample of a row whose samples are packed without gaps, from the high bit of each byte down. It has 1 to 16 bits.
    /// </summary>
    public static int Packed(ReadOnlySpan<byte> row, int index, int bits)
    {
        int end = (index + 1) * bits, value = 0;
        for (int at = index * bits / 8; at * 8 < end; at++)
        {
            value = (value << 8) | row[at];
        }

        return (value >> (-end & 7)) & MaxValue(bits);
    }

    public static void SwapRedAndBlue(Span<byte> pixels)
    {
        for (int i = 0; i + 2 < pixels.Length; i += 3)
        {
            (pixels[i], pixels[i + 2]) = (pixels[i + 2], pixels[i]);
        }
    }

    /// <summary>
    /// Copies the first channels of each pixel, or repeats grey, at another depth. It may work in place if pixels do not grow.
    /// </summary>
    public static void Convert(ReadOnlySpan<byte> from, (int Channels, int Bits) was, Span<byte> to, (int Channels, int Bits) becomes)
    {
        bool wasWide = was.Bits > 8, wide = becomes.Bits > 8;
        int count = from.Length / was.Channels / (wasWide ? 2 : 1), fromMax = MaxValue(was.Bits), toMax = MaxValue(becomes.Bits);
        if ((was, becomes) is ((4, 8), (3, 8)))
        {
            // Most readers give RGBA, so this case is worth a loop of its own.
            for (int i = 0; i < count; i++)
            {
                (to[3 * i], to[(3 * i) + 1], to[(3 * i) + 2]) = (from[4 * i], from[(4 * i) + 1], from[(4 * i) + 2]);
            }

            return;
        }

        for (int i = 0; i < count; i++)
        {
            for (int c = 0; c < becomes.Channels; c++)
            {
                int value = Get(from, (i * was.Channels) + (was.Channels == 1 ? 0 : c), wasWide);
                Set(to, (i * becomes.Channels) + c, wide, fromMax == toMax ? value : Rescale(Math.Min(value, fromMax), fromMax, toMax));
            }
        }
    }

    /// <summary>Makes decoded pixels, in place, what a <see cref="RowWriter"/> takes.</summary>
    public static Span<byte> AsWritten(Span<byte> pixels, PixelFormat format, int bits)
    {
        bool wide = format.BytesPerSample() == 2;
        pixels = format.IsCmyk() ? CmykToRgb(pixels, wide, bits) : pixels;
        return wide && bits <= 8 ? Narrow(pixels) : pixels;
    }

    /// <summary>Puts 16-bit words that hold 8 bits or fewer into bytes, in place.</summary>
    public static Span<byte> Narrow(Span<byte> words)
    {
        for (int i = 0; i < words.Length / 2; i++)
        {
            words[i] = (byte)Get(words, i, wide: true);
        }

        return words[..(words.Length / 2)];
    }

    /// <summary>Memory for a whole image.</summary>
    public static byte[] Allocate(int width, int height, PixelFormat format)
    {
        long length = (long)width * height * format.BytesPerPixel();
        return length <= Array.MaxLength
            ? GC.AllocateUninitializedArray<byte>((int)length)
            : throw new ToolException($"The image takes {length} bytes, too many to hold at once. cjpeg and djpeg can stream it as PNM.");
    }

    /// <summary>
    /// Turns CMYK in Adobe's polarity into RGB in place, without a profile, as djpeg does: each ink is multiplied by the black.
    /// </summary>
    public static Span<byte> CmykToRgb(Span<byte> pixels, bool wide, int bits)
    {
        int count = pixels.Length / (wide ? 8 : 4);
        for (int i = 0; i < count; i++)
        {
            int black = Get(pixels, (4 * i) + 3, wide);
            for (int ink = 0; ink < 3; ink++)
            {
                Set(pixels, (3 * i) + ink, wide, Rescale(Get(pixels, (4 * i) + ink, wide), MaxValue(bits), black));
            }
        }

        return pixels[..(pixels.Length / 4 * 3)];
    }
}
