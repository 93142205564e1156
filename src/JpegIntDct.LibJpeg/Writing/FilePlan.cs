using JpegIntDct.Frames;

namespace JpegIntDct.LibJpeg;

/// <summary>A compressor's settings, checked and put in the codec's terms.</summary>
internal sealed class FilePlan
{
    private readonly jpeg_compress_struct _owner;

    public FilePlan(jpeg_compress_struct owner, bool takesSamples)
    {
        _owner = owner;
        owner.CheckImage(
            owner.Image_width, owner.Image_height, owner.Component_info is null ? 0 : owner.Num_components, owner.Data_precision);
        Components = owner.Component_info.AsSpan(0, owner.Num_components).ToArray();
        bool takesPixels = takesSamples && !owner.Raw_data_in;
        BlockSize = takesSamples ? owner.block_size : owner.block_size = owner.CopiedBlockSize ?? owner.block_size;
        if (BlockSize is < 1 or > Frame.LargestBlockSize)
        {
            throw owner.FailWith($"A block has 1 to 16 samples on a side, not {BlockSize}.", JERR_BAD_DCTSIZE, BlockSize, BlockSize);
        }

        InputBlockSize = takesSamples ? ChooseInputBlockSize() : BlockSize;
        if (Components.Any(component => component is not { H_samp_factor: >= 1 and <= 4, V_samp_factor: >= 1 and <= 4 }))
        {
            throw owner.Fail(JERR_BAD_SAMPLING);
        }

        Route = takesPixels ? ColorRoute.ForEncoding(owner) : null;
        if (takesPixels && owner.CCIR601_sampling)
        {
            throw owner.Fail(JERR_CCIR601_NOTIMPL);
        }

        // The standard Huffman tables suit neither progressive scans nor the AC coefficients of small blocks.
        owner.Optimize_coding |= owner.IsProgressive || BlockSize is > 1 and < 8;
        Options = new EncodeOptions
        {
            Dct = !takesSamples ? Dct.Accurate : owner.Transform ?? owner.DctFor(owner.Dct_method),
            Downsampling = owner is { Transform: null, do_fancy_downsampling: true } ? Downsampling.InsideDct : Downsampling.Average,
            Smoothing = Math.Clamp(owner.Smoothing_factor, 0, 100),
            Progressive = owner.IsProgressive,
            OptimizeHuffman = owner.Optimize_coding,
            RestartInterval = Math.Clamp(owner.Restart_interval, 0, ushort.MaxValue),
            RestartRows = Math.Clamp(owner.Restart_in_rows, 0, ushort.MaxValue),
        };
        HuffmanSlots = Array.ConvertAll(Components, HuffmanSlotOf);
    }

    public jpeg_component_info[] Components { get; }

    /// <summary>The side of a block in the file's image.</summary>
    public int BlockSize { get; }

    /// <summary>The side of a full-size component's block in the input. Unless it is <see cref="BlockSize"/>, the DCT scales.</summary>
    public int InputBlockSize { get; }

    /// <summary>Null unless the program gives pixels.</summary>
    public ColorRoute? Route { get; }

    public EncodeOptions Options { get; }

    public int[] HuffmanSlots { get; }

    /// <summary>Fills in the frame header, and tells the program the sizes that follow from it.</summary>
    public void Describe(Frame frame)
    {
        // The colour space only picks the script of a progressive file.
        frame.ColorSpace = Components.Length == 3 && _owner.Jpeg_color_space is JCS_YCbCr or JCS_BG_YCC
            ? JpegColorSpace.YCbCr
            : JpegColorSpace.Unknown;
        (frame.Process, frame.Precision, frame.BlockSize) = (JpegProcess.Baseline, 8, BlockSize);
        int width = Frame.DivideUp(BlockSize * _owner.Image_width, InputBlockSize);
        int height = Frame.DivideUp(BlockSize * _owner.Image_height, InputBlockSize);
        _owner.CheckImage(width, height, Components.Length, frame.Precision);
        frame.SetComponents(Array.ConvertAll(Components, component => component.Header));
        frame.SetSize(width, height);
        _owner.Max_v_samp_factor = frame.MaxV;
        foreach (FrameComponent component in frame.Components)
        {
            if (Route is not null && (frame.MaxH % component.H != 0 || frame.MaxV % component.V != 0))
            {
                throw _owner.Fail(JERR_FRACT_SAMPLE_NOTIMPL);
            }

            jpeg_component_info info = Components[component.Index];
            (info.Component_index, info.Width_in_blocks, info.Downsampled_width) =
                (component.Index, component.WidthInUnits, component.Width);
            component.HuffmanSlot = HuffmanSlots[component.Index];
            component.Table = _owner.Quant_tbl_ptrs.ElementAtOrDefault(info.Quant_tbl_no)?.Table
                ?? throw _owner.Fail(JERR_NO_QUANT_TABLE, info.Quant_tbl_no);
        }

        if (frame.Count > 1 && Components.Sum(component => component.H_samp_factor * component.V_samp_factor) > Frame.MaxUnitsInMcu)
        {
            throw _owner.Fail(JERR_BAD_MCU_SIZE);
        }
    }

    /// <summary>The scale is rounded down to the nearest that a DCT of 1 to 16 samples gives.</summary>
    private int ChooseInputBlockSize()
    {
        int size = Enumerable.Range(1, Frame.LargestBlockSize)
            .FirstOrDefault(size => (long)size * _owner.scale_num >= (long)BlockSize * _owner.scale_denom, Frame.LargestBlockSize);
        return _owner.Transform is null || (size, BlockSize) is (8, 8)
            ? size
            : throw _owner.FailWith("A Transform works on 8×8 blocks, so it allows no other block_size and no scaling.", JERR_NOTIMPL);
    }

    /// <summary>The codec has two pairs of Huffman tables. The DC table number picks a pair, with 2 and 3 counted as 1.</summary>
    private int HuffmanSlotOf(jpeg_component_info component)
    {
        foreach ((JHUFF_TBL[] tables,
            int slot) in new[] { (_owner.Dc_huff_tbl_ptrs, component.Dc_tbl_no), (_owner.Ac_huff_tbl_ptrs, component.Ac_tbl_no) })
        {
            if (slot is < 0 or >= CodingTables.Slots || (tables[slot] is null && !_owner.Optimize_coding))
            {
                throw _owner.Fail(JERR_NO_HUFF_TABLE, slot);
            }
        }

        return Math.Min(component.Dc_tbl_no, 1);
    }
}
