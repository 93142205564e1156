using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compatibility.Palettes;

/// <summary>Any RGB colours. A pixel gets the one nearest to the middle of its cell, or of several the first.</summary>
internal sealed class NearestPalette : Palette
{
    private static readonly ushort[] CellKeys = [.. Enumerable.Range(0, 3 * 256).Select(i => (ushort)ColorCells.Part(i / 256, i % 256))];

    /// <summary>Each channel's weighted values in turn, 256 of each. The last colour fills the spare places.</summary>
    private readonly int[] _weighted = new int[3 * MaxColors];

    public NearestPalette(ReadOnlySpan<byte> colors)
        : base(colors.ToArray(), 3, CellKeys)
    {
        CheckCount(Count, 1);
        Array.Fill(Indices, (short)-1);
        for (int i = 0; i < _weighted.Length; i++)
        {
            _weighted[i] = colors[(3 * Math.Min(i % MaxColors, Count - 1)) + (i / MaxColors)] * ColorCells.Weight(i / MaxColors);
        }
    }

    public override short[] Indices { get; } = new short[ColorCells.Count];

    /// <summary>A picture meets few of the cells, so each is searched for when first met.</summary>
    [MethodImpl(Jit.Kernel)]
    public override int Resolve(int key)
    {
        Vector<int> red = Centre(key, 0), green = Centre(key, 1), blue = Centre(key, 2), best = new(int.MaxValue);
        for (int index = 0, count = Count; index < count; index += Vector<int>.Count)
        {
            Vector<int> r = new Vector<int>(_weighted, index) - red;
            Vector<int> g = new Vector<int>(_weighted, MaxColors + index) - green;
            Vector<int> b = new Vector<int>(_weighted, (2 * MaxColors) + index) - blue;
            best = Vector.Min(best, (((r * r) + (g * g) + (b * b)) << 8) + Vector<int>.Indices + new Vector<int>(index));
        }

        int least = best[0];
        for (int lane = 1; lane < Vector<int>.Count; lane++)
        {
            least = Math.Min(least, best[lane]);
        }

        return Indices[key] = (byte)least;
    }

    [MethodImpl(Jit.Inline)]
    private static Vector<int> Centre(int key, int channel) => new(ColorCells.Centre(key, channel) * ColorCells.Weight(channel));
}
