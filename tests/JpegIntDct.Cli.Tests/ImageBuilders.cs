using System.Text;

namespace JpegIntDct.Cli.Tests;

/// <summary>Builds BMP, Targa, GIF, TIFF and WebP files field by field, as their specifications lay them out.</summary>
internal static class ImageBuilders
{
    public static byte[] Words(params int[] values) => [.. values.SelectMany(value => (byte[])[(byte)value, (byte)(value >> 8)])];

    public static byte[] Longs(params long[] values) => [.. values.SelectMany(value => Words((int)value, (int)(value >> 16)))];

    /// <summary>
    /// <paramref name="more"/> follows the first 40 bytes of the header. It is the rest of a longer header, or masks, or a palette.
    /// </summary>
    public static byte[] Bmp(int width, int height, int bits, int compression, byte[] more, byte[] pixels, int headerLength = 40) =>
    [
        .. "BM"u8, .. Longs(0, 0, 54 + more.Length, headerLength, width, height), .. Words(1, bits), .. Longs(compression, 0, 0, 0, 0, 0),
        .. more, .. pixels,
    ];

    /// <summary>One pixel, with a header of version 5 and a profile after the pixels.</summary>
    public static byte[] BmpWithProfile(byte[] profile) =>
        Bmp(1, 1, 24, 0, [.. new byte[16], .. "DEBM"u8, .. new byte[52], .. Longs(128, profile.Length, 0)], [1, 2, 3, 0, .. profile], 124);

    /// <summary>One row, unless <paramref name="height"/> says otherwise.</summary>
    public static byte[] Targa(
        int type, int width, int depth, int descriptor, byte[] pixels, (int First, int Bits, byte[] Colors) map = default,
            int height = 1) =>
    [
        0, (byte)(map.Bits > 0 ? 1 : 0), (byte)type, .. Words(map.First, map.Bits > 0 ? map.Colors.Length / (map.Bits / 8) : 0),
        (byte)map.Bits, .. Words(0, 0, width, height), (byte)depth, (byte)descriptor, .. map.Colors ?? [], .. pixels,
    ];

    /// <summary>Adds the extension area and the footer of version 2.</summary>
    public static byte[] WithExtensionArea(byte[] targa, string author, byte alphaMeaning) =>
    [
        .. targa, .. Words(495), .. Encoding.ASCII.GetBytes(author.PadRight(492, '\0')), alphaMeaning,
        .. Longs(targa.Length, 0), .. "TRUEVISION-XFILE.\0"u8,
    ];

    /// <summary>Index i has the colour (i, 2i, 255 − i). Codes have 8 bits, and a clear code before each keeps them so.</summary>
    public static byte[] Gif(int width, byte[] indices, bool interlaced = false, byte[] before = null, int margin = 0) =>
    [
        .. "GIF89a"u8, .. Words(width + margin, indices.Length / width), 0x86, 0, 0,
        .. Enumerable.Range(0, 128).SelectMany(i => (byte[])[(byte)i, (byte)(2 * i), (byte)(255 - i)]), .. before ?? [],
        (byte)',', .. Words(margin, 0, width, indices.Length / width), (byte)(interlaced ? 0x40 : 0), 7,
        .. Blocks([.. indices.SelectMany(index => (byte[])[128, index]), 129]), (byte)';',
    ];

    public static byte[] Blocks(byte[] data) => [.. data.Chunk(255).SelectMany(block => (byte[])[(byte)block.Length, .. block]), 0];

    /// <summary>
    /// A TIFF of these strips or tiles. A tag's value is an int or an int[] of shorts, text, bytes, or the tags of a directory.
    /// </summary>
    public static byte[] Tiff(int width, int height, byte[][] blocks, Dictionary<int, object> tags, bool bigEndian = false)
    {
        List<byte> file = [.. new byte[8]];
        byte[] Number(long value, int size) => [.. bigEndian ? Longs(value)[..size].AsEnumerable().Reverse() : Longs(value)[..size]];
        long Append(byte[] bytes)
        {
            file.AddRange(bytes);
            return file.Count - bytes.Length;
        }

        (int Type, int Size, byte[] Data) Value(object value) => value switch
        {
            int one => (3, 2, Number(one, 2)),
            int[] shorts => (3, 2, [.. shorts.SelectMany(item => Number(item, 2))]),
            long[] longs => (4, 4, [.. longs.SelectMany(item => Number(item, 4))]),
            (int over, int under) => (5, 8, [.. Number(over, 4), .. Number(under, 4)]),
            string text => (2, 1, Encoding.ASCII.GetBytes(text + '\0')),
            Dictionary<int, object> child => (4, 4, Number(Directory(child), 4)),
            _ => (7, 1, (byte[])value),
        };
        long Directory(Dictionary<int, object> entries) => Append(
        [
            .. Number(entries.Count, 2),
            .. entries.OrderBy(entry => entry.Key).Select(entry => (Tag: entry.Key, Value: Value(entry.Value))).SelectMany(entry => (byte[])
            [
                .. Number(entry.Tag, 2), .. Number(entry.Value.Type, 2), .. Number(entry.Value.Data.Length / entry.Value.Size, 4),
                .. entry.Value.Data is { Length: <= 4 } inline
                    ? [.. inline, .. new byte[4 - inline.Length]]
                    : Number(Append(entry.Value.Data), 4),
            ]),
            0, 0, 0, 0,
        ]);

        bool isTiled = tags.ContainsKey(322);
        long first = Directory(new(tags)
        {
            [256] = width,
            [257] = height,
            [isTiled ? 324 : 273] = blocks.Select(Append).ToArray(),
            [isTiled ? 325 : 279] = blocks.Select(block => (long)block.Length).ToArray(),
        });
        return [.. bigEndian ? "MM"u8 : "II"u8, .. Number(42, 2), .. Number(first, 4), .. file.Skip(8)];
    }

    /// <summary>A WebP of one pixel, coded without loss: every prefix code has one symbol, so the pixel takes no bits.</summary>
    public static byte[] Webp(byte red, byte green, byte blue, params (string Name, byte[] Data)[] chunks)
    {
        static byte[] Chunk(string name, byte[] data) =>
            [.. Encoding.ASCII.GetBytes(name), .. Longs(data.Length), .. data, .. new byte[data.Length & 1]];

        // Three bits of 0 decline transforms, a colour cache and meta codes. A code is 11 bits: simple, one symbol, of 8 bits, the symbol.
        long codes = ((long[])[green, red, blue, 255, 0]).Select((symbol, i) => (0b101 | (symbol << 3)) << (3 + (11 * i))).Sum();
        byte[] picture = Chunk("VP8L", [0x2F, .. Longs(0, codes, codes >> 32)]);
        return Chunk("RIFF",
        [
            .. "WEBP"u8, .. Chunk("VP8X", [(byte)(chunks.Length > 0 ? 0x2C : 0), .. new byte[9]]),
            .. chunks.Where(chunk => chunk.Name == "ICCP").SelectMany(chunk => Chunk(chunk.Name, chunk.Data)), .. picture,
            .. chunks.Where(chunk => chunk.Name != "ICCP").SelectMany(chunk => Chunk(chunk.Name, chunk.Data)),
        ]);
    }
}
