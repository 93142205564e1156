using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Writing;

/// <summary>Fits a Huffman table to counts of symbols (T.81 K.2), breaking ties as libjpeg does.</summary>
internal static class OptimalHuffman
{
    /// <summary>A symbol that never occurs, which takes the code of all ones.</summary>
    private const int Reserved = 256;

    [MethodImpl(Jit.Kernel)]
    public static void Fit(ReadOnlySpan<uint> counts, HuffmanSpec table)
    {
        Span<int> lengths = stackalloc int[Reserved + 1];
        FindLengths(counts, lengths);

        // Counts of 32 bits give no code of over 64.
        Span<int> byLength = stackalloc int[65];
        foreach (int length in lengths)
        {
            byLength[length]++;
        }

        // Symbols go in order of length before limiting, then of value. The reserved one comes last, and is left out.
        Span<int> next = stackalloc int[65];
        Span<byte> bytes = stackalloc byte[16 + 256];
        int end = 16;
        for (int length = 1; length < next.Length; length++)
        {
            next[length] = end;
            end += byLength[length] - (lengths[Reserved] == length ? 1 : 0);
        }

        for (int symbol = 0; symbol < Reserved; symbol++)
        {
            if (lengths[symbol] > 0)
            {
                bytes[next[lengths[symbol]]++] = (byte)symbol;
            }
        }

        Limit(byLength);
        for (int length = 1; length <= 16; length++)
        {
            bytes[length - 1] = (byte)byLength[length];
        }

        table.Set(bytes[..end]);
    }

    /// <summary>
    /// Merges the two rarest trees until one is left. Among equals the higher symbol goes first, and the first names the merged tree.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static void FindLengths(ReadOnlySpan<uint> counts, Span<int> lengths)
    {
        // A tree's key is its count above its complemented symbol. The keys stay sorted, rarest first.
        Span<long> keys = stackalloc long[Reserved + 1];
        Span<int> sibling = stackalloc int[Reserved + 1];
        int trees = 0;
        for (int symbol = 0; symbol <= Reserved; symbol++)
        {
            sibling[symbol] = -1;
            long count = symbol == Reserved ? 1 : counts[symbol];
            keys[trees] = (count << 9) | (uint)(511 - symbol);
            trees += count > 0 ? 1 : 0;
        }

        keys = keys[..trees];
        keys.Sort();
        while (keys.Length > 1)
        {
            int last = Deepen(511 - (int)(keys[0] & 511), sibling, lengths), second = 511 - (int)(keys[1] & 511);
            Deepen(second, sibling, lengths);
            sibling[last] = second;
            long merged = keys[0] + (keys[1] & ~511L);
            keys = keys[1..];
            int at = 0;
            for (; at + 1 < keys.Length && keys[at + 1] < merged; at++)
            {
                keys[at] = keys[at + 1];
            }

            keys[at] = merged;
        }
    }

    /// <summary>Adds a bit to each code of a tree, and returns its last symbol.</summary>
    private static int Deepen(int symbol, ReadOnlySpan<int> sibling, Span<int> lengths)
    {
        for (lengths[symbol]++; sibling[symbol] >= 0; lengths[symbol]++)
        {
            symbol = sibling[symbol];
        }

        return symbol;
    }

    /// <summary>Figure K.3: shortens codes to 16 bits, then drops the reserved one.</summary>
    private static void Limit(Span<int> byLength)
    {
        for (int length = byLength.Length - 1; length > 16; length--)
        {
            while (byLength[length] > 0)
            {
                int shorter = byLength[..(length - 1)].LastIndexOfAnyExcept(0);
                byLength[length] -= 2;
                byLength[length - 1]++;
                byLength[shorter + 1] += 2;
                byLength[shorter]--;
            }
        }

        byLength[byLength.LastIndexOfAnyExcept(0)]--;
    }
}
