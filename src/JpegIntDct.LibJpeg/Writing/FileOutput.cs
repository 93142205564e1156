using JpegIntDct.Compatibility;
using JpegIntDct.Frames;

namespace JpegIntDct.LibJpeg;

/// <summary>
/// Writes one file through the codec's <see cref="SteppedEncoder"/>, with the headers that the program chose, to its destination.
/// </summary>
internal sealed class FileOutput
{
    private readonly jpeg_compress_struct _owner;
    private readonly FilePlan? _plan;
    private readonly SteppedEncoder _encoder = new();

    /// <summary>How many of the encoder's pending bytes the destination has taken.</summary>
    private int _taken;
    private bool _isSuspended;

    /// <summary>With no plan, the file holds only tables.</summary>
    public FileOutput(jpeg_compress_struct owner, FilePlan? plan)
    {
        _ = owner.Dest ?? throw new InvalidOperationException("There is nowhere to write. Call jpeg_stdio_dest or set Dest first.");
        (_owner, _plan) = (owner, plan);
        if (plan is not null)
        {
            plan.Describe(Frame);
            _encoder.Plan(plan.Options);
            owner.Restart_interval = _encoder.Scan(0).RestartInterval;
            owner.Progress?.BeginPass(0, Passes);
        }
    }

    public SteppedEncoder Encoder => _encoder;

    public Frame Frame => _encoder.Frame;

    /// <summary>Whether the frame header is out, so that it is too late for the program's own segments.</summary>
    public bool HasFrame { get; private set; }

    private FilePlan Plan => _plan ?? throw new InvalidOperationException("A stream of tables has no image.");

    /// <summary>Progress is reported in libjpeg's passes: two for each scan with optimized Huffman tables.</summary>
    private int Passes => Plan.Options.OptimizeHuffman ? 2 * _encoder.ScanCount : 1;

    public static void WriteTables(jpeg_compress_struct owner)
    {
        var file = new FileOutput(owner, null);
        owner.Dest.init_destination();
        file._encoder.Write(0xFF, Marker.Soi);
        for (int slot = 0; slot < CodingTables.Slots; slot++)
        {
            file.WriteQuantization(slot);
        }

        for (int i = 0; i < 4; i++)
        {
            (bool isAc, int slot) = (i % 2 == 1, i / 2);
            if ((isAc ? owner.Ac_huff_tbl_ptrs : owner.Dc_huff_tbl_ptrs)[slot] is { Sent_table: false } table)
            {
                file._encoder.WriteStandardHuffman(isAc, slot);
                table.Set(sent: true, fitted: false);
            }
        }

        file.WriteNow(0xFF, Marker.Eoi);
        owner.Dest.term_destination();
        file.Release();
    }

    public void Release() => _encoder.Dispose();

    public void WriteStart()
    {
        jpeg_compress_struct owner = _owner;
        owner.Dest.init_destination();
        _encoder.Write(0xFF, Marker.Soi);
        if (owner.Write_JFIF_header)
        {
            _encoder.WriteJfif(
                (owner.JFIF_major_version, owner.JFIF_minor_version), (byte)owner.Density_unit, owner.X_density, owner.Y_density);
        }

        if (owner.Write_Adobe_marker)
        {
            _encoder.WriteAdobe(
                owner.Jpeg_color_space switch
                {
                    JCS_YCbCr => JpegColorSpace.YCbCr,
                    JCS_YCCK => JpegColorSpace.Ycck,
                    _ => JpegColorSpace.Unknown,
                });
        }

        WriteNow();
    }

    /// <summary>Writes the tables and the frame header, unless that is done.</summary>
    public void WriteFrame()
    {
        if (HasFrame)
        {
            return;
        }

        HasFrame = true;
        if (!Plan.Options.Dct.IsStandardAt(8))
        {
            _encoder.WriteTransformName(Plan.Options.Dct);
        }

        foreach (FrameComponent component in Frame.Components)
        {
            WriteQuantization(component.Header.TableSlot, component.Table);
        }

        if (Frame is { Process: JpegProcess.Extended, BlockSize: 8 })
        {
            _owner.TRACEMS(0, JTRC_16BIT_TABLES);
        }

        _encoder.WriteFrame();
        if (_owner.color_transform != J_COLOR_TRANSFORM.JCT_NONE && Frame.Count == 3)
        {
            _encoder.WriteSegment(Marker.JpegLsParameters, SegmentInspector.SubtractGreen(Plan.Components));
        }

        if (Frame is { IsProgressive: true, BlockSize: not 8 })
        {
            _encoder.WriteBlockSize();
        }

        int sent = 0;
        foreach (int slot in Plan.HuffmanSlots.Distinct())
        {
            sent |= MarkSent(_owner.Dc_huff_tbl_ptrs, slot) << slot;
            sent |= Frame.LastCoefficient == 0 ? 0 : MarkSent(_owner.Ac_huff_tbl_ptrs, slot) << (CodingTables.Slots + slot);
        }

        _encoder.BeginScans(sent);
    }

    public void Finish()
    {
        for (int pass = 1; pass < Passes && _owner.Progress is { } progress; pass++)
        {
            // A scan that refines DC has no table to fit.
            bool exists = pass % 2 == 1 || _encoder.Scan(pass / 2) is not { Start: 0, PreviousLowBit: > 0 };
            progress.BeginPass(pass, Passes);
            for (int row = 0; exists && row < Frame.McuRows; row++)
            {
                progress.Report(row, Frame.McuRows);
            }
        }

        _owner.Restart_interval = _encoder.Scan(_encoder.ScanCount - 1).RestartInterval;
        _encoder.Finish();
        WriteNow();
        _owner.Dest.term_destination();
    }

    /// <summary>Hands over all that is waiting. False if the destination suspended.</summary>
    public bool TryFlush()
    {
        if (_isSuspended || !_encoder.Pending.IsEmpty)
        {
            _isSuspended = !_owner.Dest.TryWrite(_encoder.Pending[_taken..], out int taken);
            _taken += taken;
            if (!_isSuspended)
            {
                _encoder.Discard();
                _taken = 0;
            }
        }

        return !_isSuspended;
    }

    /// <summary>Adds bytes and hands everything over, in a call that cannot be resumed.</summary>
    public void WriteNow(params ReadOnlySpan<byte> bytes)
    {
        _encoder.Write(bytes);
        if (!TryFlush())
        {
            throw _owner.Fail(JERR_CANT_SUSPEND);
        }
    }

    private void WriteQuantization(int slot, QuantizationTable? table = null)
    {
        if (_owner.Quant_tbl_ptrs[slot] is { Sent_table: false } entry)
        {
            _encoder.WriteQuantization(slot, table ?? entry.Table);
            entry.Sent_table = true;
        }
    }

    /// <summary>Notes that this file uses a table, and returns 1 if an earlier stream gave it, so that it can be left out.</summary>
    private int MarkSent(JHUFF_TBL[] tables, int slot)
    {
        JHUFF_TBL table = tables[slot] ??= new JHUFF_TBL();
        bool isKnown = table is { Sent_table: true, IsFitted: false };
        table.Set(sent: true, fitted: Plan.Options.OptimizeHuffman);
        return isKnown ? 1 : 0;
    }
}
