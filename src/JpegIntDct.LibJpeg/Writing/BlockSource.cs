using JpegIntDct.Compatibility;
using JpegIntDct.Frames;

namespace JpegIntDct.LibJpeg;

/// <summary>Turns what the program gives (rows, raw data or blocks) into MCU rows of coefficients, and has the file code them.</summary>
internal sealed class BlockSource
{
    private readonly jpeg_compress_struct _owner;
    private readonly FilePlan _plan;
    private readonly FileOutput _file;

    /// <summary>One row of blocks of raw data.</summary>
    private byte[] _raw = [];

    public BlockSource(jpeg_compress_struct owner, FilePlan plan, FileOutput file)
    {
        (_owner, _plan, _file) = (owner, plan, file);
        if (plan.Route is null)
        {
            return;
        }

        // The pixel stages get a frame of their own, since its colour space and tables may not be the file's.
        var frame = new Frame { Precision = 8, BlockSize = plan.BlockSize, ColorSpace = plan.Route.Space };
        frame.Define(file.Frame.Width, file.Frame.Height, file.Frame.Headers());
        for (int c = 0; c < frame.Count; c++)
        {
            // Wide-gamut differences are half the usual ones. Dividing by twice the file's quantizers halves them with one rounding.
            bool isHalved = c > 0 && owner is { Jpeg_color_space: JCS_BG_YCC, In_color_space: not JCS_BG_YCC };
            frame[c].Table = isHalved ? StandardTables.Scale(file.Frame[c].Table!.Values, 200, baseline: false) : file.Frame[c].Table;
        }

        file.Encoder.BeginPixels(
            frame, plan.Route.Format, plan.Options, (owner.Image_width, owner.Image_height, plan.InputBlockSize),
            likeLibjpeg9: owner.Transform is null);
        for (int c = 0; c < plan.Components.Length; c++)
        {
            plan.Components[c].Downsampled_width =
                Frame.DivideUp((long)frame.Width * frame[c].H * file.Encoder.BlockWidth(c), frame.MaxH * frame.BlockSize);
        }
    }

    /// <summary>Rows of the input in an MCU row.</summary>
    public int McuHeight => _plan.InputBlockSize * _file.Frame.MaxV;

    public void AddRow(int y, ReadOnlySpan<byte> pixels)
    {
        Span<byte> room = _file.Encoder.RoomForRow(y);
        if (_plan.Route is { Step: { } step } route)
        {
            step(pixels, room, room.Length / route.Format.BytesPerPixel());
        }
        else
        {
            pixels.CopyTo(room);
        }

        try
        {
            _file.Encoder.AddRow(y);
        }
        catch (JpegException)
        {
            throw _owner.Fail(JERR_BAD_DCT_COEF);
        }
    }

    public void AddRaw(byte[][][] planes) => AddMcuRow((component, y, coefficients) =>
    {
        int side = _plan.InputBlockSize, width = side * component.WidthInUnits;
        Array.Resize(ref _raw, Math.Max(_raw.Length, side * width));
        for (int row = 0; row < side; row++)
        {
            jpeg_common_struct.RowOf(planes[component.Index], (y % component.V * side) + row, width).CopyTo(_raw.AsSpan(row * width));
        }

        LibjpegSeam.ForwardRow(_plan.Options.Dct, side, _raw, width, coefficients, component.Table!);
    });

    public void AddCoefficients(jvirt_array<JBLOCK>[] arrays)
    {
        _file.WriteFrame();
        while (_file.Encoder.McuRowsDone < _file.Frame.McuRows)
        {
            _owner.Progress?.Report(_file.Encoder.McuRowsDone, _file.Frame.McuRows);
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
    private void AddMcuRow(RowFiller fill)
    {
        try
        {
            _file.Encoder.AddMcuRow(fill);
        }
        catch (JpegException)
        {
            throw _owner.Fail(JERR_BAD_DCT_COEF);
        }
    }
}
