using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Sampling;
using JpegIntDct.Transforms.Scaled;
using JpegIntDct.Vectors;

namespace JpegIntDct.Decoder;

/// <summary>Takes coefficients to pixels: inverse DCT, upsampling, colour. Each thread has its own.</summary>
internal sealed class PixelBuilder
{
    /// <summary>For each component, the last row of the MCU row before, and then the rows of the loaded one.</summary>
    private readonly SampleRows[] _strips = [new(), new(), new(), new()];
    private readonly SampleRows _upsampled = new();
    private OutputLayout _layout = null!;
    private int _loaded;

    public void Begin(OutputLayout layout)
    {
        (_layout, _loaded) = (layout, -2);
        int widest = 0;
        for (int c = 0; c < layout.Components.Length; c++)
        {
            ComponentLayout component = layout.Components[c];
            _strips[c].Rent(
                component.Blocks * component.BlockWidth, 1 + (layout.Frame[c].V * component.BlockHeight), layout.Frame.BytesPerSample);
            widest = Math.Max(widest, component.Upsampler.OutputRoom(component.Width));
        }

        _upsampled.Rent(widest, layout.Components.Length, layout.Frame.BytesPerSample);
    }

    public void Release()
    {
        _upsampled.Release();
        foreach (SampleRows strip in _strips)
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
        while (y < end)
        {
            int mcuRow = layout.LastMcuRowFor(y);
            if (mcuRow != _loaded)
            {
                if (_loaded != mcuRow - 1 && layout.FirstMcuRowFor(y) < mcuRow)
                {
                    Load(stores, mcuRow - 1, lastOnly: true);
                }

                Load(stores, mcuRow, lastOnly: false);
            }

            for (int stop = Math.Min(end, layout.RowsBefore(mcuRow + 1)); y < stop; y++)
            {
                BuildRow(y, pixels.Row(y, layout.RowBytes));
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private void BuildRow(int y, Span<byte> pixels)
    {
        ComponentRows rows = default;
        ReadOnlySpan<ComponentLayout> components = _layout.Components;
        int lead = _layout.Lead * _layout.Frame.BytesPerSample;
        for (int c = 0; c < components.Length; c++)
        {
            ref readonly ComponentLayout component = ref components[c];
            Upsampler upsampler = component.Upsampler;
            int above = (_loaded * _layout.Frame[c].V * component.BlockHeight) - 1;
            int near = upsampler.Down <= 2 ? y >> (upsampler.Down - 1) : y / upsampler.Down;
            if (upsampler.IsCopy)
            {
                rows[c] = _strips[c].Row(near - above)[lead..];
                continue;
            }

            bool isLower = (y & 1) != 0;
            int far = !upsampler.ReadsFarRow ? near : isLower ? Math.Min(near + 1, component.Height - 1) : Math.Max(near - 1, 0);
            upsampler.Row(_strips[c].WithMargin(near - above), _strips[c].WithMargin(far - above), isLower,
                _upsampled.WithMargin(c), component.Width);
            rows[c] = _upsampled.Row(c)[lead..];
        }

        _layout.Color.ToPixels(rows, pixels, _layout.Region.Width);
    }

    /// <summary>With <paramref name="lastOnly"/>, it loads only what the next MCU row takes over.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Load(BlockStore[] stores, int mcuRow, bool lastOnly)
    {
        Frame frame = _layout.Frame;
        for (int c = 0; c < _layout.Components.Length; c++)
        {
            ref readonly ComponentLayout layout = ref _layout.Components[c];
            FrameComponent component = frame[c];
            SampleRows strip = _strips[c];
            if (_layout.Lag > 0)
            {
                strip.CopyRow(component.V * layout.BlockHeight, 0);
            }

            for (int i = lastOnly ? component.V - 1 : 0; i < component.V && (mcuRow * component.V) + i < component.HeightInUnits; i++)
            {
                int top = 1 + (i * layout.BlockHeight);
                Span<short> units = stores[c].Row((mcuRow * component.V) + i)
                    .Slice(layout.FirstBlock * frame.UnitLength, layout.Blocks * frame.UnitLength);
                Invert(units, strip.From(top), strip.Stride, component.Table ?? QuantizationTable.Ones, layout);
                for (int y = top; layout.Upsampler.ReadsSideways && y < top + layout.BlockHeight; y++)
                {
                    strip.ExtendRow(y, layout.Width, layout.Width + 1);
                }
            }
        }

        _loaded = mcuRow;
    }

    [MethodImpl(Jit.Inline)]
    private void Invert(ReadOnlySpan<short> units, Span<byte> rows, int stride, QuantizationTable table, in ComponentLayout layout)
    {
        Frame frame = _layout.Frame;
        if (frame.IsPredictive)
        {
            for (int x = 0; x < units.Length; x++)
            {
                SampleRows.Set(rows, x, frame.BytesPerSample == 2, units[x] & ((1 << frame.Precision) - 1));
            }
        }
        else if (_layout.IsInsideDct)
        {
            new BlockShape(layout.BlockWidth, layout.BlockHeight).InverseRow(_layout.Dct, units, rows, stride, table, frame.Precision);
        }
        else if (layout.BlockWidth == 8 && layout.BlockHeight == 8)
        {
            _layout.Dct.InverseRow(units, rows, stride, table, frame.Precision);
        }
        else
        {
            ScaledDct.InverseRow(units, rows, stride, table, frame.Precision, layout.BlockWidth, layout.BlockHeight);
        }
    }
}
