using System.Buffers.Binary;
using JpegIntDct.Frames;

namespace JpegIntDct.Lossless;

/// <summary>How a strip's data gives its pixels.</summary>
internal enum StripKind : byte
{
    /// <summary>The data is the pixels.</summary>
    Stored,

    /// <summary>The data is range coded, with predictions that use the base.</summary>
    Coded,

    /// <summary>The colours are the base's. The data is alpha, coded as a grey strip, or nothing.</summary>
    Base,
}

/// <summary>
/// One strip's entry in the header. The checksums are of the base that it was coded against, and of the pixels that it restores.
/// </summary>
internal readonly record struct StripEntry(StripKind Kind, int Length, uint BaseChecksum, uint Checksum);

/// <summary>The header of the lossless data: the picture that it restores, and the table of its strips.</summary>
internal sealed record LosslessHeader(int Width, int Height, SampleLayout Layout, LosslessMode Mode, int StripRows, StripEntry[] Strips)
{
    /// <summary>Each strip costs time to set up, so a file may not have very many.</summary>
    public const int MinStripRows = 64;

    /// <summary>This bounds the memory of a strip, and leaves room for the widest image.</summary>
    public const int MaxStripPixels = 1 << 22;

    private const int FixedLength = 9;
    private const int EntryLength = 13;

    public int Length => LengthFor(Strips.Length);

    public int RowBytes => Width * Layout.Format.BytesPerPixel();

    // A format's code in the file is its place here.
    private static PixelFormat[] Formats { get; } =
    [
        PixelFormat.Gray8, PixelFormat.Rgb24, PixelFormat.Rgba32, PixelFormat.Cmyk32,
        PixelFormat.Gray16, PixelFormat.Rgb48, PixelFormat.Rgba64, PixelFormat.Cmyk64,
    ];

    /// <summary>A header with its table still to fill.</summary>
    public static LosslessHeader For(PixelView pixels, LosslessMode mode, int rows) =>
        new(pixels.Width, pixels.Height, SampleLayout.Of(pixels.Format, pixels.BitsPerSample), mode, rows,
            new StripEntry[Frame.DivideUp(pixels.Height, rows)]);

    /// <summary>The header at the start of <paramref name="data"/>; null if it is cut short, fails its checksum or breaks a rule.</summary>
    public static LosslessHeader? Read(ReadOnlySpan<byte> data)
    {
        if (data.Length < FixedLength)
        {
            return null;
        }

        int width = BinaryPrimitives.ReadUInt16BigEndian(data), height = BinaryPrimitives.ReadUInt16BigEndian(data[2..]);
        int rows = BinaryPrimitives.ReadUInt16BigEndian(data[4..]);
        (int format, int bits, int lifting) = (data[6], data[7], data[8]);
        if (width == 0 || height == 0 || rows < MinStripRows || (long)width * Math.Min(rows, height) > MaxStripPixels
            || format >= Formats.Length || bits == 0 || bits > 8 * Formats[format].BytesPerSample() || lifting > 1)
        {
            return null;
        }

        var strips = new StripEntry[Frame.DivideUp(height, rows)];
        int end = LengthFor(strips.Length) - sizeof(uint);
        if (data.Length < end + sizeof(uint) || BinaryPrimitives.ReadUInt32BigEndian(data[end..]) != Checksum.Of(data[..end]))
        {
            return null;
        }

        for (int i = 0; i < strips.Length; i++)
        {
            ReadOnlySpan<byte> entry = data[(FixedLength + (i * EntryLength))..];
            strips[i] = new StripEntry(
                (StripKind)entry[0],
                BinaryPrimitives.ReadInt32BigEndian(entry[1..]),
                BinaryPrimitives.ReadUInt32BigEndian(entry[5..]),
                BinaryPrimitives.ReadUInt32BigEndian(entry[9..]));
        }

        var header = new LosslessHeader(width, height, new SampleLayout(Formats[format], bits),
            lifting == 1 ? LosslessMode.Lifting : LosslessMode.Residual, rows, strips);
        return Enumerable.Range(0, strips.Length).All(header.IsValid) ? header : null;
    }

    /// <summary>The options that decode the base exactly as the strips expect it, whichever transform encoded it.</summary>
    public DecodeOptions BaseOptions(DecodeOptions options) => new()
    {
        Format = Layout.BaseFormat,
        Dct = Mode == LosslessMode.Lifting ? Dct.Lifting : Dct.Accurate,
        BlockSmoothing = false,
        Limits = options.Limits,
        Strict = options.Strict,
        Threads = options.Threads,
    };

    public int RowsIn(int strip) => Math.Min(StripRows, Height - (strip * StripRows));

    public byte[] ToBytes()
    {
        byte[] data = new byte[Length];
        BinaryPrimitives.WriteUInt16BigEndian(data, (ushort)Width);
        BinaryPrimitives.WriteUInt16BigEndian(data.AsSpan(2), (ushort)Height);
        BinaryPrimitives.WriteUInt16BigEndian(data.AsSpan(4), (ushort)StripRows);
        (data[6], data[7], data[8]) =
            ((byte)Array.IndexOf(Formats, Layout.Format), (byte)Layout.Bits, (byte)(Mode == LosslessMode.Lifting ? 1 : 0));
        for (int i = 0; i < Strips.Length; i++)
        {
            Span<byte> entry = data.AsSpan(FixedLength + (i * EntryLength));
            entry[0] = (byte)Strips[i].Kind;
            BinaryPrimitives.WriteInt32BigEndian(entry[1..], Strips[i].Length);
            BinaryPrimitives.WriteUInt32BigEndian(entry[5..], Strips[i].BaseChecksum);
            BinaryPrimitives.WriteUInt32BigEndian(entry[9..], Strips[i].Checksum);
        }

        BinaryPrimitives.WriteUInt32BigEndian(data.AsSpan(^sizeof(uint)), Checksum.Of(data.AsSpan(..^sizeof(uint))));
        return data;
    }

    private static int LengthFor(int strips) => FixedLength + (strips * EntryLength) + sizeof(uint);

    private bool IsValid(int strip)
    {
        (int length, int size) = (Strips[strip].Length, RowsIn(strip) * RowBytes);
        return Strips[strip].Kind switch
        {
            StripKind.Stored => length == size,
            StripKind.Coded => (uint)length <= size,
            StripKind.Base => (uint)length <= size && Layout.Format.BytesPerSample() == 1,
            _ => false,
        };
    }
}
