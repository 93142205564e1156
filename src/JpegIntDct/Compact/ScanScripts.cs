using JpegIntDct.Compact.Quantizing;

namespace JpegIntDct.Compact;

/// <summary>
/// The scans of a compact file. Mostly they split only the spectrum, so the trellis knows the true cost of each value.
/// Further scans cost more in headers and ends of blocks than their own Huffman tables save, until blocks are dense.
/// </summary>
internal static class ScanScripts
{
    /// <summary>From so many bits for each block of luma, sending its two low bits apart saves up to 2%.</summary>
    public const float DenseBlock = 64;

    /// <summary>Luma's first two AC coefficients are far larger than the rest, and gain from a table of their own.</summary>
    private const int Split = 2;

    /// <summary>Alone in its scan, luma's DC goes row by row, and is predicted better than in the order of MCUs.</summary>
    public static JpegScan[] Progression(bool isGray, bool isDense)
    {
        JpegScan dc = new([0], 0, 0), low = new([0], 1, Split), high = new([0], Split + 1, 63);
        JpegScan[] first = isGray ? [dc, low] : [dc, new([1, 2], 0, 0), low, new([2], 1, 63), new([1], 1, 63)];
        return isDense
            ? [.. first, high with { LowBit = 2 }, high with { PreviousLowBit = 2, LowBit = 1 }, high with { PreviousLowBit = 1 }]
            : [.. first, high];
    }

    /// <summary>The bands of a component's AC scans.</summary>
    public static BandCosts[] Bands(int component, bool isProgressive) =>
        isProgressive && component == 0 ? [new(1, Split, true), new(Split + 1, 63, true)] : [new(1, 63, isProgressive)];
}
