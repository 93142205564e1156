using JpegIntDct.Compact.Quantizing;

namespace JpegIntDct.Compact;

/// <summary>
/// The scans of a compact file. They split the spectrum and never the bits, so the trellis knows the true cost of each value.
/// Further scans were found to cost more in headers and ends of blocks than their own Huffman tables save.
/// </summary>
internal static class ScanScripts
{
    /// <summary>Luma's first two AC coefficients are far larger than the rest, and gain from a table of their own.</summary>
    private const int Split = 2;

    private static readonly JpegScan[] Gray = [new([0], 0, 0), new([0], 1, Split), new([0], Split + 1, 63)];

    /// <summary>Alone in its scan, luma's DC goes row by row, and is predicted better than in the order of MCUs.</summary>
    private static readonly JpegScan[] Color = [Gray[0], new([1, 2], 0, 0), Gray[1], new([2], 1, 63), new([1], 1, 63), Gray[2]];

    public static JpegScan[] Progression(int components) => components == 1 ? Gray : Color;

    /// <summary>The bands of a component's AC scans.</summary>
    public static BandCosts[] Bands(int component, bool isProgressive) =>
        isProgressive && component == 0 ? [new(1, Split, true), new(Split + 1, 63, true)] : [new(1, 63, isProgressive)];
}
