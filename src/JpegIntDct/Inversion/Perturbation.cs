using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Inversion;

/// <summary>A change to an MCU's pixels, which gives the search for a fixed point a new start. It grows with each attempt.</summary>
/// <remarks>
/// An MCU cycles for one of two reasons. Its samples may fall on rounding ties, which a random offset and noise avoid. Or they may be
/// clipped, which is avoided by keeping them a margin away from black and white. In the limit the margin leaves flat grey, which is
/// always stable, so the search ends.
/// </remarks>
/// <param name="Blocks">The blocks to replace: see <see cref="McuBlocks.BitOf"/>.</param>
/// <param name="Attempt">How many came before.</param>
/// <param name="IsInPlace">Whether to start from the MCU as it now decodes, and not from the caller's pixels.</param>
internal readonly record struct Perturbation(int Blocks, int Attempt, bool IsInPlace = false)
{
    [MethodImpl(Jit.Kernel)]
    public void Apply(McuGrid grid, Tiles pixels, int slot)
    {
        int middle = 1 << (grid.Frame.Precision - 1), reach = 1 + (Attempt / 6);
        int margin = Math.Min((((Attempt + 1) / 2) + (Attempt * Attempt / 128)) * middle / 128, middle),
            most = Math.Max((2 * middle) - 1 - margin, middle);
        uint random = (uint)Attempt * 2654435761;
        for (int c = 0; c < pixels.Count; c++)
        {
            int offset = Next(ref random, reach);
            for (int y = 0; y < grid.Height; y++)
            {
                Span<byte> row = pixels[c].Row(y);
                for (int x = slot * grid.Width; x < (slot + 1) * grid.Width; x++)
                {
                    int sample = SampleRows.Get(row, x, grid.IsWide) + offset + Next(ref random, reach);
                    SampleRows.Set(row, x, grid.IsWide, Math.Clamp(sample, margin, most));
                }
            }
        }
    }

    /// <summary>A number within ±<paramref name="reach"/>, the same in every release.</summary>
    [MethodImpl(Jit.Inline)]
    private static int Next(ref uint state, int reach) =>
        (int)((((state = (state * 1664525) + 1013904223) >> 16) * ((2 * reach) + 1)) >> 16) - reach;
}
