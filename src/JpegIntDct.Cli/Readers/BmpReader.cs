using System.Buffers.Binary;
using System.Numerics;

namespace JpegIntDct.Cli;

/// <summary>Reads BMP with any header of Windows or OS/2: palettes, run lengths, channel masks, 64-bit pixels and colour spaces.</summary>
internal sealed class BmpReader
{
    private const int HeaderAt = 14, OldHeaderLength = 12, InfoHeaderLength = 40, Os2HeaderLength = 64;
    private const int Plain = 0, RunLength8 = 1, RunLength4 = 2, Masked = 3, HoldsJpeg = 4, HoldsPng = 5, MaskedWithAlpha = 6;

    private readonly SourceFile _file;
    private readonly long _headerLength, _width, _height, _compression, _pixelsAt;
    private readonly int _bits;
    private readonly bool _isTopDown;

    private BmpReader(SourceFile file)
    {
        (_file, _headerLength) = (file, file.LongAt(HeaderAt));
        bool isOld = _headerLength == OldHeaderLength;
        _ = _headerLength >= OldHeaderLength ? file.Part(HeaderAt, _headerLength) : throw file.Damaged("its header is too short");
        (_width, long height, _bits) = isOld
            ? (file.ShortAt(18), file.ShortAt(20), file.ShortAt(24))
            : ((int)Field(4), (int)Field(8), file.ShortAt(28));
        (_height, _isTopDown, _compression) = (Math.Abs(height), height < 0, Field(16));

        // Some writers leave the offset of the pixels at 0.
        _pixelsAt = file.LongAt(10) is > 0 and long stated ? stated : PaletteAt + (EntryLength * DeclaredColors);
    }

    private int EntryLength => _headerLength == OldHeaderLength ? 3 : 4;

    private long DeclaredColors => Field(32) > 0 ? Field(32) : _bits <= 8 ? 1 << _bits : 0;

    /// <summary>Masks that the header has no room for follow it.</summary>
    private long MasksEnd => Math.Max(_headerLength, _compression switch { Masked => 52, MaskedWithAlpha => 56, _ => 0 });

    private long PaletteAt => HeaderAt + MasksEnd;

    public static PixelImage Read(SourceFile file) => new BmpReader(file).Read();

    /// <summary>A channel of a 64-bit pixel is linear light, with 1.0 at 8192.</summary>
    private static ushort[] LinearToSrgb() => [.. Enumerable.Range(0, 8193).Select(i => i / 8192.0)
        .Select(light => (ushort)Math.Round(65535 * (light <= 0.0031308 ? 12.92 * light : (1.055 * Math.Pow(light, 1 / 2.4)) - 0.055)))];

    /// <summary>A field of the header by its offset there; 0 if the header is too short to have it.</summary>
    private long Field(int offset) => offset + 4 <= _headerLength ? _file.LongAt(HeaderAt + offset) : 0;

    private PixelImage Read()
    {
        _file.Options.CheckSize(_width, _height);
        _file.Found.Density = _file.Options.Metadata == MetadataUse.LikeCjpeg
            ? Densities.InWholeCentimetres(Field(24), Field(28))
            : Densities.FromPerMetre(Field(24), Field(28));
        _file.Found.Try("colour space", MetadataPart.Colors, ReadColorSpace);
        return (_compression, _bits) switch
        {
            (Plain, 1 or 2 or 4 or 8) or (RunLength8, 8) or (RunLength4, 4) => ReadIndexed(),
            (Plain, 24) => ReadBgr(),
            (Plain, 16) => ReadMasked([0x7C00, 0x03E0, 0x001F, 0]),
            (Plain, 32) => ReadMasked([0xFF0000, 0xFF00, 0xFF, 0xFF000000]),
            (Plain, 64) => ReadLinear(),
            (Masked or MaskedWithAlpha, 16 or 24 or 32) =>
                ReadMasked([.. Enumerable.Range(0, 4).Select(c => 44 + (4 * c) <= MasksEnd ? (uint)_file.LongAt(54 + (4 * c)) : 0)]),
            (HoldsJpeg, _) when _headerLength != Os2HeaderLength => throw _file.Unsupported("a JPEG file inside it"),
            (HoldsPng, _) => throw _file.Unsupported("a PNG file inside it"),
            _ => throw _file.Unsupported($"compression {_compression} at {_bits} bits a pixel"),
        };
    }

