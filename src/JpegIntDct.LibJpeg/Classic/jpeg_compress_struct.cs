namespace BitMiracle.LibJpeg.Classic;

/// <summary>
/// A compressor. Set a destination and the four properties of the input, call <see cref="jpeg_set_defaults"/>, change any settings,
/// call <see cref="jpeg_start_compress"/>, write the rows, and call <see cref="jpeg_finish_compress"/>.
/// </summary>
public partial class jpeg_compress_struct : jpeg_common_struct
{
    /// <summary>
    /// With <see cref="scale_denom"/>, the size of the file's image relative to the input's.
    /// It is rounded down to <see cref="block_size"/>/N, for an N from 1 to 16.
    /// </summary>
    public int scale_num;

    /// <summary>The denominator of <see cref="scale_num"/>.</summary>
    public int scale_denom;

    /// <summary>For each slot, the percentage that <see cref="jpeg_default_qtables"/> scales its table by.</summary>
    public int[] q_scale_factor = [100, 100, 100, 100];

    /// <summary>Whether a 16-point DCT halves subsampled components. If not, their samples are averaged.</summary>
    public bool do_fancy_downsampling;

    /// <summary>A reversible step for RGB files. Set it before <see cref="jpeg_set_colorspace"/>.</summary>
    public J_COLOR_TRANSFORM color_transform;

    /// <summary>The side of a block, 1 to 16. Only 8 is standard, and few programs open files with any other.</summary>
    public int block_size = 8;

    /// <summary>Uses the default error manager.</summary>
    public jpeg_compress_struct()
        : this(new jpeg_error_mgr())
    {
    }

    /// <summary>Uses the given error manager.</summary>
    public jpeg_compress_struct(jpeg_error_mgr errorManager)
        : base(errorManager) => Stage = Stage.CompressStart;

    /// <inheritdoc/>
    public override bool IsDecompressor => false;

    /// <summary>Where the bytes go.</summary>
    [AllowNull]
    public jpeg_destination_mgr Dest { get; set; }

    /// <summary>Pixels in a row of the input.</summary>
    public int Image_width { get; set; }

    /// <summary>Rows in the input.</summary>
    public int Image_height { get; set; }

    /// <summary>Bytes in a pixel of the input.</summary>
    public int Input_components { get; set; }

    /// <summary>What those bytes stand for.</summary>
    public J_COLOR_SPACE In_color_space { get; set; }

    /// <summary>Bits in the file's samples. Only 8 is supported.</summary>
    public int Data_precision { get; set; }

    /// <summary>Components in the file. <see cref="jpeg_set_colorspace"/> sets it.</summary>
    public int Num_components { get; set; }

    /// <summary>What the file's components stand for. <see cref="jpeg_set_colorspace"/> sets it, and all that goes with it.</summary>
    public J_COLOR_SPACE Jpeg_color_space { get; set; }

    /// <summary>The file's components, of which the first <see cref="Num_components"/> count; null before the defaults are set.</summary>
    public jpeg_component_info[] Component_info { get; private set; } = null!;

    /// <summary>The quantization tables by slot, with null for an empty one.</summary>
    public JQUANT_TBL[] Quant_tbl_ptrs { get; } = new JQUANT_TBL[JpegConstants.NUM_QUANT_TBLS];

    /// <summary>The DC Huffman tables by slot, with null for an empty one.</summary>
    public JHUFF_TBL[] Dc_huff_tbl_ptrs { get; } = new JHUFF_TBL[JpegConstants.NUM_HUFF_TBLS];

    /// <summary>The AC Huffman tables by slot, with null for an empty one.</summary>
    public JHUFF_TBL[] Ac_huff_tbl_ptrs { get; } = new JHUFF_TBL[JpegConstants.NUM_HUFF_TBLS];

    /// <summary>Whether <see cref="jpeg_write_raw_data"/> takes components, in place of pixels.</summary>
    public bool Raw_data_in { get; set; }

    /// <summary>Whether to fit the Huffman tables to the image. A progressive file turns it on.</summary>
    public bool Optimize_coding { get; set; }

    /// <summary>Whether chroma is sited with the first luminance sample. This is not supported.</summary>
    public bool CCIR601_sampling { get; set; }

    /// <summary>The strength of a blur that hides dithering in the input, 0 to 100.</summary>
    public int Smoothing_factor { get; set; }

    /// <summary>The forward transform of 8×8 blocks.</summary>
    public J_DCT_METHOD Dct_method { get; set; }

    /// <summary>MCUs between restart markers; 0 for none.</summary>
    public int Restart_interval { get; set; }

    /// <summary>MCU rows between restart markers. Unless 0, it sets <see cref="Restart_interval"/> for each scan.</summary>
    public int Restart_in_rows { get; set; }

    /// <summary>Whether to write a JFIF segment.</summary>
    public bool Write_JFIF_header { get; set; }

    /// <summary>The first number of its version.</summary>
    public byte JFIF_major_version { get; set; }

    /// <summary>The second number of its version.</summary>
    public byte JFIF_minor_version { get; set; }

    /// <summary>The unit of its densities.</summary>
    public DensityUnit Density_unit { get; set; }

    /// <summary>Its density across.</summary>
    public short X_density { get; set; }

    /// <summary>Its density down.</summary>
    public short Y_density { get; set; }

    /// <summary>Whether to write Adobe's segment, which names the colour transform.</summary>
    public bool Write_Adobe_marker { get; set; }

    /// <summary>The rows that have been taken.</summary>
    public int Next_scanline { get; private set; }

    /// <summary>The largest vertical sampling factor, once compression has started.</summary>
    public int Max_v_samp_factor { get; internal set; }

    internal bool IsProgressive { get; private set; }

    /// <summary>The block size of the file whose parameters were copied. It overrides <see cref="block_size"/> for coefficients.</summary>
    internal int? CopiedBlockSize { get; set; }
}
