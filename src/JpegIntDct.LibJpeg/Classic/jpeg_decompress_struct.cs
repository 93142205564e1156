using System.Collections.ObjectModel;

namespace BitMiracle.LibJpeg.Classic;

/// <summary>
/// A decompressor. Set a source, call <see cref="jpeg_read_header"/>, change any settings, call <see cref="jpeg_start_decompress"/>,
/// read the rows, and call <see cref="jpeg_finish_decompress"/>. Reading a header resets the settings.
/// </summary>
public partial class jpeg_decompress_struct : jpeg_common_struct
{
    /// <summary>Uses the default error manager.</summary>
    public jpeg_decompress_struct()
        : this(new jpeg_error_mgr())
    {
    }

    /// <summary>Uses the given error manager.</summary>
    public jpeg_decompress_struct(jpeg_error_mgr errorManager)
        : base(errorManager) => Stage = Stage.DecompressStart;

    /// <summary>
    /// Reads the segment of <see cref="Unread_marker"/> from <see cref="Src"/>, its length field included.
    /// It returns false if the source suspended, and is then called again.
    /// </summary>
    public delegate bool jpeg_marker_parser_method(jpeg_decompress_struct cinfo);

    /// <inheritdoc/>
    public override bool IsDecompressor => true;

    /// <summary>Where the bytes come from.</summary>
    [AllowNull]
    public jpeg_source_mgr Src { get; set; }

    /// <summary>Pixels in a row of the file.</summary>
    public int Image_width { get; private set; }

    /// <summary>Rows in the file.</summary>
    public int Image_height { get; private set; }

    /// <summary>Components in the file.</summary>
    public int Num_components { get; private set; }

    /// <summary>Bits in the file's samples, which is always 8.</summary>
    public int Data_precision { get; private set; }

    /// <summary>The file's components.</summary>
    public jpeg_component_info[] Comp_info { get; private set; } = null!;

    /// <summary>The largest vertical sampling factor.</summary>
    public int Max_v_samp_factor { get; private set; }

    /// <summary>The unit of the densities.</summary>
    public DensityUnit Density_unit { get; private set; }

    /// <summary>The JFIF density across; 1 if the file has none.</summary>
    public short X_density { get; private set; }

    /// <summary>The JFIF density down; 1 if the file has none.</summary>
    public short Y_density { get; private set; }

    /// <summary>The segments that <see cref="jpeg_save_markers"/> asked for, as far as the file has been read.</summary>
    public ReadOnlyCollection<jpeg_marker_struct> Marker_list => Markers.Saved.AsReadOnly();

    /// <summary>What the file's components stand for. Set it to overrule the guess.</summary>
    public J_COLOR_SPACE Jpeg_color_space { get; set; }

    /// <summary>What the pixels are to be: grey for grey files, CMYK for four components, and otherwise RGB, unless set.</summary>
    public J_COLOR_SPACE Out_color_space { get; set; }

    /// <summary>
    /// With <see cref="Scale_denom"/>, the size of the output relative to the image's.
    /// It is rounded up to N over the file's block size, for an N from 1 to 16: in a standard file, to eighths from 1/8 to 2.
    /// </summary>
    public int Scale_num { get; set; }

    /// <summary>The denominator of <see cref="Scale_num"/>. Both start as the file's block size, which is usually 8.</summary>
    public int Scale_denom { get; set; }

    /// <summary>
    /// Whether the image is shown in passes as its scans arrive, each from <see cref="jpeg_start_output"/> to
    /// <see cref="jpeg_finish_output"/>.
    /// </summary>
    public bool Buffered_image { get; set; }

    /// <summary>Whether <see cref="jpeg_read_raw_data"/> gives components, in place of pixels.</summary>
    public bool Raw_data_out { get; set; }

    /// <summary>The inverse transform of 8×8 blocks.</summary>
    public J_DCT_METHOD Dct_method { get; set; }

    /// <summary>Whether a 16-point inverse DCT doubles subsampled components. If not, their samples are repeated.</summary>
    public bool Do_fancy_upsampling { get; set; }

    /// <summary>Whether coefficients that a progressive file has not given yet are estimated from the neighbouring blocks.</summary>
    public bool Do_block_smoothing { get; set; }

    /// <summary>Whether each pixel is one byte, an index into <see cref="Colormap"/>.</summary>
    public bool Quantize_colors { get; set; }

    /// <summary>How quantization hides its steps.</summary>
    public J_DITHER_MODE Dither_mode { get; set; }

    /// <summary>Whether a palette of three channels is fitted to the image. If not, it is an even grid.</summary>
    public bool Two_pass_quantize { get; set; }

    /// <summary>The most colours in a palette that the library makes, up to 256.</summary>
    public int Desired_number_of_colors { get; set; }

    /// <summary>In buffered-image mode, whether a later pass may use the even palette.</summary>
    public bool Enable_1pass_quant { get; set; }

    /// <summary>In buffered-image mode, whether a later pass may use a palette that the program sets.</summary>
    public bool Enable_external_quant { get; set; }

    /// <summary>In buffered-image mode, whether a later pass may use a fitted palette.</summary>
    public bool Enable_2pass_quant { get; set; }

    /// <summary>
    /// The palette, a row for each channel. Set it and <see cref="Actual_number_of_colors"/> to use your own, or set null for a new one.
    /// </summary>
    [AllowNull]
    public byte[][] Colormap { get; set; }

    /// <summary>The colours in use in <see cref="Colormap"/>.</summary>
    public int Actual_number_of_colors { get; set; }

    /// <summary>Pixels in a row of the output.</summary>
    public int Output_width { get; private set; }

    /// <summary>Rows in the output.</summary>
    public int Output_height { get; private set; }

    /// <summary>Channels in <see cref="Out_color_space"/>.</summary>
    public int Out_color_components { get; private set; }

    /// <summary>Bytes in a pixel of the output.</summary>
    public int Output_components { get; private set; }

    /// <summary>The number of rows that libjpeg recommends reading in one call. Here any number is as fast.</summary>
    public int Rec_outbuf_height { get; private set; }

    /// <summary>The rows that this pass has given.</summary>
    public int Output_scanline { get; private set; }

    /// <summary>The scan that is being read, from 1.</summary>
    public int Input_scan_number { get; private set; }

    /// <summary>The MCU rows of that scan that have been read.</summary>
    public int Input_iMCU_row { get; internal set; }

    /// <summary>The scan that this pass shows.</summary>
    public int Output_scan_number { get; private set; }

    /// <summary>The MCU rows that this pass has begun to give.</summary>
    public int Output_iMCU_row { get; internal set; }

    /// <summary>
    /// For each component and zigzag position, the lowest bit read so far, or −1 for none; null unless the file is progressive.
    /// </summary>
    public int[][] Coef_bits { get; internal set; } = null!;

    /// <summary>The marker that has been read from the source and not yet dealt with; 0 for none.</summary>
    public int Unread_marker { get; internal set; }
}