    private void ReadColorSpace()
    {
        const long Calibrated = 0, Embedded = 0x4D424544, Linked = 0x4C494E4B;
        const int EndpointsAt = 60, GreenGammaAt = 100;
        if (Field(56) == Embedded)
        {
            _file.Found.Profile = _file.Part(HeaderAt + Field(112), Field(116)).ToArray();
        }
        else if (Field(56) == Linked)
        {
            _file.Found.LeaveOut("link to a colour profile");
        }
        else if (Field(56) == Calibrated && Field(GreenGammaAt) > 0)
        {
            // Each primary is three numbers. Writers disagree on whether they are XYZ or xyz, but both give the same chromaticity.
            double[][] primaries = [.. Enumerable.Range(0, 9).Select(i => (double)Field(EndpointsAt + (4 * i))).Chunk(3)];
            double gamma = Field(GreenGammaAt) / 65536.0;
            _file.Found.Colors = ColorTags.Of(
                Math.Max(gamma, 1 / gamma),
                primaries.All(xyz => xyz[1] > 0)
                    ? [0.3127, 0.3290, .. primaries.SelectMany(xyz => xyz[..2].Select(v => v / xyz.Sum()))]
                    : null);
        }
    }

    /// <summary>The stored bytes of a row, counted from the top. The last row in the file may lack its padding.</summary>
    private ReadOnlySpan<byte> Row(long y)
    {
        long length = ((_width * _bits) + 7) / 8;
        return _file.Part(_pixelsAt + (((length + 3) & ~3) * (_isTopDown ? y : _height - 1 - y)), length);
    }

    /// <summary>A file that is too short is found out before memory is taken for it.</summary>
    private PixelImage NewImage(PixelFormat format)
    {
        _ = _compression is RunLength4 or RunLength8 ? [] : Row(_isTopDown ? _height - 1 : 0);
        return _file.NewImage(_width, _height, format);
    }

    private PixelImage ReadIndexed()
    {
        long colors = Math.Clamp((_pixelsAt - PaletteAt) / EntryLength, 0, DeclaredColors);
        var map = new ColorMap(colors > 0 ? _file.Part(PaletteAt, colors * EntryLength) : throw _file.Damaged("it has no palette"),
            EntryLength, isBlueFirst: true);
        _file.IsGray = map.IsGray;
        PixelImage image = NewImage(PixelFormat.Rgb24);
        if (_compression != Plain)
        {
            map.Expand(ReadRuns(), image.Pixels, 3);
            return image;
        }

        byte[] indices = new byte[_width];
        for (int y = 0; y < _height; y++)
        {
            ReadOnlySpan<byte> row = Row(y);
            for (int x = 0; x < indices.Length; x++)
            {
                indices[x] = (byte)Samples.Packed(row, x, _bits);
            }

            map.Expand(indices, image.Row(y), 3);
        }

        return image;
    }

