using JpegIntDct.Encoder;
using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery;

/// <summary>The pixels that a JPEG is wanted for: 8-bit grey or RGB, without gaps.</summary>
internal sealed class Picture(byte[] pixels, int width, int height, int channels)
{
    public byte[] Pixels { get; } = pixels;

    public int Width { get; } = width;

    public int Height { get; } = height;

    /// <summary>1 or 3.</summary>
    public int Channels { get; } = channels;

    public PixelView View => new(Pixels, Width, Height, Channels == 1 ? PixelFormat.Gray8 : PixelFormat.Rgb24);

    /// <summary>A grey pixel has its value in all three channels.</summary>
    public Rgb this[int x, int y]
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            int at = ((y * Width) + x) * Channels, step = Channels >> 1;
            return new(Pixels[at], Pixels[at + step], Pixels[at + (2 * step)]);
        }
    }

    /// <summary>
    /// Copies the colours of grey or RGB pixels. Those whose three channels agree throughout become grey, unless told not to.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public static Picture Of(PixelView pixels, bool keepsColor)
    {
        bool isGray = !keepsColor || pixels.Format.IsGray();
        for (int y = 0; y < pixels.Height && isGray && !pixels.Format.IsGray(); y++)
        {
            for (int x = 0; x < pixels.Width; x++)
            {
                isGray &= Rgb.At(pixels, x, y).IsGray;
            }
        }

        int channels = isGray ? 1 : 3;
        byte[] copy = new byte[pixels.Width * pixels.Height * channels];
        for (int y = 0, at = 0; y < pixels.Height; y++)
        {
            if (pixels.Format.BytesPerPixel() == channels && !pixels.Format.IsBlueFirst() && pixels.BitsPerSample == 8)
            {
                pixels.Row(y).CopyTo(copy.AsSpan(y * pixels.Width * channels));
                continue;
            }

            for (int x = 0; x < pixels.Width; x++, at += channels)
            {
                var pixel = Rgb.At(pixels, x, y);
                (copy[at], copy[at + (channels >> 1)], copy[at + channels - 1]) = ((byte)pixel.R, (byte)pixel.G, (byte)pixel.B);
            }
        }

        return new Picture(copy, pixels.Width, pixels.Height, channels);
    }

    public Frame FrameFor(EncodeOptions options)
    {
        var frame = new Frame();
        FramePlanner.ForPixels(frame, Width, Height, View.Format, 8, options);
        return frame;
    }

    /// <summary>Compares a rectangle, as far as it lies in the picture, with pixels of the same size and format.</summary>
    [MethodImpl(Jit.Kernel)]
    public long SquaredError(byte[] other, int left, int top, int across, int down)
    {
        long sum = 0;
        for (int y = top, length = Math.Min(across, Width - left) * Channels; y < Math.Min(top + down, Height); y++)
        {
            for (int at = ((y * Width) + left) * Channels, end = at + length; at < end; at++)
            {
                sum += (Pixels[at] - other[at]) * (Pixels[at] - other[at]);
            }
        }

        return sum;
    }
}
