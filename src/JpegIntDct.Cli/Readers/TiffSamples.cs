namespace JpegIntDct.Cli;

/// <summary>Turns a TIFF's samples into pixels: grey, RGB, CMYK or a palette, with any alpha, as integers or floating point.</summary>
internal sealed class TiffSamples
{
    private const int WhiteIsZero = 0, BlackIsZero = 1, Rgb = 2, Indexed = 3, Inks = 5, YCbCr = 6;
    private const int Signed = 2, Floating = 3, Premultiplied = 1, Straight = 2;

    private readonly SourceFile _file;
    private readonly int _space, _bits, _format, _colors, _alpha, _white;
    private readonly long[] _palette;
    private bool _isClipped;

    public TiffSamples(SourceFile file, TiffDirectory page)
    {
        long[] depths = page.Numbers(TiffTags.BitsPerSample);
        (_file, _space, _format) = (file, SpaceOf(page), (int)page.Number(TiffTags.SampleFormat, absent: 1));
        (_bits, PerPixel) = ((int)page.Number(TiffTags.BitsPerSample, absent: 1), (int)page.Number(TiffTags.SamplesPerPixel, absent: 1));
        _colors = _space switch { Rgb or YCbCr => 3, Inks => 4, _ => 1 };
        StoredBits = TiffBlocks.IsJpeg(page) ? (_bits + 7) & ~7 : _bits;
        _palette = _space == Indexed ? ReadPalette(page) : [];
        if (depths.Distinct().Count() > 1 || PerPixel < _colors || PerPixel > 64 || page.Number(TiffTags.InkSet, absent: 1) != 1
            || (_format, _bits) is not ((1 or Signed or 4, (>= 1 and <= 16) or 24 or 32) or (Floating, 16 or 32 or 64)))
        {
            throw file.Unsupported($"{PerPixel} samples of {_bits} bits in format {_format} and colour space {_space}");
        }

        // A fourth channel of RGB that the file does not describe is alpha in practice.
        _alpha = PerPixel == _colors || _space == Inks ? 0 : (int)page.Number(TiffTags.ExtraSamples, absent: Straight);
        Used = _colors + (_alpha is Premultiplied or Straight ? 1 : 0);
        if (Used < PerPixel)
        {
            file.Notice($"Only the first {Used} of the TIFF's {PerPixel} channels are used.");
        }

        bool isDeep = _space == Indexed ? _palette.Any(value => value % 257 != 0 && value % 256 != 0) : _bits > 8;
        _white = isDeep ? ushort.MaxValue : byte.MaxValue;
        file.IsGray = _space is WhiteIsZero or BlackIsZero;
        Image = file.NewImage(page.Number(TiffTags.Width), page.Number(TiffTags.Height), _space == Inks
            ? isDeep ? PixelFormat.Cmyk64 : PixelFormat.Cmyk32
            : Samples.Format(Used > _colors ? 4 : file.IsGray ? 1 : 3, isDeep ? 16 : 8));
    }

    public PixelImage Image { get; }

    public int PerPixel { get; }

    /// <summary>How many of a pixel's samples are colour or alpha.</summary>
    public int Used { get; }

    /// <summary>The bits that a sample takes in a decompressed block.</summary>
    public int StoredBits { get; }

    /// <summary>YCbCr arrives as RGB from <see cref="TiffBlocks"/>, if it has the usual layout.</summary>
    public static bool CanRead(TiffDirectory page) =>
        SpaceOf(page) is WhiteIsZero or BlackIsZero or Rgb or Indexed or Inks
            || (SpaceOf(page) == YCbCr && page.Number(TiffTags.Planar) != 2
            && page.Number(TiffTags.SamplesPerPixel) == 3 && (page.Number(TiffTags.BitsPerSample) == 8 || TiffBlocks.IsJpeg(page)));

    /// <summary>
    /// Takes a block's row, which has <paramref name="channels"/> samples for each pixel from <paramref name="first"/> on.
    /// </summary>
    public void Put(ReadOnlySpan<byte> stored, int channels, int first, int left, int y, int count)
    {
        int outputs = Image.Format.Channels();
        bool wide = _white > byte.MaxValue, inverts = _space is WhiteIsZero or Inks;
        Span<byte> row = Image.Row(y).Slice(left * Image.Format.BytesPerPixel(), count * Image.Format.BytesPerPixel());
        if (channels == outputs && Used == outputs && _bits is 8 or 16 && _format == 1 && !inverts && _space != Indexed)
        {
            stored[..row.Length].CopyTo(row);
            return;
        }

        for (int c = first; c < Math.Min(first + channels, Used); c++)
        {
            // Grey or an index fills all three colours of a pixel that has them.
            (int from, int to) = c == _colors ? (3, 4) : _colors == 1 ? (0, Math.Min(outputs, 3)) : (c, c + 1);
            for (int x = 0, at = c - first; x < count; x++, at += channels)
            {
                for (int output = from; output < to; output++)
                {
                    Samples.Set(row, (x * outputs) + output, wide, c == _colors ? Level(stored, at)
                        : _space == Indexed ? (int)_palette[(output << _bits) + Integer(stored, at)] >> (wide ? 0 : 8)
                        : inverts ? _white - Level(stored, at)
                        : Level(stored, at));
                }
            }
        }
    }

    public PixelImage Finish()
    {
        if (_isClipped)
        {
            _file.Notice("Floating-point samples outside 0 to 1 are clipped.");
        }

        return _alpha == Premultiplied ? Transparency.Unmultiply(Image) : Image;
    }

    private static int SpaceOf(TiffDirectory page) =>
        (int)page.Number(TiffTags.Photometric, absent: page.Number(TiffTags.SamplesPerPixel) >= 3 ? Rgb : WhiteIsZero);

    /// <summary>All reds, then all greens, then all blues. They should have 16 bits, but old writers stored 8.</summary>
    private long[] ReadPalette(TiffDirectory page)
    {
        long[] palette = page.Numbers(TiffTags.ColorMap);
        return _bits is < 1 or > 16 || palette.Length != 3 << _bits ? throw _file.Damaged("its palette does not fit its depth")
            : palette.All(value => value <= byte.MaxValue) ? [.. palette.Select(value => 257 * value)]
            : palette;
    }

    /// <summary>A sample on the scale from 0 to white. Signed integers have their zero in the middle.</summary>
    private int Level(ReadOnlySpan<byte> stored, int index)
    {
        if (_format != Floating)
        {
            long most = (1L << _bits) - 1, value = Integer(stored, index) ^ (_format == Signed ? 1L << (_bits - 1) : 0);
            return (int)(most == _white ? value : ((value * _white) + (most / 2)) / most);
        }

        double level = _bits switch
        {
            16 => (double)MemoryMarshal.Cast<byte, Half>(stored)[index],
            32 => MemoryMarshal.Cast<byte, float>(stored)[index],
            _ => MemoryMarshal.Cast<byte, double>(stored)[index],
        };
        _isClipped |= level is not (> -0.002 and < 1.002);
        return level > 0 ? (int)((Math.Min(level, 1) * _white) + 0.5) : 0;
    }

    private long Integer(ReadOnlySpan<byte> stored, int index) => ((1L << _bits) - 1) & StoredBits switch
    {
        8 => stored[index],
        16 => MemoryMarshal.Cast<byte, ushort>(stored)[index],
        24 => stored[3 * index] | (stored[(3 * index) + 1] << 8) | (stored[(3 * index) + 2] << 16),
        32 => MemoryMarshal.Cast<byte, uint>(stored)[index],
        _ => Samples.Packed(stored, index, _bits),
    };
}
