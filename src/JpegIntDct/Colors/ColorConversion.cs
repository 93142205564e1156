using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Colors;

/// <summary>Turns rows of full-size components into pixels, and back. The scalar methods are the definition.</summary>
internal readonly partial struct ColorConversion
{
    private readonly JpegColorSpace _space;
    private readonly PixelFormat _format;
    private readonly int _precision;
    private readonly int _pixelBits;
    private readonly int _channels;
    private readonly bool _invertsInk;

    /// <summary>Prepares a conversion for which <see cref="IsPossible"/> holds.</summary>
    /// <param name="space">What the components stand for. Unknown ones pass through.</param>
    /// <param name="precision">Bits in the components' samples.</param>
    /// <param name="format">The pixels' layout.</param>
    /// <param name="pixelBits">Bits in use in the pixels' samples.</param>
    /// <param name="invertsInk">Whether decoding complements CMYK.</param>
    public ColorConversion(JpegColorSpace space, int precision, PixelFormat format, int pixelBits, bool invertsInk = false)
    {
        _space = space != JpegColorSpace.Unknown ? space : SpaceOf(format);
        IsInk = _space is JpegColorSpace.Cmyk or JpegColorSpace.Ycck;
        (_format, _precision, _pixelBits, _channels, _invertsInk) = (format, precision, pixelBits, format.Channels(), invertsInk && IsInk);
        IsCommon = precision == 8 && pixelBits == 8 && format.BytesPerSample() == 1 && IsInk == format.IsCmyk() && _channels != 2;
    }

    /// <summary>1 for libjpeg 9's weights: see <see cref="YCbCr"/>.</summary>
    public int Nudge { get; init; }

    /// <summary>How many of the components the pixels depend on.</summary>
    public int ComponentsRead => _space == JpegColorSpace.YCbCr && _channels == 1 ? 1 : _channels == 2 ? 2 : Frame.ComponentsOf(_space);

    private bool IsInk { get; }

    private bool IsTransformed => _space is JpegColorSpace.YCbCr or JpegColorSpace.Ycck;

    /// <summary>Whether the samples are bytes on both sides, and mean the same sort of colour.</summary>
    private bool IsCommon { get; }

    /// <summary>Whether each channel is just one component: the usual case in lossless files.</summary>
    private bool IsPlain => _space == SpaceOf(_format) && !_format.HasAlpha() && !_format.IsBlueFirst() && !_invertsInk;

    /// <summary>The colour space that a format's own channels have.</summary>
    public static JpegColorSpace SpaceOf(PixelFormat format) =>
        format.IsGray() ? JpegColorSpace.Gray
            : format.IsCmyk() ? JpegColorSpace.Cmyk
            : format.Channels() == 2 ? JpegColorSpace.Unknown
            : JpegColorSpace.Rgb;

    /// <summary>How many components a format's own channels make. Alpha is not one.</summary>
    public static int ComponentsOf(PixelFormat format) => format.HasAlpha() ? 3 : format.Channels();

    /// <summary>Without a colour profile, ink can be turned into light, roughly, but not the other way.</summary>
    public static bool IsPossible(JpegColorSpace space, int components, PixelFormat format, bool makesPixels) => space switch
    {
        JpegColorSpace.Unknown => components == ComponentsOf(format),
        _ when format.Channels() == 2 => false,
        JpegColorSpace.Cmyk or JpegColorSpace.Ycck => makesPixels || format.IsCmyk(),
        _ => !makesPixels || !format.IsCmyk(),
    };

    [MethodImpl(Jit.Kernel)]
    public void ToPixels(in ComponentRows rows, Span<byte> pixels, int width)
    {
        if (IsCommon && _channels == 1 && _space != JpegColorSpace.Rgb)
        {
            rows.First[..width].CopyTo(pixels);
        }
        else if (!IsCommon || _channels == 1 || !TryKernel(rows, pixels, width, makesPixels: true))
        {
            DefinePixels(rows, pixels, width);
        }
    }

    [MethodImpl(Jit.Kernel)]
    public void ToComponents(ReadOnlySpan<byte> pixels, in ComponentRows rows, int width)
    {
        if (IsCommon && _channels == 1 && _space == JpegColorSpace.Gray)
        {
            pixels[..width].CopyTo(rows.First);
        }
        else if (!IsCommon || _channels == 1 || !TryKernel(rows, pixels, width, makesPixels: false))
        {
            DefineComponents(pixels, rows, width);
        }
    }

    [MethodImpl(Jit.Kernel)]
    internal void DefinePixels(in ComponentRows rows, Span<byte> pixels, int width)
    {
        if (IsPlain)
        {
            Interleave(rows, pixels, width);
            return;
        }

        int most = (1 << _precision) - 1, white = (1 << _pixelBits) - 1, read = ComponentsRead, red = _format.IsBlueFirst() ? 2 : 0;
        bool wide = _precision != 8, widePixels = _format.BytesPerSample() == 2;
        for (int x = 0, at = 0; x < width; x++, at += _channels)
        {
            int a = SampleRows.Get(rows.First, x, wide), b = a, c = a, d = read == 4 ? SampleRows.Get(rows.Fourth, x, wide) : most;
            if (read > 1)
            {
                (b, c) = (SampleRows.Get(rows.Second, x, wide), SampleRows.Get(rows.Third, x, wide));
                (a, b, c) = IsTransformed ? YCbCr.ToRgb(a, b, c, most, Nudge) : (a, b, c);
                (a, b, c) = (_space == JpegColorSpace.Ycck) != _invertsInk ? (most - a, most - b, most - c) : (a, b, c);
                d = _invertsInk ? most - d : d;
            }

            if (IsInk && !_format.IsCmyk())
            {
                (a, b, c, d) = (Rescale(a, most, d), Rescale(b, most, d), Rescale(c, most, d), most);
            }

            if (_channels == 1)
            {
                SampleRows.Set(pixels, at, widePixels, Rescale(YCbCr.Luminance(a, b, c), most, white));
                continue;
            }

            SampleRows.Set(pixels, at + red, widePixels, Rescale(a, most, white));
            SampleRows.Set(pixels, at + 1, widePixels, Rescale(b, most, white));
            SampleRows.Set(pixels, at + 2 - red, widePixels, Rescale(c, most, white));
            if (_channels == 4)
            {
                SampleRows.Set(pixels, at + 3, widePixels, Rescale(d, most, white));
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    internal void DefineComponents(ReadOnlySpan<byte> pixels, in ComponentRows rows, int width)
    {
        if (IsPlain)
        {
            Separate(pixels, rows, width);
            return;
        }

        int most = (1 << _precision) - 1, white = (1 << _pixelBits) - 1, red = _format.IsBlueFirst() ? 2 : 0;
        bool wide = _precision != 8, widePixels = _format.BytesPerSample() == 2;
        int Read(ReadOnlySpan<byte> pixels, int at) => Rescale(Math.Min(SampleRows.Get(pixels, at, widePixels), white), white, most);
        for (int x = 0, at = 0; x < width; x++, at += _channels)
        {
            int a = Read(pixels, at + red), d = _format.IsCmyk() ? Read(pixels, at + 3) : most;
            (int b, int c) = _channels == 1 ? (a, a) : (Read(pixels, at + 1), Read(pixels, at + 2 - red));
            (a, b, c) = !IsInk ? (Rescale(a, most, d), Rescale(b, most, d), Rescale(c, most, d))
                : _space == JpegColorSpace.Ycck ? (most - a, most - b, most - c) : (a, b, c);
            (a, b, c) = IsTransformed || _space == JpegColorSpace.Gray ? YCbCr.FromRgb(a, b, c, most, Nudge) : (a, b, c);
            SampleRows.Set(rows.First, x, wide, a);
            if (_space != JpegColorSpace.Gray)
            {
                SampleRows.Set(rows.Second, x, wide, b);
                SampleRows.Set(rows.Third, x, wide, c);
            }

            if (IsInk)
            {
                SampleRows.Set(rows.Fourth, x, wide, d);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Interleave(in ComponentRows rows, Span<byte> pixels, int width)
    {
        int most = (1 << _precision) - 1, white = (1 << _pixelBits) - 1, channels = _channels;
        bool wide = _precision != 8, widePixels = _format.BytesPerSample() == 2;
        for (int c = 0; c < channels; c++)
        {
            ReadOnlySpan<byte> row = rows[c];
            for (int x = 0, at = c; x < width; x++, at += channels)
            {
                SampleRows.Set(pixels, at, widePixels, Rescale(SampleRows.Get(row, x, wide), most, white));
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Separate(ReadOnlySpan<byte> pixels, in ComponentRows rows, int width)
    {
        int most = (1 << _precision) - 1, white = (1 << _pixelBits) - 1, channels = _channels;
        bool wide = _precision != 8, widePixels = _format.BytesPerSample() == 2;
        for (int c = 0; c < channels; c++)
        {
            Span<byte> row = rows[c];
            for (int x = 0, at = c; x < width; x++, at += channels)
            {
                SampleRows.Set(row, x, wide, Rescale(Math.Min(SampleRows.Get(pixels, at, widePixels), white), white, most));
            }
        }
    }

    /// <summary>A value from 0 to <paramref name="from"/>, rounded to the scale of 0 to <paramref name="to"/>.</summary>
    [MethodImpl(Jit.Inline)]
    internal static int Rescale(int value, int from, int to) =>
        from == to ? value : (int)((((uint)value * (uint)to) + ((uint)from / 2)) / (uint)from);
}
