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
        Components = owner.Component_info![..owner.Num_components];
        bool takesPixels = takesSamples && !owner.Raw_data_in;
        BlockSize = SizeOfBlocks(takesSamples, takesPixels);
        if (Components.Any(component => component is not { H_samp_factor: >= 1 and <= 4, V_samp_factor: >= 1 and <= 4 }))
        {
            throw owner.Fail(JERR_BAD_SAMPLING);
        }

        Route = takesPixels ? ColorRoute.ForEncoding(owner) : null;
        if (takesPixels && owner.CCIR601_sampling)
        {
            throw owner.Fail(JERR_CCIR601_NOTIMPL);
        }

        owner.Optimize_coding |= owner.IsProgressive;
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

    /// <summary>Pixels along a side of a full-size component's blocks: 8, or 16 to halve the image.</summary>
    public int BlockSize { get; }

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
        (frame.Process, frame.Precision) = (JpegProcess.Baseline, 8);
        frame.SetComponents(Array.ConvertAll(Components, component => component.Header));
        frame.SetSize(Frame.DivideUp(8 * _owner.Image_width, BlockSize), Frame.DivideUp(8 * _owner.Image_height, BlockSize));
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

    private int SizeOfBlocks(bool takesSamples, bool takesPixels)
    {
        if (_owner.block_size != 8)
        {
            throw _owner.FailWith(
                $"Blocks of {_owner.block_size} samples a side are not supported. Standard files have 8.",
                _owner.block_size is < 1 or > 16 ? JERR_BAD_DCTSIZE : JERR_NOTIMPL, _owner.block_size, _owner.block_size);
        }

        int size = !takesSamples
            ? 8
            : Enumerable.Range(1, 16).FirstOrDefault(size => (long)size * _owner.scale_num >= 8L * _owner.scale_denom, 16);
        return size == 8 || (size == 16 && takesPixels && _owner.Transform is null)
            ? size
            : throw _owner.FailWith("A compressor scales only by 1/2, and not raw data or with a Transform.", JERR_NOTIMPL);
    }

    /// <summary>The codec has two pairs of tables, so the DC number picks both, and 2 and 3 share with 1.</summary>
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
