using JpegIntDct.Frames;

namespace JpegIntDct.Entropy;

/// <summary>The Huffman tables of T.81 K.3: luminance in slot 0, chrominance in slot 1.</summary>
internal static class StandardHuffman
{
    public static HuffmanSpec[] Dc { get; } =
    [
        new([0, 1, 5, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]),
        new([0, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]),
    ];

    public static HuffmanSpec[] Ac { get; } =
    [
        Complete(
        [
            0, 2, 1, 3, 3, 2, 4, 3, 5, 5, 4, 4, 0, 0, 1, 125,
            0x01, 0x02, 0x03, 0x00, 0x04, 0x11, 0x05, 0x12, 0x21, 0x31, 0x41, 0x06, 0x13, 0x51, 0x61, 0x07, 0x22, 0x71, 0x14,
            0x32, 0x81, 0x91, 0xA1, 0x08, 0x23, 0x42, 0xB1, 0xC1, 0x15, 0x52, 0xD1, 0xF0, 0x24, 0x33, 0x62, 0x72, 0x82,
        ]),
        Complete(
        [
            0, 2, 1, 2, 4, 4, 3, 4, 7, 5, 4, 4, 0, 1, 2, 119,
            0x00, 0x01, 0x02, 0x03, 0x11, 0x04, 0x05, 0x21, 0x31, 0x06, 0x12, 0x41, 0x51, 0x07, 0x61, 0x71, 0x13, 0x22,
            0x32, 0x81, 0x08, 0x14,
            0x42, 0x91, 0xA1, 0xB1, 0xC1, 0x09, 0x23, 0x33, 0x52, 0xF0, 0x15, 0x62, 0x72, 0xD1, 0x0A, 0x16, 0x24, 0x34, 0xE1, 0x25, 0xF1,
        ]),
    ];

    /// <summary>The 16-bit codes go, in order, to each run with a size of 1 to 10 that has no shorter code.</summary>
    private static HuffmanSpec Complete(ReadOnlySpan<byte> shorter)
    {
        byte[] bytes = new byte[16 + 162];
        shorter.CopyTo(bytes);
        for (int symbol = 0, next = shorter.Length; symbol < 256; symbol++)
        {
            if ((symbol & 15) is >= 1 and <= 10 && !shorter[16..].Contains((byte)symbol))
            {
                bytes[next++] = (byte)symbol;
            }
        }

        return new HuffmanSpec(bytes);
    }
}
