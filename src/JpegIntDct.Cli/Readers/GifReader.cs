namespace JpegIntDct.Cli;

/// <summary>Reads the first frame of a GIF, and its comments, XMP and colour profile.</summary>
internal sealed class GifReader(SourceFile file)
{
    private const byte Extension = (byte)'!', Frame = (byte)',', Trailer = (byte)';';
    private const int HasPalette = 0x80, IsInterlaced = 0x40, MostCodes = 1 << 12;

    /// <summary>The first row and the step of each pass of an interlaced frame.</summary>
    private static readonly (int First, int Step)[] Passes = [(0, 8), (4, 8), (2, 4), (1, 2)];

    private long _at = 13;
    private byte? _transparent;

    public static PixelImage Read(SourceFile file) => new GifReader(file).Read();

    /// <summary>A file's global palette; empty if it has none, or is cut short.</summary>
    public static byte[] GlobalPalette(byte[] file) =>
        file.Length >= 13 && 13 + PaletteLength(file[10]) is int end && end <= file.Length ? file[13..end] : [];

    private static int PaletteLength(int flags) => (flags & HasPalette) != 0 ? 6 << (flags & 7) : 0;

    /// <summary>Undoes LZW, and returns how many indices the data held before it ended or went wrong.</summary>
    private static int Decompress(ReadOnlySpan<byte> data, int indexBits, Span<byte> indices)
    {
        // Each code past the first few stands for a string that the output holds already.
        var strings = new (int Start, int Length)[MostCodes];
        int clear = 1 << indexBits, next = clear + 2, written = 0, lastLength = 0;
        for (int at = 0, bits = 0, count = 0, width = indexBits + 1; written < indices.Length;)
        {
            for (; count < width && at < data.Length; count += 8)
            {
                bits |= data[at++] << count;
            }

            int code = bits & ((1 << width) - 1);
            (bits, count) = (bits >> width, count - width);
            if (count >= 0 && code == clear)
            {
                (next, width, lastLength) = (clear + 2, indexBits + 1, 0);
                continue;
            }

            // The new string is the last one, and the first index of the one that is about to be written.
            if (lastLength > 0 && next < MostCodes)
            {
                strings[next++] = (written - lastLength, lastLength + 1);
            }

            if (count < 0 || code == clear + 1 || code >= next)
            {
                break;
            }

            (int start, lastLength) = code < clear ? (0, 1) : strings[code];
            for (int i = 0; i < lastLength && written < indices.Length; i++)
            {
                indices[written++] = code < clear ? (byte)code : indices[start + i];
            }

            width += next >= 1 << width && next < MostCodes ? 1 : 0;
        }

        return written;
    }

    private PixelImage Read()
    {
        byte[] palette = TakePalette(file.ByteAt(10));
        if (file.ByteAt(12) > 0)
        {
            file.Found.Density = Densities.FromRatio(64, file.ByteAt(12) + 15);
        }

        PixelImage image = SkipToFrame() ? ReadFrame(palette) : throw file.Damaged("it holds no picture");
        try
        {
            if (SkipToFrame())
            {
                file.NoteMoreFrames();
            }
        }
        catch (EndOfStreamException)
        {
            // Many files lack the trailer, and the picture is whole without it.
        }

        return image;
    }

    /// <summary>Reads the extensions before a frame. False if the trailer comes first.</summary>
    private bool SkipToFrame()
    {
        for (byte next; (next = file.ByteAt(_at++)) != Trailer;)
        {
            if (next == Frame)
            {
                return true;
            }

            if (next == Extension)
            {
                ReadExtension();
            }
        }

        return false;
    }

    private void ReadExtension()
    {
        const int Control = 0xF9, Comment = 0xFE, Application = 0xFF, NameLength = 11;
        (byte label, long start) = (file.ByteAt(_at++), _at);
        byte[] data = TakeBlocks();
        if (label == Control && data.Length >= 4)
        {
            _transparent = (data[0] & 1) != 0 ? data[3] : null;
        }
        else if (label == Comment)
        {
            file.Found.Try("comment", MetadataPart.Other, () => file.Found.AddComment(data));
        }
        else if (label == Application && data.AsSpan().StartsWith("ICCRGBG1012"u8))
        {
            file.Found.Try("colour profile", MetadataPart.Colors, () => file.Found.Profile = data.AsMemory(NameLength));
        }
        else if (label == Application && data.AsSpan().StartsWith("XMP DataXMP"u8))
        {
            // XMP is not cut into blocks. It ends in 258 bytes that lead a reader of blocks to the end from anywhere.
            const int RampLength = 258;
            long xmpAt = start + 1 + NameLength;
            file.Found.Try("XMP", MetadataPart.Other, () => file.Found.Xmp = file.Part(xmpAt, _at - xmpAt - RampLength).ToArray());
        }
    }

    private PixelImage ReadFrame(byte[] sharedPalette)
    {
        (int left, int top, int width, int height) =
            (file.ShortAt(_at), file.ShortAt(_at + 2), file.ShortAt(_at + 4), file.ShortAt(_at + 6));
        byte flags = file.ByteAt(_at + 8);
        _at += 9;
        byte[] palette = TakePalette(flags) is { Length: > 0 } own ? own : sharedPalette;
        var map = new ColorMap(palette.Length > 0 ? palette : [0, 0, 0, 255, 255, 255], 3, isBlueFirst: false);
        int indexBits = file.ByteAt(_at++) is >= 1 and <= 11 and byte bits ? bits : throw file.Damaged("its code size is impossible");
        byte[] data = TakeBlocks();

        // cjpeg sees the frame alone. Viewers place it on a transparent screen.
        bool isAlone = file.Options.Alpha == AlphaUse.Ignore;
        (left, top) = isAlone ? (0, 0) : (left, top);
        file.Options.CheckSize(width, height);
        PixelImage image = file.NewImage(
            Math.Max(isAlone ? 0 : file.ShortAt(6), left + width), Math.Max(isAlone ? 0 : file.ShortAt(8), top + height),
                PixelFormat.Rgba32);
        Array.Clear(image.Pixels);
        if (!isAlone && _transparent is byte transparent)
        {
            map.MakeTransparent(transparent);
        }

        byte[] indices = new byte[width * height];
        if (Decompress(data, indexBits, indices) is int count && count < indices.Length)
        {
            file.Warn($"its image data ends after {count / width} of {height} rows");
        }

        int stored = 0;
        foreach ((int first, int step) in (flags & IsInterlaced) != 0 ? Passes : [(0, 1)])
        {
            for (int y = first; y < height; y += step)
            {
                map.Expand(indices.AsSpan(width * stored++, width), image.Row(top + y)[(4 * left)..], 4);
            }
        }

        file.IsGray = map.IsGray;
        return image;
    }

    private byte[] TakePalette(int flags)
    {
        byte[] palette = file.Part(_at, PaletteLength(flags)).ToArray();
        _at += palette.Length;
        return palette;
    }

    /// <summary>Joins blocks, each of which starts with its length, up to an empty one.</summary>
    private byte[] TakeBlocks()
    {
        List<byte> joined = [];
        for (int length; (length = file.ByteAt(_at++)) > 0; _at += length)
        {
            joined.AddRange(file.Part(_at, length));
        }

        return [.. joined];
    }
}
