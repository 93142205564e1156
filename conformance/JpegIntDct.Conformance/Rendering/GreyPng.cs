using System.Buffers.Binary;
using System.IO.Compression;

namespace JpegIntDct.Conformance;

/// <summary>A minimal writer of 8-bit grey PNG files, so that the page can show exact samples.</summary>
internal static class GreyPng
{
    public static byte[] Encode(int width, int height, Func<int, int, byte> sample)
    {
        using var data = new MemoryStream();
        using (var zlib = new ZLibStream(data, CompressionLevel.Optimal))
        {
            for (int y = 0; y < height; y++)
            {
                // A row begins with its filter, and 0 is none.
                zlib.Write([0, .. Enumerable.Range(0, width).Select(x => sample(x, y))]);
            }
        }

        return
        [
            0x89, .. "PNG\r\n\x1A\n"u8,
            .. Chunk([.. "IHDR"u8, .. BigEndian((uint)width), .. BigEndian((uint)height), 8, 0, 0, 0, 0]),
            .. Chunk([.. "IDAT"u8, .. data.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    /// <summary>Puts a chunk's length before its type and data, and their CRC-32 after.</summary>
    private static byte[] Chunk(byte[] body)
    {
        uint crc = uint.MaxValue;
        foreach (byte value in body)
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
            }
        }

        return [.. BigEndian((uint)body.Length - 4), .. body, .. BigEndian(~crc)];
    }

    private static byte[] BigEndian(uint value)
    {
        byte[] bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
