using JpegIntDct.Encoder;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;

namespace JpegIntDct.LibJpeg;

/// <summary>Turns what the program gives (rows, raw data or blocks) into MCU rows of coefficients, and has the file code them.</summary>
internal sealed unsafe class BlockSource
{
    private readonly jpeg_compress_struct _owner;
    private readonly FilePlan _plan;
    private readonly FileOutput _file;
    private readonly InputLayout _layout = new();
    private readonly BlockMaker _maker = new();

    /// <summary>A ring of the rows that the next MCU row needs, or one row of blocks of raw data.</summary>
    private PooledBuffer<byte> _held;
    private int _mcuRow;

    public BlockSource(jpeg_compress_struct owner, FilePlan plan, FileOutput file)
    {
        (_owner, _plan, _file) = (owner, plan, file);
        if (plan.Route is null)
        {
            foreach (FrameComponent component in file.Frame.Components)
            {
                _maker.Stores[component.Index].Rent(component.RowLength, component.V);
            }

            return;
        }

        // The pixel stages get a frame of their own, since its colour space and tables may not be the file's.
        var frame = new Frame { Precision = 8, ColorSpace = plan.Route.Space };
        frame.Define(file.Frame.Width, file.Frame.Height, file.Frame.Headers());
        for (int c = 0; c < frame.Count; c++)
        {
            // Wide-gamut differences are half the usual ones. Dividing by twice the file's quantizers halves them with one rounding.
            bool isHalved = c > 0 && owner is { Jpeg_color_space: JCS_BG_YCC, In_color_space: not JCS_BG_YCC };
            frame[c].Table = isHalved ? StandardTables.Scale(file.Frame[c].Table!.Values, 200, baseline: false) : file.Frame[c].Table;
        }

        _layout.Set(frame, plan.Route.Format, 8, plan.Options, owner.Image_width, owner.Image_height, plan.BlockSize);
        _maker.Begin(_layout, 1);
        _held.Resize(HeldRows * _layout.RowBytes);
        for (int c = 0; c < plan.Components.Length; c++)
        {
            plan.Components[c].Downsampled_width = Frame.DivideUp((long)frame.Width * frame[c].H * _layout.Blocks[c].Width, frame.MaxH * 8);
        }
    }

    private int HeldRows => _layout.McuHeight + (2 * _layout.Reach);

    public void Release()
    {
        _maker.Release();
        _held.Release();
    }

    public void AddRow(int y, ReadOnlySpan<byte> pixels)
    {
        fixed (byte* start = _held.Span)
        {
            var rows = new PinnedRows(start, _held.Length, _layout.RowBytes, 0, HeldRows);
            if (_plan.Route?.Step is { } step)
            {
                step(pixels, rows.Row(y, _layout.RowBytes), _layout.Width);
            }
            else
            {
                pixels.CopyTo(rows.Row(y, _layout.RowBytes));
            }

            for (; _mcuRow < _layout.McuRowsIn(y + 1); _mcuRow++)
            {
                _maker.Make(rows, _mcuRow, _maker.Stores);
                _file.Encode(_maker.Stores, _mcuRow);
            }
        }
    }

    public void AddRaw(byte[][][] planes) => AddMcuRow((component, y, coefficients) =>
    {
        int width = 8 * component.WidthInUnits;
        _held.Resize(8 * width);
        for (int row = 0; row < 8; row++)
        {
            jpeg_common_struct.RowOf(planes[component.Index], (y % component.V * 8) + row, width).CopyTo(_held.Span[(row * width)..]);
        }

        _plan.Options.Dct.ForwardRow(_held.Span, width, coefficients, component.Table!, 8);
    });

    public void AddCoefficients(jvirt_array<JBLOCK>[] arrays)
    {
        _file.WriteFrame();
        while (_mcuRow < _file.Frame.McuRows)
        {
            _owner.Progress?.Report(_mcuRow, _file.Frame.McuRows);
            AddMcuRow((component, y, coefficients) =>
            {
                JBLOCK[] blocks = arrays[component.Index].Access(y, 1)[0];
                for (int x = 0; x < component.WidthInUnits; x++)
                {
                    blocks[x].Values.CopyTo(coefficients[(64 * x)..]);
                }
            });
            _file.WriteNow();
        }
    }

    /// <summary>Has <paramref name="fill"/> give each row of real blocks, by its component and its number.</summary>
    private void AddMcuRow(Action<FrameComponent, int, Span<short>> fill)
    {
        foreach (FrameComponent component in _file.Frame.Components)
        {
            BlockStore store = _maker.Stores[component.Index];
            for (int y = _mcuRow * component.V; y < Math.Min((_mcuRow + 1) * component.V, component.HeightInUnits); y++)
            {
                fill(component, y, store.Row(y)[..(64 * component.WidthInUnits)]);
            }

            BlockMaker.AddDummies(_file.Frame, component, store, _mcuRow);
        }

        _file.Encode(_maker.Stores, _mcuRow++);
    }
}
