using System.Text;

namespace JpegIntDct.Cli;

/// <summary>Reads Targa: colour-mapped, true colour or grey, plain or in runs, with the extension area of version 2.</summary>
internal sealed class TargaReader(SourceFile file)
{
    private const int HeaderLength = 18, Mapped = 1, TrueColor = 2, Gray = 3, InRuns = 8, LongestRun = 128;
    private const int AlphaBits = 0x0F, RightToLeft = 0x10, TopDown = 0x20;

    /// <summary>What the extension area can say of the fourth channel.</summary>
    private const int Undefined = 1, UndefinedButKept = 2, Premultiplied = 4;

    private readonly byte[] _header = file.Part(0, HeaderLength).ToArray();

    private int Type => _header[2] & ~InRuns;

    private int Depth => _header[16];

    /// <summary>Bits in a colour, whether that stands in the map or in a pixel.</summary>
    private int ColorDepth => Type == Mapped ? _header[7] : Depth;

    private bool DeclaresAlpha => (_header[17] & AlphaBits) > 0;

    /// <summary>Targa has no signature, so this asks whether the header makes sense.</summary>
    public static bool IsHeader(ReadOnlySpan<byte> head) => head.Length >= HeaderLength && (head[1], head[2] & ~InRuns, head[16])
        is (1, Mapped, 8 or 16) or (0 or 1, TrueColor, 15 or 16 or 24 or 32) or (0 or 1, Gray, 8 or 16);

    public static PixelImage Read(SourceFile file) => IsHeader(file.Part(0, HeaderLength))
        ? new TargaReader(file).Read()
        : throw new ToolException("The file does not hold a Targa image.");

    private PixelImage Read()
    {
        int width = file.ShortAt(12), height = file.ShortAt(14), size = (Depth + 7) / 8;
        long mapAt = HeaderLength + _header[0], at = mapAt + (_header[1] * file.ShortAt(5) * ((_header[7] + 7) / 8));
        uint[]? map = Type == Mapped ? ReadMap(mapAt) : null;
        bool hasRuns = (_header[2] & InRuns) != 0;

        // A file that is too short is found out before memory is taken for it.
        file.Part(at, (long)width * height * size / (hasRuns ? LongestRun : 1));
        PixelImage image = file.NewImage(width, height, PixelFormat.Rgba32);
        (int left, bool repeats) = (0, false);
        for (int y = 0; y < height; y++)
        {
            Span<byte> row = image.Row((_header[17] & TopDown) != 0 ? y : height - 1 - y);
            for (int x = 0; x < width; x++)
            {
                if (hasRuns && left == 0)
                {
                    (left, repeats) = ((file.ByteAt(at) % LongestRun) + 1, file.ByteAt(at++) >= LongestRun);
                }

                ReadOnlySpan<byte> stored = file.Part(at, size);
                at += !hasRuns || --left == 0 || !repeats ? size : 0;
                System.Buffers.Binary.BinaryPrimitives.WriteUInt32BigEndian(
                    row[(4 * ((_header[17] & RightToLeft) != 0 ? width - 1 - x : x))..],
                    map?[size == 1 ? stored[0] : stored[0] | (stored[1] << 8)] ?? Color(stored));
            }
        }

        file.IsGray = Type == Gray;
        file.Found.Try("image ID", MetadataPart.Other, () => AddText("Comment", HeaderLength, _header[0]));
        return SettleAlpha(image, ReadExtensionArea());
    }

    /// <summary>The colour of every possible index. The file's entries may start at any of them, and the rest are black.</summary>
    private uint[] ReadMap(long at)
    {
        int first = file.ShortAt(3), size = ColorDepth is 15 or 16 or 24 or 32
            ? (ColorDepth + 7) / 8
            : throw file.Unsupported($"a palette of {ColorDepth} bits a colour");
        uint[] map = new uint[1 << Depth];
        Array.Fill(map, 0xFFu);
        for (int i = 0; i < file.ShortAt(5) && first + i < map.Length; i++)
        {
            map[first + i] = Color(file.Part(at + (i * size), size));
        }

        return map;
    }

    /// <summary>Red, green, blue and alpha, from the most significant byte down.</summary>
    private uint Color(ReadOnlySpan<byte> stored)
    {
        static uint Pack(int red, int green, int blue, int alpha) => (uint)((red << 24) | (green << 16) | (blue << 8) | alpha);
        static int Five(int bits) => Samples.Rescale(bits & 31, 31, 255);

        if (Type == Gray)
        {
            return Pack(stored[0], stored[0], stored[0], stored.Length == 2 ? stored[1] : 255);
        }

        int word = stored[0] | (stored[1] << 8);
        return stored.Length == 2
            ? Pack(Five(word >> 10), Five(word >> 5), Five(word), ColorDepth == 16 && DeclaresAlpha && word < 0x8000 ? 0 : 255)
            : Pack(stored[2], stored[1], stored[0], stored.Length == 4 ? stored[3] : 255);
    }

    /// <summary>Writers store alpha without declaring it, and declare one bit that they never set. So the samples decide.</summary>
    private PixelImage SettleAlpha(PixelImage image, int meaning)
    {
        if (meaning is Undefined or UndefinedButKept)
        {
            return image.Convert(3, 8);
        }

        image = DeclaresAlpha && (ColorDepth == 32 || Type == Gray) ? image : Transparency.OpaqueIfUnused(image);
        return meaning == Premultiplied && file.Options.Alpha != AlphaUse.Ignore ? Transparency.Unmultiply(image) : image;
    }

    /// <summary>Takes the author and the comments, and returns what the fourth channel means; 0 if the file does not say.</summary>
    private int ReadExtensionArea()
    {
        const int FooterLength = 26, AreaLength = 495, LineLength = 81;
        long at = file.Bytes.Length >= HeaderLength + FooterLength && file.Bytes.AsSpan().EndsWith("TRUEVISION-XFILE.\0"u8)
            ? file.LongAt(file.Bytes.Length - FooterLength)
            : 0;
        if (at == 0 || at + AreaLength > file.Bytes.Length)
        {
            return 0;
        }

        file.Found.Try("extension area", MetadataPart.Other, () =>
        {
            AddText("Author", at + 2, 41);
            for (int line = 0; line < 4; line++)
            {
                AddText("Comment", at + 43 + (line * LineLength), LineLength);
            }

            AddText("Software", at + 426, 41);
        });
        return file.ByteAt(at + AreaLength - 1);
    }

    private void AddText(string keyword, long at, int length) =>
        file.Found.AddText(keyword, Encoding.Latin1.GetString(file.Part(at, length)).Split('\0')[0].Trim());
}
