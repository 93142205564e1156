namespace JpegIntDct.Cli;

/// <summary>Uncompressed BMP, for Windows or OS/2. The format puts the bottom row first, so the whole image is held.</summary>
internal sealed class BmpWriter : RowWriter
{
    private readonly Stream _output;
    private readonly RowLayout _layout;
    private readonly int _stride;
    private readonly Stack<byte[]> _bands = new();

    public BmpWriter(Stream output, RowLayout layout, bool os2)
    {
        (_output, _layout, _stride) = (output, layout, (layout.RowBytes + 3) & ~3);
        if (os2)
        {
            CheckSides(layout, "an OS/2 BMP");
        }

        byte[] palette = layout.Channels == 1 ? PaletteBytes(layout.PaletteOrRamp(), os2 ? 3 : 4) : [];
        (long x, long y) = layout.Metadata.Density is { Unit: not JpegDensityUnit.None } density ? Densities.PerMetre(density) : default;
        byte[] depth = [.. Short(1), .. Short(8 * layout.Channels)];
        byte[] header = os2
            ? [.. Long(12), .. Short(layout.Width), .. Short(layout.Height), .. depth]
            : [
                .. Long(40), .. Long(layout.Width), .. Long(layout.Height), .. depth, .. Long(0), .. Long(0),
                .. Long((int)x), .. Long((int)y), .. Long(palette.Length / 4), .. Long(0),
            ];
        int start = 14 + header.Length + palette.Length;
        long length = start + ((long)_stride * layout.Height);
        if (length > uint.MaxValue)
        {
            throw new ToolException($"The image takes {length} bytes, and a BMP file holds at most 4 GiB.");
        }

        output.Write([.. "BM"u8, .. Long((int)length), .. Long(0), .. Long(start), .. header, .. palette]);
    }

    public override void Write(Span<byte> rows)
    {
        Samples.SwapRedAndBlue(_layout.Channels == 3 ? rows : []);
        int rowBytes = _layout.RowBytes, count = rows.Length / rowBytes;
        byte[] band = new byte[count * _stride];
        for (int y = 0; y < count; y++)
        {
            rows.Slice(y * rowBytes, rowBytes).CopyTo(band.AsSpan((count - 1 - y) * _stride));
        }

        _bands.Push(band);
    }

    public override void Finish()
    {
        while (_bands.TryPop(out byte[]? band))
        {
            _output.Write(band);
        }
    }

    private static byte[] Long(int value) => [.. Short(value), .. Short(value >> 16)];

    private static byte[] PaletteBytes(byte[] colours, int entry)
    {
        byte[] palette = new byte[256 * entry];
        for (int i = 0; i < colours.Length; i++)
        {
            palette[(i / 3 * entry) + 2 - (i % 3)] = colours[i];
        }

        return palette;
    }
}
