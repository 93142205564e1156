using System.Buffers.Binary;

namespace JpegIntDct.Cli;

/// <summary>
/// What must be known of a file before its pixels are read: its size, whether it is all grey, whether it states a density,
/// and whether it is whole. ImageSharp fills the missing part of a short file with black, and says nothing.
/// </summary>
internal sealed record Container(long Width, long Height, bool IsGray)
{
    public bool HasMoreFrames { get; init; }

    /// <summary>Pixels per metre, or with <see cref="DensityIsRatio"/> only the pixels' shape. Zero if not stated.</summary>
    public (long X, long Y) Density { get; init; }

    public bool DensityIsRatio { get; init; }

    /// <summary>For a GIF, a file of the first frame alone, at its own size and with no transparency: what cjpeg sees.</summary>
    public byte[]? BareFrame { get; init; }

    public static Container Read(byte[] file, ImageKind kind)
    {
        try
        {
            return kind switch
            {
                ImageKind.Png => OfPng(file),
                ImageKind.Bmp => OfBmp(file),
                ImageKind.Gif => OfGif(file),
                _ => OfTarga(file),
            };
        }
        catch (EndOfStreamException)
        {
            throw new ToolException($"The {kind.Name()} file is cut short.");
        }
    }

    /// <summary>A GIF's global palette; empty if it has none, or is cut short.</summary>
    public static byte[] GifPalette(byte[] file) =>
        file.Length >= 13 && 13 + PaletteLength(file[10]) is int end && end <= file.Length ? file[13..end] : [];

    private static Container OfPng(byte[] file)
    {
        const int Indexed = 3;
        Container? png = null;
        bool isIndexed = false;
        foreach (PngChunk chunk in PngChunk.All(file))
        {
            ReadOnlySpan<byte> data = chunk.Data.Span;
            if (chunk.Type == "IHDR")
            {
                png = png is null && data.Length == 13
                    ? new Container(chunk.NumberAt(0), chunk.NumberAt(4), IsGray: (data[9] & 2) == 0)
                    : throw PngReader.Damaged("its header is repeated, or of the wrong length");
                isIndexed = data[9] == Indexed;
            }

            png = png is null ? null : chunk.Type switch
            {
                "PLTE" when isIndexed => png with { IsGray = IsGrayPalette(data, 3) },
                "pHYs" when data.Length == 9 =>
                    png with { Density = (chunk.NumberAt(0), chunk.NumberAt(4)), DensityIsRatio = data[8] == 0 },
                "acTL" when data.Length == 8 => png with { HasMoreFrames = chunk.NumberAt(0) > 1 },
                _ => png,
            };
        }

        return png ?? throw PngReader.Damaged("it has no header");
    }

    private static Container OfBmp(ReadOnlySpan<byte> file)
    {
        int headerLength = Long(file, 14);
        bool isOs2 = headerLength == 12, isFull = headerLength >= 40;
        long width = isOs2 ? Short(file, 18) : Long(file, 18), height = Math.Abs(isOs2 ? Short(file, 20) : (long)Long(file, 22));
        int bits = Short(file, isOs2 ? 24 : 28), entry = isOs2 ? 3 : 4;
        if (!isFull || Long(file, 30) is 0 or 3)
        {
            long rowBytes = ((width * bits) + 7) / 8;
            Part(file, Long(file, 10), (((rowBytes + 3) & ~3) * (height - 1)) + rowBytes);
        }

        long colours = isFull && Long(file, 46) > 0 ? Long(file, 46) : Math.Min(1 << bits, (Long(file, 10) - 14L - headerLength) / entry);
        return new Container(width, height, bits <= 8 && IsGrayPalette(Part(file, 14L + headerLength, colours * entry), entry))
        {
            Density = isFull ? (Long(file, 38), Long(file, 42)) : default,
        };
    }

    private static Container OfGif(ReadOnlySpan<byte> file)
    {
        ReadOnlySpan<byte> screen = Part(file, 0, 13), shared = Part(file, 13, PaletteLength(screen[10]));
        long start = SkipGifExtensions(file, 13 + shared.Length);
        ReadOnlySpan<byte> frame = Part(file, start, 10), own = Part(file, start + 10, PaletteLength(frame[9]));
        long end = SkipGifBlocks(file, start + 10 + own.Length + 1);
        return new Container(Math.Max(Short(screen, 6), Short(frame, 5)), Math.Max(Short(screen, 8), Short(frame, 7)),
            IsGrayPalette(own.IsEmpty ? shared : own, 3))
        {
            HasMoreFrames = end < file.Length && file[(int)end] != ';' && file[(int)end..].Contains((byte)','),
            BareFrame = [.. screen[..6], .. frame[5..9], .. screen[10..], .. shared, frame[0], 0, 0, 0, 0,
                .. file[((int)start + 5)..(int)end], (byte)';'],
        };
    }

    private static int PaletteLength(byte gifFlags) => gifFlags >= 0x80 ? 6 << (gifFlags & 7) : 0;

    private static long SkipGifExtensions(ReadOnlySpan<byte> file, long at)
    {
        while (Part(file, at, 1)[0] != ',')
        {
            at = file[(int)at] == '!' ? SkipGifBlocks(file, at + 2) : at + 1;
        }

        return at;
    }

    private static long SkipGifBlocks(ReadOnlySpan<byte> file, long at)
    {
        while (Part(file, at, 1)[0] is > 0 and byte length)
        {
            at += 1 + length;
        }

        return at + 1;
    }

    private static Container OfTarga(ReadOnlySpan<byte> file)
    {
        const int Gray = 3, RunLength = 8;
        ReadOnlySpan<byte> header = Part(file, 0, 18);
        if ((header[2] & ~RunLength) is < 1 or > Gray)
        {
            throw new ToolException("The file does not hold a Targa image.");
        }

        long pixels = (long)Short(header, 12) * Short(header, 14), at = 18 + header[0] + (Short(header, 5) * ((header[7] + 7) / 8));
        int size = (header[16] + 7) / 8;
        while (pixels > 0 && (header[2] & RunLength) != 0)
        {
            int packet = Part(file, at, 1)[0], count = (packet & 0x7F) + 1;
            at += 1 + (size * (packet >= 0x80 ? 1 : count));
            pixels -= count;
        }

        Part(file, at, Math.Max(pixels, 0) * size);
        return new Container(Short(header, 12), Short(header, 14), IsGray: (header[2] & ~RunLength) == Gray);
    }

    private static bool IsGrayPalette(ReadOnlySpan<byte> palette, int entry)
    {
        for (; palette.Length >= entry; palette = palette[entry..])
        {
            if (palette[0] != palette[1] || palette[1] != palette[2])
            {
                return false;
            }
        }

        return true;
    }

    private static int Short(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(Part(bytes, at, 2));

    private static int Long(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadInt32LittleEndian(Part(bytes, at, 4));

    private static ReadOnlySpan<byte> Part(ReadOnlySpan<byte> bytes, long at, long length) =>
        at >= 0 && length >= 0 && length <= bytes.Length - at ? bytes.Slice((int)at, (int)length) : throw new EndOfStreamException();
}
