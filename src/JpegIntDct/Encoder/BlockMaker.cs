using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Sampling;
using JpegIntDct.Transforms.Scaled;
using JpegIntDct.Vectors;

namespace JpegIntDct.Encoder;

/// <summary>Takes pixels to coefficients, an MCU row at a time: colour, downsampling, DCT. Each thread has its own.</summary>
internal sealed class BlockMaker
{
    /// <summary>For each component that is downsampled, a ring of its latest full-size rows.</summary>
    private readonly SampleRows[] _fullSize = [new(), new(), new(), new()];
    private readonly SampleRows[] _strips = [new(), new(), new(), new()];
    private InputLayout _layout = null!;

    /// <summary>A ring of MCU rows, for a caller that has no stores of its own.</summary>
    public BlockStore[] Stores { get; } = [new(), new(), new(), new()];

    /// <summary>Makes the blocks that only complete an MCU as libjpeg does: flat, with the DC of the block coded before.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void AddDummies(Frame frame, FrameComponent component, BlockStore store, int mcuRow)
    {
        int length = frame.UnitLength;
        for (int y = mcuRow * component.V; y < (mcuRow + 1) * component.V; y++)
        {
            Span<short> row = store.Row(y);
            bool isReal = y < component.HeightInUnits;
            int first = isReal ? component.WidthInUnits : 0;
            row[(first * length)..].Clear();
            for (int x = first; x * length < row.Length; x++)
            {
                row[x * length] = isReal ? row[(x - 1) * length] : store.Row(y - 1)[((((x / component.H) + 1) * component.H) - 1) * length];
            }
        }
    }

    public void Begin(InputLayout layout, int ringRows)
    {
        _layout = layout;
        Frame frame = layout.Frame;
        foreach (FrameComponent component in frame.Components)
        {
            int c = component.Index, width = component.WidthInUnits * layout.Blocks[c].Width;
            _strips[c].Rent(width, component.V * layout.Blocks[c].Height, frame.BytesPerSample);
            Stores[c].Rent(component.RowLength, component.V * ringRows);
            if (!IsDirect(c))
            {
                _fullSize[c].Rent(layout.Downsamplers[c].InputRoom(width), Downsampler.RingRows, frame.BytesPerSample);
            }
        }
    }

    public void Release()
    {
        for (int c = 0; c < Frame.MaxComponents; c++)
        {
            _fullSize[c].Release();
            _strips[c].Release();
            Stores[c].Release();
        }
    }

    [MethodImpl(Jit.Kernel)]
    public void Make(PinnedRows pixels, int mcuRow, BlockStore[] stores)
    {
        Frame frame = _layout.Frame;
        int top = mcuRow * _layout.McuHeight, converted = top - _layout.Reach;
        for (int group = 0, y = top; y < top + _layout.McuHeight; group++, y += frame.MaxV)
        {
            // Below the image, libjpeg repeats the last downsampled row, except when smoothing.
            bool repeats = y >= _layout.Height && _layout.Reach == 0;
            for (; !repeats && converted < y + frame.MaxV + _layout.Reach; converted++)
            {
                Convert(pixels, converted, top);
            }

            foreach (FrameComponent component in frame.Components)
            {
                ref readonly Downsampler downsampler = ref _layout.Downsamplers[component.Index];
                SampleRows strip = _strips[component.Index];
                int rows = downsampler.Down == 1 ? frame.MaxV : frame.MaxV / downsampler.Down;
                for (int i = 0, row = group * rows; i < rows; i++, row++)
                {
                    if (repeats)
                    {
                        strip.CopyRow(row - 1, row);
                    }
                    else if (!IsDirect(component.Index))
                    {
                        int width = component.WidthInUnits * _layout.Blocks[component.Index].Width;
                        downsampler.Row(_fullSize[component.Index], y + (i * downsampler.Down), strip.Row(row), width);
                    }
                }
            }
        }

        foreach (FrameComponent component in frame.Components)
        {
            Transform(component, stores[component.Index], mcuRow);
            AddDummies(frame, component, stores[component.Index], mcuRow);
        }
    }

    /// <summary>Whether colour conversion writes straight into the component's strip.</summary>
    [MethodImpl(Jit.Inline)]
    private bool IsDirect(int component) => _layout.Downsamplers[component].IsCopy;

    [MethodImpl(Jit.Kernel)]
    private void Convert(PinnedRows pixels, int y, int top)
    {
        Frame frame = _layout.Frame;
        ReadOnlySpan<Downsampler> downsamplers = _layout.Downsamplers;
        ComponentRows rows = default;
        for (int c = 0; c < downsamplers.Length; c++)
        {
            rows[c] = IsDirect(c) ? _strips[c].Row(y - top) : _fullSize[c].Row(Downsampler.InRing(y));
        }

        _layout.Color.ToComponents(pixels.Row(Math.Clamp(y, 0, _layout.Height - 1), _layout.RowBytes), rows, _layout.Width);
        for (int c = 0; c < downsamplers.Length; c++)
        {
            int end = (frame[c].WidthInUnits * _layout.Blocks[c].Width * downsamplers[c].Across) + _layout.Reach;
            if (end > _layout.Width)
            {
                (IsDirect(c) ? _strips : _fullSize)[c].ExtendRow(IsDirect(c) ? y - top : Downsampler.InRing(y), _layout.Width, end);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Transform(FrameComponent component, BlockStore store, int mcuRow)
    {
        Frame frame = _layout.Frame;
        SampleRows strip = _strips[component.Index];
        for (int i = 0, y = mcuRow * component.V; i < component.V && y < component.HeightInUnits; i++, y++)
        {
            Span<short> units = store.Row(y)[..(component.WidthInUnits * frame.UnitLength)];
            if (component.Table is { } table)
            {
                BlockShape block = _layout.Blocks[component.Index];
                block.ForwardRow(_layout.Dct, strip.From(block.Height * i), strip.Stride, units, table, frame.Precision);
                continue;
            }

            for (int x = 0; x < units.Length; x++)
            {
                units[x] = (short)SampleRows.Get(strip.Row(i), x, frame.BytesPerSample == 2);
            }
        }
    }
}
