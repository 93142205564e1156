using JpegIntDct.Decoder;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Transforms.Scaled;

namespace JpegIntDct.LibJpeg;

/// <summary>Gives one image's rows or raw data from the codec's <see cref="PixelBuilder"/>, pass after pass.</summary>
internal sealed unsafe class ImageOutput
{
    private readonly jpeg_decompress_struct _owner;
    private readonly CoefficientDecoder _file;
    private readonly OutputLayout _layout = new();
    private readonly PixelBuilder _builder = new();
    private readonly ColorRoute? _route;
    private readonly Frame _frame;

    /// <summary>In buffered-image mode, smoothing works on these, since later scans build on the file's own.</summary>
    private readonly BlockStore[] _copies = [new(), new(), new(), new()];
    private readonly int _size;
    private readonly bool _isFancy;
    private readonly BlockShape[] _blocks;
    private byte[] _scratch = [];
    private Dct _dct = Dct.Accurate;

    /// <summary>The blocks that this pass shows; null until its first row.</summary>
    private BlockStore[]? _stores;

    /// <summary>Fixes all that cannot change between passes.</summary>
    public ImageOutput(jpeg_decompress_struct owner, CoefficientDecoder file)
    {
        (_owner, _file, _frame) = (owner, file, file.Frame);
        (_size, _isFancy, _blocks) = (owner.BlockSize, owner.Do_fancy_upsampling, jpeg_common_struct.Rows(_frame.Count, owner.BlockOf));
        _route = owner.Raw_data_out ? null : ColorRoute.ForDecoding(owner);
        _frame.ColorSpace = _route?.Space ?? _frame.ColorSpace;
    }

    /// <summary>Rows of the scaled image in an MCU row.</summary>
    public int McuHeight => _size * _frame.MaxV;

    public void Release()
    {
        _builder.Release();
        Array.ForEach(_copies, copy => copy.Release());
    }

    public void BeginPass()
    {
        Dct? chosen = _owner.ChosenTransform;
        (_dct, _stores) = (chosen ?? _owner.DctFor(_owner.Dct_method), null);
        if (_route is null)
        {
            return;
        }

        DecodeOptions options = ImageInput.Options with
        {
            Format = _route.Format,
            ScaleEighths = _size,
            Upsampling = !_isFancy ? Upsampling.Plain : chosen is null ? Upsampling.InsideDct : Upsampling.Smooth,
            FollowsLibjpeg9 = chosen is null,
        };
        try
        {
            _layout.Set(_frame, options, _dct, 0);
        }
        catch (UnsupportedJpegException fault)
        {
            throw _owner.FailWith(fault.Message, JERR_FRACT_SAMPLE_NOTIMPL);
        }

        _builder.Begin(_layout);
        _scratch = _route.Step is null ? [] : new byte[_layout.RowBytes];
    }

    /// <summary>Builds row <paramref name="y"/>. False if the source suspended before the data for it.</summary>
    public bool TryReadRow(int y, Span<byte> pixels)
    {
        if (!TryReach(_layout.LastMcuRowFor(y)))
        {
            return false;
        }

        Span<byte> built = _route?.Step is null ? pixels : _scratch;
        fixed (byte* start = built)
        {
            _builder.Build(_stores, y, y + 1, new PinnedRows(start, built.Length, 0, y));
        }

        _route?.Step?.Invoke(built, pixels, _layout.Region.Width);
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
            BlockShape block = _blocks[component.Index];
            int width = component.WidthInUnits * block.Width;
            Array.Resize(ref _scratch, Math.Max(_scratch.Length, width * block.Height));
            for (int i = 0, y = mcuRow * component.V; i < component.V && y < component.HeightInUnits; i++, y++)
            {
                Span<short> coefficients = _stores[component.Index].Row(y)[..(64 * component.WidthInUnits)];
                block.InverseRow(_dct, coefficients, _scratch, width, component.Table ?? QuantizationTable.Ones, 8);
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
    [MemberNotNullWhen(true, nameof(_stores))]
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
        bool smooths = _stores is null && _owner.Do_block_smoothing && BlockSmoother.IsUseful(_frame, _file.Progression);
        if (!_owner.IsInputComplete && _owner.Input_scan_number == _owner.Output_scan_number
            && !input.TryDecodeRows(smooths ? _frame.McuRows : mcuRow + 1))
        {
            return false;
        }

        _stores ??= smooths ? Smooth() : _file.Stores;
        _owner.Output_iMCU_row = mcuRow + 1;
        return true;
    }

    private BlockStore[] Smooth()
    {
        BlockStore[] stores = _owner.Buffered_image ? _copies : _file.Stores;
        foreach (FrameComponent component in _frame.Components)
        {
            (BlockStore own, BlockStore store) = (_file.Stores[component.Index], stores[component.Index]);
            if (store != own)
            {
                store.Rent(own.RowLength, own.Rows);
                own.All.CopyTo(store.All);
            }

            BlockSmoother.Smooth(_file, component, 0, store);
        }

        return stores;
    }
}
