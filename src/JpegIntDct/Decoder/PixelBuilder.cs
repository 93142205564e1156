using JpegIntDct.Colors;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Decoder;

/// <summary>Takes coefficients to pixels: inverse DCT, upsampling, colour. Each thread has its own.</summary>
internal sealed class PixelBuilder
{
    /// <summary>No MCU row, nor the one above any.</summary>
    private const int None = -2;

    private readonly ComponentStrip[] _strips = [new(), new(), new(), new()];
    private OutputLayout _layout = null!;
    private int _count;
    private int _loaded;

    public void Begin(OutputLayout layout)
    {
        (_layout, _count, _loaded) = (layout, layout.Components.Length, None);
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

    /// <summary>Loads an MCU row, unless it is the loaded one, without building any of its pixels.</summary>
    public void Load(BlockStore[] stores, int mcuRow)
    {
        for (int c = 0; c < _count && mcuRow != _loaded; c++)
        {
            _strips[c].Load(stores[c], mcuRow, lastOnly: false);
        }

        _loaded = mcuRow;
    }

    /// <summary>Copies each component's first or last row of samples in an MCU row, for <see cref="Seams"/>.</summary>
    public SampleRows CopyEdge(BlockStore[] stores, int mcuRow, bool isLast)
    {
        Load(stores, mcuRow);
        int longest = 0;
        for (int c = 0; c < _count; c++)
        {
            longest = Math.Max(longest, _strips[c].Edge(isLast).Length);
        }

        var edge = new SampleRows();
        edge.Rent(longest, _count, 1);
        for (int c = 0; c < _count; c++)
        {
            _strips[c].Edge(isLast).CopyTo(edge.Row(c));
        }

        return edge;
    }

    /// <summary>Builds rows at the top of an MCU row that depend only on its first edge and the last of the one above.</summary>
    public void BuildBetween(SampleRows above, SampleRows below, int mcuRow, int y, int end, PinnedRows pixels)
    {
        for (int c = 0; c < _count; c++)
        {
            _strips[c].LoadEdges(above.Row(c), below.Row(c), mcuRow);
        }

        _loaded = mcuRow;
        Build([], y, end, pixels);
        _loaded = None;
    }
}
