using JpegIntDct.Colors;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Decoder;

/// <summary>Takes coefficients to pixels: inverse DCT, upsampling, colour. Each thread has its own.</summary>
internal sealed class PixelBuilder
{
    private readonly ComponentStrip[] _strips = [new(), new(), new(), new()];
    private OutputLayout _layout = null!;
    private int _count;
    private int _loaded;

    public void Begin(OutputLayout layout)
    {
        (_layout, _count, _loaded) = (layout, layout.Components.Length, -2);
        for (int c = 0; c < _count; c++)
        {
            _strips[c].Begin(layout, c);
        }
    }

    public void Release()
    {
        foreach (ComponentStrip strip in _strips)
        {
            strip.Release();
        }
    }

    /// <summary>
    /// Builds rows <paramref name="y"/> to before <paramref name="end"/> of the scaled image. The stores must hold the MCU rows
    /// that they depend on, except any that the last call already used.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void Build(BlockStore[] stores, int y, int end, PinnedRows pixels)
    {
        OutputLayout layout = _layout;
        ColorConversion color = layout.Color;
        ComponentRows rows = default;
        while (y < end)
        {
            int mcuRow = layout.LastMcuRowFor(y), stop = Math.Min(end, layout.RowsBefore(mcuRow + 1));
            if (mcuRow != _loaded)
            {
                bool needsAbove = _loaded != mcuRow - 1 && layout.FirstMcuRowFor(y) < mcuRow;
                for (int c = 0; c < _count; c++)
                {
                    if (needsAbove)
                    {
                        _strips[c].Load(stores[c], mcuRow - 1, lastOnly: true);
                    }

                    // The transform leaves the memory idle, and colour conversion waits for it.
                    pixels.PrefetchPages(y + ((stop - y) * c / _count), y + ((stop - y) * (c + 1) / _count));
                    _strips[c].Load(stores[c], mcuRow, lastOnly: false);
                }

                _loaded = mcuRow;
            }

            for (; y < stop; y++)
            {
                for (int c = 0; c < _count; c++)
                {
                    rows[c] = _strips[c].Row(y);
                }

                color.ToPixels(rows, pixels.Row(y, layout.RowBytes), layout.Region.Width);
            }
        }
    }
}
