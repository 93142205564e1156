using JpegIntDct.Compatibility;
using JpegIntDct.Frames;

namespace JpegIntDct.LibJpeg;

/// <summary>Gives one image's rows or raw data from the codec's <see cref="SteppedOutput"/>, pass after pass.</summary>
internal sealed class ImageOutput
{
    private readonly jpeg_decompress_struct _owner;
    private readonly SteppedOutput _rows;
    private readonly ColorRoute? _route;
    private readonly Frame _frame;
    private readonly int _size;
    private readonly bool _isFancy;
    private readonly (int Width, int Height)[] _blocks;
    private byte[] _scratch = [];
    private Dct _dct = Dct.Accurate;

    /// <summary>Whether this pass has chosen between the file's blocks and smoothed ones. It does so at its first row.</summary>
    private bool _isShowing;

    /// <summary>Takes the settings that cannot change between passes.</summary>
    public ImageOutput(jpeg_decompress_struct owner, SteppedDecoder file)
    {
        (_owner, _rows, _frame) = (owner, new SteppedOutput(file), file.Frame);
        (_size, _isFancy, _blocks) = (owner.BlockSize, owner.Do_fancy_upsampling, jpeg_common_struct.Rows(_frame.Count, owner.BlockOf));
        _route = owner.Raw_data_out ? null : ColorRoute.ForDecoding(owner);
        _frame.ColorSpace = _route?.Space ?? _frame.ColorSpace;
    }

    /// <summary>Rows of the scaled image in an MCU row.</summary>
    public int McuHeight => _size * _frame.MaxV;

    public void Release() => _rows.Dispose();

    public void BeginPass()
    {
        Dct? chosen = _owner.ChosenTransform;
        (_dct, _isShowing) = (chosen ?? _owner.DctFor(_owner.Dct_method), false);
        if (_route is null)
        {
            return;
        }

        DecodeOptions options = SteppedDecoder.Options with
        {
            Format = _route.Format,
            ScaleEighths = _size,
            Upsampling = !_isFancy ? Upsampling.Plain : chosen is null ? Upsampling.InsideDct : Upsampling.Smooth,
        };
        try
        {
            _rows.BeginRows(options, _dct, likeLibjpeg9: chosen is null);
        }
        catch (UnsupportedJpegException fault)
        {
            throw _owner.FailWith(fault.Message, JERR_FRACT_SAMPLE_NOTIMPL);
        }

        _scratch = _route.Step is null ? [] : new byte[_rows.Width * _route.Format.BytesPerPixel()];
    }

    /// <summary>Builds row <paramref name="y"/>. False if the source suspended before the data for it.</summary>
    public bool TryReadRow(int y, Span<byte> pixels)
    {
        if (!TryReach(_rows.LastMcuRowFor(y)))
        {
            return false;
        }

        Span<byte> built = _route?.Step is null ? pixels : _scratch;
        _rows.BuildRow(y, built);
        _route?.Step?.Invoke(built, pixels, _rows.Width);
        return true;
    }

    /// <summary>Gives each component's samples of one MCU row, as its inverse DCT leaves them.</summary>
    public bool TryReadRaw(int mcuRow, byte[][][] planes)
    {
        if (!TryReach(mcuRow))
        {
            return false;
        }

        foreach (FrameComponent component in _frame.Components)
        {
            (int Width, int Height) block = _blocks[component.Index];
            int width = component.WidthInUnits * block.Width;
            Array.Resize(ref _scratch, Math.Max(_scratch.Length, width * block.Height));
            for (int i = 0, y = mcuRow * component.V; i < component.V && y < component.HeightInUnits; i++, y++)
            {
                _rows.BuildRaw(component, y, block, _dct, _scratch);
                for (int row = 0; row < block.Height; row++)
                {
                    _scratch.AsSpan(row * width, width)
                        .CopyTo(jpeg_common_struct.RowOf(planes[component.Index], (i * block.Height) + row, width));
                }
            }
        }

        return true;
    }

    /// <summary>Reads on until the scan that this pass shows has passed an MCU row.</summary>
    private bool TryReach(int mcuRow)
    {
        ImageInput input = _owner.Input;
        while (!_owner.IsInputComplete && _owner.Input_scan_number < _owner.Output_scan_number)
        {
            if (input.Consume() == ReadResult.JPEG_SUSPENDED)
            {
                return false;
            }
        }

        // Smoothing is done all at once, so it waits for the whole scan.
        bool smooths = !_isShowing && _owner.Do_block_smoothing && _rows.CanSmooth;
        if (!_owner.IsInputComplete && _owner.Input_scan_number == _owner.Output_scan_number
            && !input.TryDecodeRows(smooths ? _frame.McuRows : mcuRow + 1))
        {
            return false;
        }

        if (!_isShowing)
        {
            _rows.Show(smooths, onCopy: _owner.Buffered_image);
        }

        (_isShowing, _owner.Output_iMCU_row) = (true, mcuRow + 1);
        return true;
    }
}
