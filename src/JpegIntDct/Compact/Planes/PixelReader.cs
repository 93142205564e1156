using JpegIntDct.Colors;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Planes;

/// <summary>Reads pinned pixels of any format as red, green and blue floats from 0 to 255, keeping all of their precision.</summary>
internal sealed class PixelReader
{
    private readonly PinnedRows _rows;
    private readonly PixelFormat _format;
    private readonly ColorConversion _color;
    private readonly bool _isDeep;

    /// <param name="pixels">Memory that stays pinned while this is in use.</param>
    /// <param name="isGray">Whether to drop the colour.</param>
    public unsafe PixelReader(PixelView pixels, bool isGray)
    {
        _rows = new PinnedRows(
            (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(pixels.Pixels)), pixels.Pixels.Length, pixels.Stride, 0);
        (Width, Height, IsGray, _format, _isDeep) = (pixels.Width, pixels.Height, isGray, pixels.Format, pixels.BitsPerSample > 8);
        _color = new ColorConversion(
            _format.IsGray() ? JpegColorSpace.Gray : JpegColorSpace.Rgb, _isDeep ? 16 : 8, _format, pixels.BitsPerSample);
    }

    public int Width { get; }

    public int Height { get; }

    public bool IsGray { get; }

    /// <summary>JFIF's luminance.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats Luma(Floats red, Floats green, Floats blue) => green + ((red - green) * 0.299f) + ((blue - green) * 0.114f);

    /// <summary>Fills three rows of one length. The last pixel is repeated to their end, and the last row below the image.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Read(int y, Span<Floats> red, Span<Floats> green, Span<Floats> blue)
    {
        // Each row's integers wait at its own end, which the floats reach only once they are read.
        int start = red.Length * Floats.Count * (sizeof(float) - (_isDeep ? 2 : 1));
        var rows = new ComponentRows
        {
            First = MemoryMarshal.AsBytes(red)[start..],
            Second = MemoryMarshal.AsBytes(green)[start..],
            Third = MemoryMarshal.AsBytes(blue)[start..],
        };
        _color.ToComponents(_rows.Row(Math.Min(y, Height - 1), Width * _format.BytesPerPixel()), rows, Width);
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

        samples[Width..(row.Length * Floats.Count)].Fill(samples[Width - 1]);
        for (int i = 0; i < row.Length; i++)
        {
            row[i] = Floats.Load(samples.Slice(i * Floats.Count, Floats.Count));
        }
    }
}
