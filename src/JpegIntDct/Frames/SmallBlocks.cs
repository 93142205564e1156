namespace JpegIntDct.Frames;

/// <summary>
/// The order of coefficients in libjpeg 8 and 9's blocks of 1×1 to 7×7. Such a block is held in the top left corner of an 8×8 one,
/// and its zigzag turns at its own edges.
/// </summary>
/// <remarks>
/// The entropy coders know only <see cref="ZigZag"/>. So a block is rearranged for them, with its kth coefficient where an 8×8 block
/// has the kth, and they stop at <see cref="Frame.LastCoefficient"/>.
/// </remarks>
internal static class SmallBlocks
{
    private static readonly byte[][] Orders = [.. Enumerable.Range(0, 9).Select(MakeOrder)];
    private static readonly (byte, byte)[][] Swaps = Array.ConvertAll(Orders, MakeSwaps);

    /// <summary>The index in an 8×8 block of each coefficient that a file holds. Blocks larger than 8×8 have the usual 64.</summary>
    public static ReadOnlySpan<byte> Order(int blockSize) => Orders[Math.Min(blockSize, 8)];

    /// <summary>The side of a block of <paramref name="count"/> samples, if it is 1 to 16; otherwise 0.</summary>
    public static int SideOf(int count)
    {
        int side = (int)Math.Sqrt(count);
        return side <= Frame.LargestBlockSize && side * side == count ? side : 0;
    }

    /// <summary>Rearranges a block for the entropy coders.</summary>
    public static void ToCodingOrder(Span<short> block, int blockSize)
    {
        foreach ((byte a, byte b) in Swaps[blockSize])
        {
            (block[a], block[b]) = (block[b], block[a]);
        }
    }

    /// <summary>Undoes <see cref="ToCodingOrder"/>.</summary>
    public static void ToNaturalOrder(Span<short> block, int blockSize)
    {
        (byte, byte)[] swaps = Swaps[blockSize];
        for (int i = swaps.Length - 1; i >= 0; i--)
        {
            (byte a, byte b) = swaps[i];
            (block[a], block[b]) = (block[b], block[a]);
        }
    }

    /// <summary>The usual zigzag, without the positions that lie outside the block.</summary>
    private static byte[] MakeOrder(int side) => [.. ZigZag.Natural[..64].ToArray().Where(index => index / 8 < side && index % 8 < side)];

    private static (byte, byte)[] MakeSwaps(byte[] order)
    {
        var swaps = new List<(byte, byte)>();
        byte[] held = [.. Enumerable.Range(0, 64).Select(index => (byte)index)];
        for (int k = 0; k < order.Length; k++)
        {
            byte from = (byte)Array.IndexOf(held, order[k]), to = ZigZag.Natural[k];
            if (from != to)
            {
                (held[from], held[to]) = (held[to], held[from]);
                swaps.Add((from, to));
            }
        }

        return [.. swaps];
    }
}
