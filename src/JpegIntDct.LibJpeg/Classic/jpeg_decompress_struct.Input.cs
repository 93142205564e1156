using JpegIntDct.Compatibility;
using JpegIntDct.Frames;

namespace BitMiracle.LibJpeg.Classic;

// From the source to coefficients.
public partial class jpeg_decompress_struct
{
    private (byte Major, byte Minor)? _jfifVersion;
    private bool _hasMultipleScans;
    private int _fileBlockSize = 8;
    private jvirt_array<JBLOCK>[]? _coefficients;
    private ImageInput? _input;

    internal ImageInput Input => Current(_input);

    internal MarkerRequests Markers { get; } = new();

    /// <summary>The tables that earlier images defined, which an abbreviated file relies on.</summary>
    internal CodingTables Tables { get; } = new();

    internal J_COLOR_TRANSFORM ColorTransform { get; set; }

    internal bool IsInputComplete { get; set; }

    /// <summary>Reads from a stream, which is first moved to its beginning if it can seek, and is left open.</summary>
    public void jpeg_stdio_src(Stream infile)
    {
        ArgumentNullException.ThrowIfNull(infile);
        Src = new StreamSource(this, infile);
    }

    /// <summary>
    /// Keeps up to <paramref name="length_limit"/> bytes of each APPn or COM segment of one kind in <see cref="Marker_list"/>; 0 keeps
    /// none.
    /// </summary>
    public void jpeg_save_markers(int marker_code, int length_limit) => Markers.Set(this, marker_code, length_limit, null);

    /// <summary>Has <paramref name="routine"/> read each APPn or COM segment of one kind, in the library's place.</summary>
    public void jpeg_set_marker_processor(int marker_code, jpeg_marker_parser_method? routine) =>
        Markers.Set(this, marker_code, 0, routine);

    /// <summary>Reads up to the first scan, and sets the defaults for the image.</summary>
    /// <param name="require_image">Whether a stream that holds only tables is an error. If not, its tables stay for later images.</param>
    public ReadResult jpeg_read_header(bool require_image)
    {
        Require(Stage.DecompressStart, Stage.ReadingHeader);
        ReadResult result = jpeg_consume_input();
        if (result != ReadResult.JPEG_REACHED_EOI)
        {
            return result == ReadResult.JPEG_REACHED_SOS ? ReadResult.JPEG_HEADER_OK : result;
        }

        if (require_image)
        {
            throw Fail(JERR_NO_IMAGE);
        }

        jpeg_abort();
        return ReadResult.JPEG_HEADER_TABLES_ONLY;
    }

    /// <summary>Reads ahead of the output, by one MCU row or up to the next scan.</summary>
    public ReadResult jpeg_consume_input()
    {
        RequireNot(Stage.Destroyed);
        if (Stage == Stage.DecompressStart)
        {
            BeginImage();
        }

        if (Stage != Stage.ReadingHeader)
        {
            return Stage == Stage.HeaderRead ? ReadResult.JPEG_REACHED_SOS : Input.Consume();
        }

        ReadResult result = IsInputComplete ? ReadResult.JPEG_REACHED_EOI : Input.ReadHeaders();
        if (result == ReadResult.JPEG_REACHED_SOS)
        {
            TakeHeader(Input.File);
        }

        return result;
    }

    /// <summary>Whether the end-of-image marker has been read.</summary>
    public bool jpeg_input_complete()
    {
        RequireNot(Stage.Destroyed);
        return IsInputComplete;
    }

    /// <summary>Whether the first scan holds only part of the image.</summary>
    public bool jpeg_has_multiple_scans()
    {
        RequireNot(Stage.Destroyed, Stage.DecompressStart, Stage.ReadingHeader);
        return _hasMultipleScans;
    }

    /// <summary>
    /// Reads the whole file, in place of <see cref="jpeg_start_decompress"/>, and gives an array of blocks for each component;
    /// null if the source suspended. Between the passes of buffered-image mode, it gives the blocks as they stand.
    /// </summary>
    public jvirt_array<JBLOCK>[] jpeg_read_coefficients()
    {
        if (Stage == Stage.HeaderRead)
        {
            Buffered_image = _isBuffered = true;
            Input.Start(forProgram: true);
            BeginPreload(passes: 1);
            Stage = Stage.ReadingCoefficients;
        }

        if (Stage == Stage.ReadingCoefficients)
        {
            if (!TryPreload())
            {
                return null!;
            }

            Stage = Stage.Stopping;
        }

        Require(_isBuffered ? [Stage.Stopping, Stage.BetweenPasses] : []);
        return _coefficients ??= Input.Coefficients();
    }

