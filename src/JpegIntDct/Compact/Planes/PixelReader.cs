using JpegIntDct.Colors;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Planes;

/// <summary>Reads pixels of any format as red, green and blue floats from 0 to 255, keeping all of their precision.</summary>
internal sealed class PixelReader
{
    private readonly PinnedRows _rows;
    private readonly PixelStrips? _strips;
    private readonly PixelFormat _format;
    private readonly ColorConversion _color;
    private readonly bool _isDeep;

    /// <param name="pixels">Memory that stays pinned while this is in use.</param>
    /// <param name="isGray">Whether to drop the colour.</param>
    public unsafe PixelReader(PixelView pixels, bool isGray)
        : this(pixels.Width, pixels.Height, pixels.Format, pixels.BitsPerSample, isGray) => _rows = new PinnedRows(
            (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(pixels.Pixels)), pixels.Pixels.Length, pixels.Stride, 0);

    public PixelReader(PixelStrips pixels, bool isGray)
        : this(pixels.Width, pixels.Height, pixels.Format, 8, isGray) => _strips = pixels;

    private PixelReader(int width, int height, PixelFormat format, int bits, bool isGray)
    {
        (Width, Height, IsGray, _format, _isDeep) = (width, height, isGray, format, bits > 8);
        _color = new ColorConversion(format.IsGray() ? JpegColorSpace.Gray : JpegColorSpace.Rgb, _isDeep ? 16 : 8, format, bits);
    }

    public int Width { get; }

    public int Height { get; }

    public bool IsGray { get; }

    /// <summary>JFIF's luminance.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats Luma(Floats red, Floats green, Floats blue) => green + ((red - green) * 0.299f) + ((blue - green) * 0.114f);

    /// <summary>JFIF's conversion, with every component centred on zero.</summary>
    [MethodImpl(Jit.Inline)]
    public static void ToYCbCr(Floats red, Floats green, Floats blue, out Floats y, out Floats cb, out Floats cr)
    {
        Floats luma = Luma(red, green, blue);
        y = luma - 128;
        cb = (blue - luma) * (1 / 1.772f);
        cr = (red - luma) * (1 / 1.402f);
    }

    /// <summary>Says that the rows above this one will not be read again.</summary>
    public void ReleaseAbove(int y) => _strips?.ReleaseAbove(y);

    /// <summary>Fills three rows of one length. The last pixel is repeated to their end, and the last row below the image.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Read(int y, Span<Floats> red, Span<Floats> green, Span<Floats> blue)
    {
        ComponentRows rows = ReadIntegers(y, red, green, blue);
        Widen(rows.First, red);
        if (_format.IsGray())
        {
            red.CopyTo(green);
            red.CopyTo(blue);
            return;
        }

        Widen(rows.Second, green);
        Widen(rows.Third, blue);
        for (int i = 0; IsGray && i < red.Length; i++)
        {
            red[i] = green[i] = blue[i] = Luma(red[i], green[i], blue[i]);
        }
    }

    /// <summary>As <see cref="Read"/>, but in JFIF's components, which are centred on zero.</summary>
    [MethodImpl(Jit.Kernel)]
    public void ReadYCbCr(int y, Span<Floats> luma, Span<Floats> cb, Span<Floats> cr)
    {
        if (_isDeep || IsGray || _format.IsGray())
        {
            Read(y, luma, cb, cr);
            for (int i = 0; i < luma.Length; i++)
            {
                ToYCbCr(luma[i], cb[i], cr[i], out luma[i], out cb[i], out cr[i]);
            }

            return;
        }

        // The common case takes one pass.
        ComponentRows rows = ReadIntegers(y, luma, cb, cr);
        ReadOnlySpan<byte> red = Extend(rows.First), green = Extend(rows.Second), blue = Extend(rows.Third);
        for (int i = 0, x = 0; i < luma.Length; i++, x += Floats.Count)
        {
            ToYCbCr(
                Floats.Load(red.Slice(x, Floats.Count)), Floats.Load(green.Slice(x, Floats.Count)), Floats.Load(blue.Slice(x, Floats.Count)),
                out luma[i], out cb[i], out cr[i]);
        }
    }

    /// <summary>Each row's integers wait at its own end, which the floats reach only once they are read.</summary>
    [MethodImpl(Jit.Inline)]
    private ComponentRows ReadIntegers(int y, Span<Floats> red, Span<Floats> green, Span<Floats> blue)
    {
        int start = red.Length * Floats.Count * (sizeof(float) - (_isDeep ? 2 : 1));
        var rows = new ComponentRows
        {
            First = MemoryMarshal.AsBytes(red)[start..],
            Second = MemoryMarshal.AsBytes(green)[start..],
            Third = MemoryMarshal.AsBytes(blue)[start..],
        };
        y = Math.Min(y, Height - 1);
        _color.ToComponents(_strips is null ? _rows.Row(y, Width * _format.BytesPerPixel()) : _strips.From(y), rows, Width);
        return rows;
    }

    [MethodImpl(Jit.Inline)]
    private Span<byte> Extend(Span<byte> samples)
    {
        samples[Width..].Fill(samples[Width - 1]);
        return samples;
    }

    [MethodImpl(Jit.Kernel)]
    private void Widen(Span<byte> samples, Span<Floats> row)
    {
        if (_isDeep)
        {
            Span<short> deep = MemoryMarshal.Cast<byte, short>(samples);
            deep[Width..].Fill(deep[Width - 1]);
            for (int i = 0; i < row.Length; i++)
            {
                Floats signed = Floats.Load(deep[(i * Floats.Count)..]);
                row[i] = Floats.IfLess(signed, 0, signed + 65536, signed) / 257;
            }

            return;
        }

        Extend(samples);
        for (int i = 0; i < row.Length; i++)
        {
            row[i] = Floats.Load(samples.Slice(i * Floats.Count, Floats.Count));
        }
    }
}
