using JpegIntDct.Compatibility;
using JpegIntDct.Frames;

namespace JpegIntDct.LibJpeg;

/// <summary>Drives the codec's <see cref="SteppedDecoder"/> through one image, in the steps that libjpeg's calls take.</summary>
internal sealed class ImageInput
{
    private readonly jpeg_decompress_struct _owner;
    private bool _holdsAll;

    public ImageInput(jpeg_decompress_struct owner)
    {
        _owner = owner;
        Copy(owner.Tables, File.Tables);
        Inspector = new SegmentInspector(owner, File);
        Feed = new SourceFeed(owner, File, Inspector);
    }

    public SteppedDecoder File { get; } = new();

    public SegmentInspector Inspector { get; }

    public SourceFeed Feed { get; }

    /// <summary>Copies the tables back to the decompressor, since they stay in force for its next image.</summary>
    public void Release()
    {
        Copy(File.Tables, _owner.Tables);
        File.Dispose();
    }

    public ReadResult ReadHeaders()
    {
        // The codec would refuse an end marker before any scan, but here it may end a tables-only stream.
        if (!Try(static (input, _) => input._owner.Unread_marker == Marker.Eoi || input.File.TryReadHeaders()))
        {
            return ReadResult.JPEG_SUSPENDED;
        }

        if (_owner.Unread_marker != Marker.Eoi)
        {
            return ReadResult.JPEG_REACHED_SOS;
        }

        End();
        return File.HasFrame ? throw _owner.Fail(JERR_SOF_NO_SOS) : ReadResult.JPEG_REACHED_EOI;
    }

    /// <summary>
    /// Takes memory and begins the first scan. With <paramref name="forProgram"/>, all blocks are held, in memory that the program may
    /// keep.
    /// </summary>
    public void Start(bool forProgram)
    {
        _holdsAll = forProgram || File.IsMultiScan;
        Try(static (input, keeps) => input.TryBeginScans(keeps > 0), forProgram ? 1 : 0);
        BeginScan();
    }

    /// <summary>Decodes the current scan until that many MCU rows are done.</summary>
    public bool TryDecodeRows(int mcuRows)
    {
        bool done = File.McuRowsDone >= mcuRows || Try(static (input, rows) => input.File.TryDecodeRows(rows), mcuRows);
        _owner.Input_iMCU_row = File.McuRowsDone;
        return done;
    }

    /// <summary>Reads one MCU row, or the headers up to the next scan.</summary>
    public ReadResult Consume()
    {
        if (_owner.IsInputComplete)
        {
            return ReadResult.JPEG_REACHED_EOI;
        }

        if (File.McuRowsDone < File.Frame.McuRows)
        {
            // With room for only one row, the input cannot run ahead of the output.
            return !_holdsAll || !TryDecodeRows(File.McuRowsDone + 1) ? ReadResult.JPEG_SUSPENDED
                : File.McuRowsDone < File.Frame.McuRows ? ReadResult.JPEG_ROW_COMPLETED : ReadResult.JPEG_SCAN_COMPLETED;
        }

        if (!Try(static (input, _) => input.TryNextScan()))
        {
            return ReadResult.JPEG_SUSPENDED;
        }

        if (File.IsEnded)
        {
            End();
            return ReadResult.JPEG_REACHED_EOI;
        }

        BeginScan();
        return ReadResult.JPEG_REACHED_SOS;
    }

    /// <summary>Views of the blocks, once <see cref="Start"/> has taken memory for the program.</summary>
    public jvirt_array<JBLOCK>[] Coefficients()
    {
        var arrays = new jvirt_array<JBLOCK>[JpegConstants.MAX_COMPONENTS];
        for (int c = 0; c < File.Frame.Count; c++)
        {
            (short[] blocks, int rowLength) = (File.KeptBlocks(c), File.Frame[c].RowLength);
            JBLOCK[][] rows = jpeg_common_struct.Rows(
                blocks.Length / rowLength, y => jpeg_common_struct.Blocks(blocks, y * rowLength, rowLength / 64));
            arrays[c] = new jvirt_array<JBLOCK>(rows) { ErrorProcessor = _owner };
        }

        return arrays;
    }

    private static void Copy(CodingTables from, CodingTables to)
    {
        for (int slot = 0; slot < CodingTables.Slots; slot++)
        {
            to.Quantization[slot] = from.Quantization[slot];
            to.Dc[slot].Set(from.Dc[slot].Bytes);
            to.Ac[slot].Set(from.Ac[slot].Bytes);
        }
    }

    private bool TryBeginScans(bool keepsBlocks)
    {
        try
        {
            File.BeginScans(keepsBlocks);
            return true;
        }
        catch (JpegException fault) when (fault is not InvalidJpegException)
        {
            throw _owner.FailWith(fault.Message, JERR_OUT_OF_MEMORY, 0);
        }
    }

    /// <summary>At a bad header between scans, the codec warns and stops. Programs for libjpeg expect an error instead.</summary>
    private bool TryNextScan()
    {
        bool done = File.TryNextScan();
        if (File.IsEnded && _owner.Unread_marker != Marker.Eoi)
        {
            const string Sequel = " The rest of the file was ignored.";
            IReadOnlyList<JpegWarning> warnings = File.TakeWarnings();
            JpegWarning last = warnings[^1];
            PassOn([.. warnings.SkipLast(1)]);
            throw new InvalidJpegException(last.Message.Replace(Sequel, ""), last.Offset);
        }

        return done;
    }

    private void BeginScan()
    {
        Feed.BeginScan(File.Scan);
        _owner.NoteScan(File);
        if (File.Frame.IsProgressive)
        {
            _owner.Coef_bits ??= jpeg_common_struct.Rows(File.Frame.Count, _ => new int[64]);
            for (int i = 0; i < File.Frame.Count * 64; i++)
            {
                _owner.Coef_bits[i / 64][i % 64] = File.Progression.LowBits(i / 64)[i % 64];
            }
        }
    }

    private void End()
    {
        (_owner.Unread_marker, _owner.IsInputComplete) = (0, true);
        _owner.TRACEMS(1, JTRC_EOI);
    }

    /// <summary>Runs one of the codec's steps, feeding it until it is done or the source suspends.</summary>
    private bool Try(Func<ImageInput, int, bool> step, int argument = 0)
    {
        while (true)
        {
            bool done;
            try
            {
                done = step(this, argument);
            }
            catch (JpegException fault)
            {
                PassOn(File.TakeWarnings());
                (J_MESSAGE_CODE code, object[] arguments) = fault is UnsupportedJpegException
                    ? (JERR_NOTIMPL, [])
                    : Faults.ErrorFor(File, Feed);
                throw _owner.FailWith(fault.Message, code, arguments);
            }

            PassOn(File.TakeWarnings());
            if (done || !Feed.TryFeed())
            {
                return done;
            }
        }
    }

    private void PassOn(IReadOnlyList<JpegWarning> warnings)
    {
        for (int i = 0; i < warnings.Count; i++)
        {
            if (Faults.WarningFor(warnings[i], File) is { } code)
            {
                _owner.WarnWith(warnings[i].Message, code);
            }
        }
    }
}