    /// <summary>
    /// Gives a compressor its defaults, and then all that must stay the same for this image's coefficients to be written again.
    /// </summary>
    public void jpeg_copy_critical_parameters(jpeg_compress_struct dstinfo)
    {
        ArgumentNullException.ThrowIfNull(dstinfo);
        dstinfo.Require(Stage.CompressStart);
        RequireNot(Comp_info is not null ? [] : [Stage]);
        jpeg_component_info[] components = Current(Comp_info);
        (dstinfo.Image_width, dstinfo.Image_height, dstinfo.Input_components, dstinfo.In_color_space) =
            (Image_width, Image_height, Num_components, Jpeg_color_space);
        dstinfo.jpeg_set_defaults();
        (dstinfo.color_transform, dstinfo.CopiedBlockSize) = (ColorTransform, _fileBlockSize);
        dstinfo.jpeg_set_colorspace(Jpeg_color_space);
        dstinfo.Num_components = Num_components;
        QuantizationTable?[] tables = (_input?.File.Tables ?? Tables).Quantization;
        for (int slot = 0; slot < tables.Length; slot++)
        {
            dstinfo.SetTable(slot, tables[slot]);
        }

        for (int c = 0; c < Num_components; c++)
        {
            int slot = components[c].Quant_tbl_no;
            QuantizationTable table = tables.ElementAtOrDefault(slot) ?? throw dstinfo.Fail(JERR_NO_QUANT_TABLE, slot);
            if (Stage > Stage.HeaderRead && Input.File.Frame[c].Table is { } used && !used.Equals(table))
            {
                throw dstinfo.Fail(JERR_MISMATCHED_QUANT_TABLE, slot);
            }

            dstinfo.Component_info[c].Set(components[c].Header);
        }

        if (_jfifVersion is { } version)
        {
            (dstinfo.JFIF_major_version, dstinfo.JFIF_minor_version) = version.Major is 1 or 2
                ? version
                : (dstinfo.JFIF_major_version, dstinfo.JFIF_minor_version);
            (dstinfo.Density_unit, dstinfo.X_density, dstinfo.Y_density) = (Density_unit, X_density, Y_density);
        }
    }

    /// <summary>As <see cref="jpeg_common_struct.jpeg_abort"/>.</summary>
    public void jpeg_abort_decompress() => jpeg_abort();

    internal void SetJfif((byte, byte)? version, int unit, short across, short down) =>
        (_jfifVersion, Density_unit, X_density, Y_density) = (version, (DensityUnit)unit, across, down);

    internal void NoteScan(SteppedDecoder file)
    {
        (Input_scan_number, Input_iMCU_row) = (file.ScanCount, 0);
        foreach (ScanMember member in file.Scan.Members)
        {
            (Comp_info[member.Component].Dc_tbl_no, Comp_info[member.Component].Ac_tbl_no) = (member.DcSlot, member.AcSlot);
        }
    }

    private protected override void Release()
    {
        _input?.Release();
        _output?.Release();
        _colors?.Release();
        (_input, _output, _colors, _coefficients, _isBuffered) = (null, null, null, null, false);
    }

    private void RequireNot(params ReadOnlySpan<Stage> stages)
    {
        foreach (Stage stage in stages)
        {
            Require(stage == Stage ? [] : [Stage]);
        }
    }

    private void BeginImage()
    {
        _ = Src ?? throw new InvalidOperationException("There is nothing to read. Call jpeg_stdio_src or set Src first.");
        (IsInputComplete, Unread_marker, Input_scan_number, Comp_info, Coef_bits) = (false, 0, 0, null!, null!);
        (Markers.Saved, ColorTransform) = ([], J_COLOR_TRANSFORM.JCT_NONE);
        SetJfif(null, 0, 1, 1);
        Err.reset_error_mgr();
        Src.init_source();
        (_input, Stage) = (new ImageInput(this), Stage.ReadingHeader);
    }

    private void TakeHeader(SteppedDecoder file)
    {
        Frame frame = file.Frame;
        (Image_width, Image_height, Num_components, Data_precision, Max_v_samp_factor) =
            (frame.Width, frame.Height, frame.Count, frame.Precision, frame.MaxV);
        (Comp_info, _hasMultipleScans) = (Input.Inspector.Components(), file.IsMultiScan);
        NoteScan(file);
        Jpeg_color_space = Input.Inspector.GuessColorSpace(Comp_info);
        Out_color_space = Num_components switch { 1 => JCS_GRAYSCALE, 3 => JCS_RGB, 4 => JCS_CMYK, _ => JCS_UNKNOWN };
        Scale_num = Scale_denom = _fileBlockSize = frame.BlockSize;
        (Dct_method, Do_fancy_upsampling, Do_block_smoothing) = (JpegConstants.JDCT_DEFAULT, true, true);
        (Dither_mode, Two_pass_quantize, Desired_number_of_colors, Colormap) = (J_DITHER_MODE.JDITHER_FS, true, 256, null);
        Buffered_image = Raw_data_out = Quantize_colors = Enable_1pass_quant = Enable_2pass_quant = Enable_external_quant = false;
        Stage = Stage.HeaderRead;
    }

    /// <summary>Starts the progress report for reading all scans. Their number is unknown, so the usual script's is assumed.</summary>
    private void BeginPreload(int passes)
    {
        Frame frame = Input.File.Frame;
        if (Progress is { } progress)
        {
            progress.BeginPass(0, passes);
            (progress.Pass_counter, progress.Pass_limit) =
                (0, frame.McuRows * (frame.IsProgressive ? 2 + (3 * frame.Count) : _hasMultipleScans ? frame.Count : 1));
        }
    }

    private bool TryPreload()
    {
        while (true)
        {
            Progress?.Updated();
            ReadResult result = Input.Consume();
            if (result is ReadResult.JPEG_SUSPENDED or ReadResult.JPEG_REACHED_EOI)
            {
                return result == ReadResult.JPEG_REACHED_EOI;
            }

            if (result != ReadResult.JPEG_SCAN_COMPLETED && Progress is { } progress && ++progress.Pass_counter >= progress.Pass_limit)
            {
                progress.Pass_limit += Input.File.Frame.McuRows;
            }
        }
    }
}