    /// <summary>The indices, top row first. Pixels that the runs skip get index 0.</summary>
    private byte[] ReadRuns()
    {
        const int EndOfRow = 0, EndOfImage = 1, Move = 2;
        byte[] indices = new byte[_width * _height];
        long at = _pixelsAt, x = 0, y = 0, widest = 0;

        // The mark that ends the image is optional after its last pixel.
        while (y < _height && (y < _height - 1 || x < _width))
        {
            (int count, byte value) = (_file.ByteAt(at), _file.ByteAt(at + 1));
            at += 2;
            if (count == 0 && value <= Move)
            {
                (x, y, at) = value switch
                {
                    EndOfRow => (0, y + 1, at),
                    EndOfImage => (0, _height, at),
                    _ => (x + _file.ByteAt(at), y + _file.ByteAt(at + 1), at + 2),
                };
                continue;
            }

            bool isLiteral = count == 0;
            count = isLiteral ? value : count;
            ReadOnlySpan<byte> source = isLiteral ? _file.Part(at, ((count * _bits) + 7) / 8) : _file.Part(at - 1, 1);
            at += isLiteral ? (source.Length + 1) & ~1 : 0;
            long rowStart = _width * (_isTopDown ? y : _height - 1 - y);
            for (int i = 0; i < count && x + i < _width; i++)
            {
                indices[rowStart + x + i] = (byte)Samples.Packed(source, isLiteral ? i : i % (8 / _bits), _bits);
            }

            x += count;
            widest = Math.Max(widest, x);
        }

        // ImageMagick codes the padding of each row too, so a run may pass the right edge by that much.
        if (widest > _width + (32 / _bits))
        {
            _file.Warn("a run passes the end of its row");
        }

        return indices;
    }

    private PixelImage ReadBgr()
    {
        PixelImage image = NewImage(PixelFormat.Rgb24);
        for (int y = 0; y < _height; y++)
        {
            Row(y).CopyTo(image.Row(y));
        }

        Samples.SwapRedAndBlue(image.Pixels);
        return image;
    }

    /// <summary>Reads pixels whose red, green, blue and alpha lie under these masks.</summary>
    private PixelImage ReadMasked(uint[] masks)
    {
        int size = _bits / 8, white = masks.Any(mask => BitOperations.PopCount(mask) > 8) ? ushort.MaxValue : byte.MaxValue;
        PixelImage image = masks is [0, 0, 0, _]
            ? throw _file.Damaged("its colour masks are empty")
            : NewImage(white > byte.MaxValue ? PixelFormat.Rgba64 : PixelFormat.Rgba32);
        for (int y = 0; y < _height; y++)
        {
            ReadOnlySpan<byte> row = Row(y);
            Span<byte> pixels = image.Row(y);
            for (int c = 0; c < 4; c++)
            {
                int shift = BitOperations.TrailingZeroCount(masks[c]);
                long most = Math.Max(masks[c] >> shift, 1);

                // BMP does not say how a field is widened. Four bits of colour become the high half of a byte, as in ImageMagick 6.
                long top = most == 15 && c < 3 && white == byte.MaxValue ? 240 : white;
                for (int x = 0, at = 0; x < _width; x++, at += size)
                {
                    uint pixel = size == 4
                        ? BinaryPrimitives.ReadUInt32LittleEndian(row[at..])
                        : (uint)(row[at] | (row[at + 1] << 8) | (size == 3 ? row[at + 2] << 16 : 0));
                    long value = (pixel & masks[c]) >> shift;
                    Samples.Set(pixels, (4 * x) + c, white > byte.MaxValue,
                        (int)(most == top ? value : ((value * top) + (most / 2)) / most));
                }
            }
        }

        return Transparency.OpaqueIfUnused(image);
    }

    private PixelImage ReadLinear()
    {
        PixelImage image = NewImage(PixelFormat.Rgba64);
        ushort[] srgb = LinearToSrgb();
        int one = srgb.Length - 1;
        for (int y = 0; y < _height; y++)
        {
            ReadOnlySpan<byte> row = Row(y);
            for (int i = 0; i < 4 * _width; i++)
            {
                int value = Math.Clamp((int)BinaryPrimitives.ReadInt16LittleEndian(row[(2 * i)..]), 0, one), c = i % 4;
                Samples.Set(image.Row(y), c == 3 ? i : i - c + (2 - c), true, c == 3 ? Samples.Rescale(value, one, 65535) : srgb[value]);
            }
        }

        return Transparency.OpaqueIfUnused(image);
    }
}
