using JpegIntDct.Lossless.Photo;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Strips;

/// <summary>
/// A group of rows that is coded by itself. It holds their base and their exact pixels, each without gaps between rows,
/// and encodes or restores the latter.
/// </summary>
internal sealed class Strip(LosslessHeader header) : IDisposable
{
    private static readonly SampleLayout AlphaLayout = new(PixelFormat.Gray8, 8);

    private readonly SampleLayout _layout = header.Layout;
    private PooledBuffer<byte> _base;
    private PooledBuffer<byte> _pixels;
    private PooledBuffer<byte> _data;
    private PooledBuffer<byte> _alpha;

    public int Index { get; private set; }

    public int Top => Index * header.StripRows;

    public int Rows => header.RowsIn(Index);

    public Span<byte> Base => _base.Span;

    public Span<byte> Pixels => _pixels.Span;

    public PixelView BaseView => new(Base, header.Width, Rows, _layout.BaseFormat);

    public PixelView View => new(Pixels, header.Width, Rows, _layout.Format) { BitsPerSample = _layout.Bits };

    private int Area => header.Width * Rows;

    /// <summary>The bytes that restoring one strip asks for, whichever way it is coded.</summary>
    public static long MemoryFor(LosslessHeader header)
    {
        const int Tables = 4 << 20;
        (int width, int rows, SampleLayout layout) = (header.Width, header.RowsIn(0), header.Layout);
        int perPixel = layout.Colors + (2 * layout.Format.BytesPerPixel()) + (sizeof(ushort) * layout.Channels) + 2;
        return ((long)width * rows * perPixel) + (sizeof(short) * WorkPlanes.Length(width, rows)) + Tables;
    }

    /// <summary>Makes room for a strip. The caller then fills <see cref="Base"/>.</summary>
    public void MoveTo(int index)
    {
        Index = index;
        _base.Resize(Area * _layout.Colors);
        _pixels.Resize(Rows * header.RowBytes);
    }

    /// <summary>Fills <see cref="Pixels"/> from the whole image.</summary>
    public void Take(PixelView image)
    {
        // Swapping red and blue is its own inverse.
        var swapped = new SampleLayout(image.Format, _layout.Bits);
        for (int y = 0; y < Rows; y++)
        {
            RowConverter.Convert(image.Row(Top + y), _layout, Pixels[(y * header.RowBytes)..], swapped);
        }
    }

    /// <summary>Codes <see cref="Pixels"/>, and fills in the strip's entry in the header.</summary>
    public byte[] Encode()
    {
        (StripKind kind, byte[]? data) = ColorsAreBase() ? (StripKind.Base, EncodeAlpha()) : (StripKind.Coded, null);
        if (data is null)
        {
            (kind, data) = StripEncoder.Encode(Pixels, _layout, BaseView) is { } coded
                ? (StripKind.Coded, coded)
                : (StripKind.Stored, Pixels.ToArray());
        }

        header.Strips[Index] = new StripEntry(kind, data.Length, Checksum.Of(Base), Checksum.Of(Pixels));
        return data;
    }

    /// <summary>Fills <see cref="Pixels"/> with the exact ones and returns null, or returns why not.</summary>
    public string? Restore(LosslessData data)
    {
        StripEntry entry = header.Strips[Index];
        if (Checksum.Of(Base) != entry.BaseChecksum)
        {
            return "the picture has been edited, recompressed or damaged since it was saved";
        }

        _data.Resize(entry.Length);
        data.CopyStrip(Index, _data.Span);
        switch (entry.Kind)
        {
            case StripKind.Stored:
                _data.Span.CopyTo(Pixels);
                break;
            case StripKind.Coded:
                StripCoder.Decode(_data.Memory, _layout, BaseView, Pixels);
                break;
            default:
                RestoreFromBase();
                break;
        }

        return Checksum.Of(Pixels) == entry.Checksum ? null : "the lossless segments are damaged";
    }

    public void Dispose()
    {
        _base.Release();
        _pixels.Release();
        _data.Release();
        _alpha.Release();
    }

    [MethodImpl(Jit.Kernel)]
    private bool ColorsAreBase()
    {
        ReadOnlySpan<byte> pixels = Pixels, colors = Base;
        if (_layout.Format != PixelFormat.Rgba32)
        {
            return _layout.Format == _layout.BaseFormat && pixels.SequenceEqual(colors);
        }

        int i = 0;
        while (i < colors.Length && colors[i] == pixels[i + (i / 3)])
        {
            i++;
        }

        return i == colors.Length;
    }

    private byte[]? EncodeAlpha()
    {
        if (!_layout.Format.HasAlpha())
        {
            return [];
        }

        PixelView black = PrepareAlpha(out Span<byte> alpha);
        ReadOnlySpan<byte> pixels = Pixels;
        for (int i = 0; i < alpha.Length; i++)
        {
            alpha[i] = pixels[(4 * i) + 3];
        }

        return StripEncoder.Encode(alpha, AlphaLayout, black);
    }

    private void RestoreFromBase()
    {
        Span<byte> pixels = Pixels, colors = Base;
        if (!_layout.Format.HasAlpha())
        {
            colors.CopyTo(pixels);
            return;
        }

        PixelView black = PrepareAlpha(out Span<byte> alpha);
        StripCoder.Decode(_data.Memory, AlphaLayout, black, alpha);
        for (int i = 0; i < alpha.Length; i++)
        {
            colors.Slice(3 * i, 3).CopyTo(pixels[(4 * i)..]);
            pixels[(4 * i) + 3] = alpha[i];
        }
    }

    /// <summary>Makes room for alpha as a grey strip, and returns the black base that it is coded against.</summary>
    private PixelView PrepareAlpha(out Span<byte> alpha)
    {
        _alpha.Resize(2 * Area);
        _alpha.Span.Clear();
        alpha = _alpha.Span[..Area];
        return new PixelView(_alpha.Span[Area..], header.Width, Rows, PixelFormat.Gray8);
    }
}
