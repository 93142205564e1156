namespace BitMiracle.LibJpeg.Classic;

// The calls that write.
public partial class jpeg_compress_struct
{
    private FileOutput? _file;
    private BlockSource? _blocks;
    private jvirt_array<JBLOCK>[] _coefficients = [];

    /// <summary>Whether the next row has been coded, but is not counted until the destination has taken its bytes.</summary>
    private bool _isRowPending;

    private FileOutput File => Current(_file);

    private BlockSource Source => Current(_blocks);

    /// <summary>Writes to a stream, from where it stands, and leaves it open.</summary>
    public void jpeg_stdio_dest(Stream outfile) => Dest = new StreamDestination(this, outfile);

    /// <summary>Takes the settings, and writes the start of the file.</summary>
    /// <param name="write_all_tables">Whether to write every table that is used. If not, those marked as written are left out.</param>
    public void jpeg_start_compress(bool write_all_tables)
    {
        Require(Stage.CompressStart);
        if (write_all_tables)
        {
            jpeg_suppress_tables(false);
        }

        Begin(takesSamples: true);
        Stage = Raw_data_in ? Stage.WritingRaw : Stage.WritingRows;
    }

    /// <summary>
    /// Starts a file from an array of blocks for each component, in place of <see cref="jpeg_start_compress"/>.
    /// The blocks are not read until <see cref="jpeg_finish_compress"/>.
    /// </summary>
    public void jpeg_write_coefficients(jvirt_array<JBLOCK>[] coef_arrays)
    {
        Require(Stage.CompressStart);
        ArgumentNullException.ThrowIfNull(coef_arrays);
        jpeg_suppress_tables(false);
        Begin(takesSamples: false);
        (_coefficients, Stage) = (coef_arrays, Stage.WritingCoefficients);
    }

    /// <summary>Writes a stream of the tables not yet written, with no image, and marks them as written.</summary>
    public void jpeg_write_tables()
    {
        Require(Stage.CompressStart);
        Err.reset_error_mgr();
        FileOutput.WriteTables(this);
    }

    /// <summary>Writes a segment, after the start of the file and before the first row.</summary>
    public void jpeg_write_marker(int marker, byte[] data)
    {
        ArgumentNullException.ThrowIfNull(data);
        jpeg_write_m_header(marker, data.Length);
        File.WriteNow(data);
    }

    /// <summary>Starts a segment, whose <paramref name="datalen"/> bytes then go through <see cref="jpeg_write_m_byte"/>.</summary>
    public void jpeg_write_m_header(int marker, int datalen)
    {
        Require(_file is { HasFrame: true } ? [] : [Stage.WritingRows, Stage.WritingRaw, Stage.WritingCoefficients]);
        if (datalen is < 0 or > JpegSegment.MaxLength)
        {
            throw FailWith($"A segment holds at most {JpegSegment.MaxLength} bytes, not {datalen}.", JERR_BAD_LENGTH);
        }

        File.WriteNow(0xFF, (byte)marker, (byte)((datalen + 2) >> 8), (byte)(datalen + 2));
    }

    /// <summary>Writes one byte of the segment that <see cref="jpeg_write_m_header"/> started.</summary>
    public void jpeg_write_m_byte(byte val)
    {
        Require(Stage.WritingRows, Stage.WritingRaw, Stage.WritingCoefficients);
        File.WriteNow(val);
    }

    /// <summary>
    /// Takes the next rows, and returns how many. Fewer than were given means that the image is full, or that the destination suspended.
    /// </summary>
    public int jpeg_write_scanlines(byte[][] scanlines, int num_lines)
    {
        ArgumentNullException.ThrowIfNull(scanlines);
        int most = Math.Min(num_lines, RowsLeft(Stage.WritingRows)), count = 0;
        for (; count < most; count++, Next_scanline++)
        {
            if (!_isRowPending)
            {
                Source.AddRow(Next_scanline, RowOf(scanlines, count, Image_width * Input_components));
            }

            if (_isRowPending = !File.TryFlush())
            {
                break;
            }
        }

        return count;
    }

    /// <summary>
    /// Takes one MCU row of each component, in whole blocks and at the size that the file stores.
    /// Returns how many rows of pixels that stands for; 0 if the destination suspended.
    /// </summary>
    public int jpeg_write_raw_data(byte[][][] data, int num_lines)
    {
        ArgumentNullException.ThrowIfNull(data);
        if (RowsLeft(Stage.WritingRaw) == 0)
        {
            return 0;
        }

        int lines = num_lines >= Source.McuHeight ? Source.McuHeight : throw Fail(JERR_BUFFER_SIZE);
        if (!_isRowPending)
        {
            Source.AddRaw(data);
        }

        _isRowPending = !File.TryFlush();
        lines = _isRowPending ? 0 : lines;
        Next_scanline += lines;
        return lines;
    }

    /// <summary>Writes the rest of the file, after which the object can take another image. The destination must not suspend.</summary>
    public void jpeg_finish_compress()
    {
        Require(Stage.WritingRows, Stage.WritingRaw, Stage.WritingCoefficients);
        if (Stage == Stage.WritingCoefficients)
        {
            Source.AddCoefficients(_coefficients);
        }
        else if (Next_scanline < Image_height)
        {
            throw Fail(JERR_TOO_LITTLE_DATA);
        }

        File.Finish();
        jpeg_abort();
    }

    /// <summary>As <see cref="jpeg_common_struct.jpeg_abort"/>.</summary>
    public void jpeg_abort_compress() => jpeg_abort();

    private protected override void Release()
    {
        _file?.Release();
        (_file, _blocks, _coefficients, _isRowPending) = (null, null, [], false);
    }

    private void Begin(bool takesSamples)
    {
        Release();
        Err.reset_error_mgr();
        var plan = new FilePlan(this, takesSamples);
        _file = new FileOutput(this, plan);
        _blocks = new BlockSource(this, plan, _file);
        _file.WriteStart();
        Next_scanline = 0;
    }

    private int RowsLeft(Stage stage)
    {
        Require(stage);
        if (Next_scanline >= Image_height)
        {
            WARNMS(JWRN_TOO_MUCH_DATA);
            return 0;
        }

        Progress?.Report(Next_scanline, Image_height);
        File.WriteFrame();
        return Image_height - Next_scanline;
    }
}
