using JpegIntDct.Compatibility;
using JpegIntDct.Frames;

namespace BitMiracle.LibJpeg.Classic;

// From coefficients to rows.
public partial class jpeg_decompress_struct
{
    private ImageOutput? _output;
    private ColorReduction? _colors;
    private bool _isBuffered;
    private bool _isRaw;
    private int _pass;

    /// <summary>The side of a full-size component's blocks in the output.</summary>
    internal int BlockSize => Enumerable.Range(1, Frame.LargestBlockSize)
        .FirstOrDefault(size => (long)_fileBlockSize * Scale_num <= (long)size * Scale_denom, Frame.LargestBlockSize);

    /// <summary>The transform that the program or the file names; null for BitMiracle's results, and for blocks other than 8×8.</summary>
    internal Dct? ChosenTransform => _fileBlockSize == 8 ? Transform ?? Input.Inspector.NamedTransform : null;

    private ImageOutput Output => Current(_output);

    /// <summary>Works out the size of the output from the settings, ahead of <see cref="jpeg_start_decompress"/>.</summary>
    public void jpeg_calc_output_dimensions()
    {
        Require(Stage.HeaderRead);
        (Frame frame, int size) = (Input.File.Frame, BlockSize);
        Output_width = Frame.DivideUp(Image_width * size, frame.BlockSize);
        Output_height = Frame.DivideUp(Image_height * size, frame.BlockSize);
        Out_color_components = ColorRoute.ComponentsOf(Out_color_space) is > 0 and int channels ? channels : Num_components;
        Output_components = Quantize_colors ? 1 : Out_color_components;

        // libjpeg makes two rows at once when it converts 4:2:0 to RGB by repeating chroma samples.
        bool pairsRows = (Jpeg_color_space, Out_color_space, Num_components) is (JCS_YCbCr, JCS_RGB, 3);
        foreach (FrameComponent component in frame.Components)
        {
            (int Width, int Height) block = BlockOf(component.Index);
            Comp_info[component.Index].Downsampled_width =
                Frame.DivideUp((long)Image_width * component.H * block.Width, frame.MaxH * frame.BlockSize);
            pairsRows &= block == (size, size) && (component.H, component.V) == (component.Index == 0 ? (2, 2) : (1, 1));
        }

        Rec_outbuf_height = pairsRows ? 2 : 1;
    }

    /// <summary>
    /// Takes the settings and gets ready to give rows, for which it may have to read the whole file. False if the source suspended.
    /// </summary>
    public bool jpeg_start_decompress()
    {
        Require(Stage.HeaderRead, Stage.Preloading, Stage.ChoosingColors);
        if (Stage == Stage.HeaderRead)
        {
            Prepare();
            if (_isBuffered)
            {
                Stage = Stage.BetweenPasses;
                return true;
            }

            Stage = Stage.Preloading;
        }

        if (Stage == Stage.Preloading)
        {
            if (_hasMultipleScans && !TryPreload())
            {
                return false;
            }

            Output_scan_number = Input_scan_number;
        }

        return TryBeginPass();
    }

    /// <summary>
    /// Gives the next rows, at most <see cref="Max_v_samp_factor"/> in one call, and returns how many. None means that the source
    /// suspended.
    /// </summary>
    public int jpeg_read_scanlines(byte[][] scanlines, int max_lines)
    {
        if (!HasRowsLeft(Stage.ReadingRows))
        {
            return 0;
        }

        ArgumentNullException.ThrowIfNull(scanlines);
        int most = Math.Min(Math.Min(max_lines, Output_height - Output_scanline),
            Max_v_samp_factor - (Output_scanline % Max_v_samp_factor)), count = 0;
        for (; count < most; count++, Output_scanline++)
        {
            Span<byte> row = RowOf(scanlines, count, Output_width * Output_components);
            if (!(_colors?.TryReadRow(Output, Output_scanline, row) ?? Output.TryReadRow(Output_scanline, row)))
            {
                break;
            }
        }

        return count;
    }

    /// <summary>
    /// Gives one MCU row of each component, in whole blocks, and returns how many rows of pixels that stands for; 0 if the source
    /// suspended.
    /// Turn <see cref="Do_fancy_upsampling"/> off to get subsampled components at the size that the file stores.
    /// </summary>
    public int jpeg_read_raw_data(byte[][][] data, int max_lines)
    {
        if (!HasRowsLeft(Stage.ReadingRaw))
        {
            return 0;
        }

        ArgumentNullException.ThrowIfNull(data);
        int lines = max_lines >= Output.McuHeight ? Output.McuHeight : throw Fail(JERR_BUFFER_SIZE);
        lines = Output.TryReadRaw(Output_scanline / lines, data) ? lines : 0;
        Output_scanline += lines;
        return lines;
    }

