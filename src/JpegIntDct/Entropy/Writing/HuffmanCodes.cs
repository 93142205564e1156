using JpegIntDct.Frames;

namespace JpegIntDct.Entropy.Writing;

/// <summary>One Huffman table's codes, for writing. Each entry is bits above a low byte that holds their number.</summary>
internal static class HuffmanCodes
{
    /// <summary>Fills 256 entries by symbol. A symbol with no code gets 0.</summary>
    public static void BySymbol(HuffmanSpec spec, Span<uint> entries)
    {
        Span<ushort> codes = stackalloc ushort[256];
        Span<byte> lengths = stackalloc byte[256];
        if (!spec.TryAssignCodes(codes, lengths) || spec.UsesAllOnes)
        {
            throw new ArgumentException("A Huffman table is not a valid code.", nameof(spec));
        }

        entries[..256].Clear();
        for (int i = 0; i < spec.Symbols.Length; i++)
        {
            entries[spec.Symbols[i]] = ((uint)codes[i] << 8) | lengths[i];
        }
    }
}
