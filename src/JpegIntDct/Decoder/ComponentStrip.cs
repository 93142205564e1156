using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Sampling;
using JpegIntDct.Transforms.Scaled;
using JpegIntDct.Vectors;

namespace JpegIntDct.Decoder;

/// <summary>
/// One component's samples for a <see cref="PixelBuilder"/>: the last row of the MCU row before, then those of the loaded one.
/// </summary>
internal sealed class ComponentStrip
{
    private readonly SampleRows _rows = new();
    private readonly SampleRows _upsampled = new();
    private OutputLayout _output = null!;
    private FrameComponent _component = null!;
    private ComponentLayout _layout;

    /// <summary>The place of the strip's first row among all the component's.</summary>
    private int _top;
    private int _leadBytes;

    public void Begin(OutputLayout output, int index)
    {
        (_output, _component, _layout) = (output, output.Frame[index], output.Components[index]);
        int sampleBytes = output.Frame.BytesPerSample;
        _leadBytes = output.Lead * sampleBytes;
        _rows.Rent(_layout.Blocks * _layout.BlockWidth, 1 + (_component.V * _layout.BlockHeight), sampleBytes);
        if (!_layout.Upsampler.IsCopy)
        {
            _upsampled.Rent(_layout.Upsampler.OutputRoom(_layout.Width), 1, sampleBytes);
        }
    }

    public void Release()
    {
        _rows.Release();
        _upsampled.Release();
    }

    /// <summary>Inverts an MCU row. With <paramref name="lastOnly"/>, it does only what the next one takes over.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Load(BlockStore store, int mcuRow, bool lastOnly)
    {
        int down = _component.V, height = _layout.BlockHeight, length = _output.Frame.UnitLength;
        _top = (mcuRow * down * height) - 1;
        if (_output.Lag > 0)
        {
            _rows.CopyRow(down * height, 0);
        }

        for (int i = lastOnly ? down - 1 : 0; i < down && (mcuRow * down) + i < _component.HeightInUnits; i++)
        {
            int first = 1 + (i * height);
            Invert(store.Row((mcuRow * down) + i).Slice(_layout.FirstBlock * length, _layout.Blocks * length), _rows.From(first));
            if (_layout.Upsampler.ReadsSideways)
            {
                _rows.ExtendRows(first, height, _layout.Width);
            }
        }
    }

    /// <summary>The first or the last row of the loaded MCU row, with its margins.</summary>
    public Span<byte> Edge(bool isLast) => _rows.WithMargin(isLast ? _component.V * _layout.BlockHeight : 1);

    /// <summary>Loads only the last row before an MCU row, and its first. Each starts with an <see cref="Edge"/>.</summary>
    public void LoadEdges(ReadOnlySpan<byte> above, ReadOnlySpan<byte> below, int mcuRow)
    {
        _top = (mcuRow * _component.V * _layout.BlockHeight) - 1;
        above[.._rows.Stride].CopyTo(_rows.WithMargin(0));
        below[.._rows.Stride].CopyTo(_rows.WithMargin(1));
    }

    /// <summary>Row <paramref name="y"/> of the scaled image, at full size, from the region's left edge.</summary>
    [MethodImpl(Jit.Kernel)]
    public Span<byte> Row(int y)
    {
        Upsampler upsampler = _layout.Upsampler;
        int near = upsampler.Down <= 2 ? y >> (upsampler.Down - 1) : y / upsampler.Down;
        if (upsampler.IsCopy)
        {
            return _rows.From(near - _top, _leadBytes);
        }

        bool isLower = (y & 1) != 0;
        int far = !upsampler.ReadsFarRow ? near : isLower ? Math.Min(near + 1, _layout.Height - 1) : Math.Max(near - 1, 0);
        Span<byte> output = _upsampled.WithMargin(0);
        upsampler.Row(_rows.WithMargin(near - _top), _rows.WithMargin(far - _top), isLower, output, _layout.Width);
        return output[(Simd.Margin + _leadBytes)..];
    }

    [MethodImpl(Jit.Inline)]
    private void Invert(ReadOnlySpan<short> units, Span<byte> rows)
    {
        QuantizationTable table = _component.Table ?? QuantizationTable.Ones;
        if (_layout is { BlockWidth: 8, BlockHeight: 8 })
        {
            _output.Dct.InverseRow(units, rows, _rows.Stride, table, _output.Frame.Precision);
        }
        else
        {
            InvertOtherSizes(units, rows, table);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void InvertOtherSizes(ReadOnlySpan<short> units, Span<byte> rows, QuantizationTable table)
    {
        (Frame frame, int width, int height) = (_output.Frame, _layout.BlockWidth, _layout.BlockHeight);
        if (frame.IsPredictive)
        {
            for (int x = 0; x < units.Length; x++)
            {
                SampleRows.Set(rows, x, frame.BytesPerSample == 2, units[x] & ((1 << frame.Precision) - 1));
            }
        }
        else if (_output.IsInsideDct)
        {
            new BlockShape(width, height).InverseRow(_output.Dct, units, rows, _rows.Stride, table, frame.Precision);
        }
        else
        {
            ScaledDct.InverseRow(units, rows, _rows.Stride, table, frame.Precision, width, height);
        }
    }
}