    /// <summary>In buffered-image mode, starts a pass that shows the image up to a scan. False if the source suspended.</summary>
    public bool jpeg_start_output(int scan_number)
    {
        Require(Stage.BetweenPasses, Stage.ChoosingColors);
        Output_scan_number = Math.Clamp(scan_number, 1, IsInputComplete ? Input_scan_number : int.MaxValue);
        return TryBeginPass();
    }

    /// <summary>In buffered-image mode, ends a pass and reads to the end of its scan. False if the source suspended.</summary>
    public bool jpeg_finish_output()
    {
        Require(_isBuffered ? [Stage.ReadingRows, Stage.ReadingRaw, Stage.EndingPass] : []);
        _pass += Stage == Stage.EndingPass ? 0 : 1;
        Stage = Stage.EndingPass;
        if (!TryReadPast(Output_scan_number))
        {
            return false;
        }

        Stage = Stage.BetweenPasses;
        return true;
    }

    /// <summary>Reads to the end of the image, after which the object can take another. False if the source suspended.</summary>
    public bool jpeg_finish_decompress()
    {
        Require(_isBuffered ? [Stage.BetweenPasses, Stage.Stopping] : [Stage.ReadingRows, Stage.ReadingRaw, Stage.Stopping]);
        if (!_isBuffered && Output_scanline < Output_height)
        {
            throw Fail(JERR_TOO_LITTLE_DATA);
        }

        Stage = Stage.Stopping;
        if (!TryReadPast(int.MaxValue))
        {
            return false;
        }

        Src.term_source();
        jpeg_abort();
        return true;
    }

    internal (int Width, int Height) BlockOf(int component) =>
        ChosenTransform is null
            ? LibjpegSeam.BlockShapeOf(Input.File.Frame, Input.File.Frame[component], BlockSize, Do_fancy_upsampling)
            : (BlockSize, BlockSize);

    private void Prepare()
    {
        jpeg_calc_output_dimensions();
        (_isBuffered, _isRaw, _pass, Output_scanline) = (Buffered_image, Raw_data_out, 0, 0);
        if (!Quantize_colors || !_isBuffered)
        {
            Enable_1pass_quant = Enable_2pass_quant = Enable_external_quant = false;
        }

        _colors = Quantize_colors ? new ColorReduction(this) : null;
        _output = new ImageOutput(this, Input.File);
        Input.Start(forProgram: _isBuffered);
        if (_hasMultipleScans && !_isBuffered)
        {
            BeginPreload(passes: Enable_2pass_quant ? 3 : 2);
            _pass++;
        }
    }

    private bool TryBeginPass()
    {
        if (Stage != Stage.ChoosingColors)
        {
            Output.BeginPass();
            _colors?.BeginPass();
            (Output_scanline, Output_iMCU_row, Stage) = (0, 0, Stage.ChoosingColors);
            ReportPass();
        }

        while (_colors is { IsCounting: true })
        {
            if (Output_scanline % Max_v_samp_factor == 0)
            {
                Progress?.Report(Output_scanline, Output_height);
            }

            if (!_colors.TryCount(Output, Output_scanline))
            {
                return false;
            }

            if (++Output_scanline == Output_height)
            {
                (Output_scanline, _pass) = (0, _pass + 1);
                ReportPass();
            }
        }

        Stage = _isRaw ? Stage.ReadingRaw : Stage.ReadingRows;
        return true;
    }

    /// <summary>In buffered-image mode, the total counts one more output pass until the input is complete.</summary>
    private void ReportPass() => Progress?.BeginPass(
        _pass, _pass + (_colors is { IsCounting: true } ? 2 : 1) + (!_isBuffered || IsInputComplete ? 0 : Enable_2pass_quant ? 2 : 1));

    private bool HasRowsLeft(Stage stage)
    {
        Require(stage);
        if (Output_scanline >= Output_height)
        {
            WARNMS(JWRN_TOO_MUCH_DATA);
            return false;
        }

        Progress?.Report(Output_scanline, Output_height);
        return true;
    }

    private bool TryReadPast(int scan)
    {
        while (!IsInputComplete && Input_scan_number <= scan)
        {
            if (Input.Consume() == ReadResult.JPEG_SUSPENDED)
            {
                return false;
            }
        }

        return true;
    }
}
