using JpegIntDct.Vectors;

namespace JpegIntDct.Compatibility.Palettes;

/// <summary>The RGB cube cut into 32×64×32 cells, and the weights by which distances in it are judged. Both are libjpeg's.</summary>
internal static class ColorCells
{
    public const int Count = 1 << 16;

    /// <summary>The low bits of each channel that a cell ignores.</summary>
    private static ReadOnlySpan<int> Dropped => [3, 2, 3];

    private static ReadOnlySpan<int> Position => [11, 5, 0];

    public static int Weight(int channel) => channel switch { 0 => 2, 1 => 3, _ => 1 };

    /// <summary>One channel's part of a cell's number.</summary>
    public static int Part(int channel, int sample) => sample >> Dropped[channel] << Position[channel];

    /// <summary>The sample at the middle of a cell.</summary>
    [MethodImpl(Jit.Inline)]
    public static int Centre(int cell, int channel) =>
        (byte)(cell >> Position[channel] << Dropped[channel]) + (1 << (Dropped[channel] - 1));
}
