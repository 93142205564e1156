using JpegIntDct.Entropy.Writing;
using JpegIntDct.Frames;
using JpegIntDct.Markers;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Encoder;

/// <summary>
/// Takes MCU rows of quantized coefficients to a file. Every scan is coded as the rows pass, so no plane of coefficients is held.
/// The first scan's bytes go out at once if its tables are known, and the rest at the end.
/// </summary>
internal sealed class CoefficientEncoder
{
    private readonly List<ScanEncoder> _scans = [];
    private readonly Scan _header = new();
    private readonly BlockStore[] _filled = [new(), new(), new(), new()];
    private MarkerWriter _markers = null!;
    private ScanOutput _data = null!;
    private int _threads;
    private int _restartInterval;

    /// <summary>A bit for each Huffman table whose latest form is in the file.</summary>
    private int _tablesWritten;

    /// <summary>Fill this in before <see cref="Begin"/>.</summary>
    public Frame Frame { get; } = new();

    public int ScanCount => _scans.Count;

    public ScanEncoder this[int scan] => _scans[scan];

    /// <summary>Plans the scans, and writes everything up to the first.</summary>
    /// <param name="output">Where the file goes.</param>
    /// <param name="options">How to code it.</param>
    /// <param name="metadata">The segments to write.</param>
    /// <param name="dct">
    /// The transform that makes the coefficients; null if they came with the metadata, whose own segments then still hold.
    /// </param>
    public void Begin(OutputBuffer output, EncodeOptions options, JpegMetadata metadata, Dct? dct)
    {
        Plan(output, options);
        FileHeader.Write(_markers, Frame, metadata, dct, options);
        BeginScans(options.OmitTables ? ~0 : 0);
    }

    /// <summary>The first part of <see cref="Begin"/>, for a caller that writes the file up to its frame header itself.</summary>
    public void Plan(OutputBuffer output, EncodeOptions options)
    {
        IReadOnlyList<JpegScan> script = ScanPlanner.Plan(Frame, options);
        for (int i = 0; i < script.Count; i++)
        {
            ScanPlanner.Describe(Frame, script[i], options, _header);
            _scans.Add(ScanEncoders.Begin(Frame, _header, options.OptimizeHuffman));
        }

        (_markers, _data, _threads, _restartInterval) = (new(output), new(output), options.Threads, 0);
    }

    /// <summary>
    /// The last part of <see cref="Begin"/>. It takes a bit for each standard table to leave out: the DC slots, then the AC ones.
    /// </summary>
    public void BeginScans(int tablesWritten)
    {
        _tablesWritten = tablesWritten;
        if (!_scans[0].FitsTables)
        {
            WriteScanHeader(_scans[0]);
        }
    }

    public void Release()
    {
        foreach (ScanEncoder scan in _scans)
        {
            ScanEncoders.Keep(scan);
        }

        _scans.Clear();
        Array.ForEach(_filled, store => store.Release());
        (_markers, _data) = (null!, null!);
    }

    /// <summary>Codes a whole image's blocks, and only reads them.</summary>
    public void EncodePlanes(BlockStore[] planes) =>
        EncodeRows((component, y, row) => planes[component.Index].Row(y)[..row.Length].CopyTo(row));

    /// <summary>Codes a whole image, as <see cref="EncodeMcuRow(int, RowFiller)"/> does one MCU row.</summary>
    public void EncodeRows(RowFiller fill)
    {
        for (int mcuRow = 0; mcuRow < Frame.McuRows; mcuRow++)
        {
            EncodeMcuRow(mcuRow, fill);
        }
    }

    /// <summary>
    /// Codes the next MCU row. <paramref name="fill"/> gives each component's rows of blocks, and the dummies are added here.
    /// </summary>
    public void EncodeMcuRow(int mcuRow, RowFiller fill)
    {
        foreach (FrameComponent component in Frame.Components)
        {
            BlockStore store = _filled[component.Index];
            store.Rent(component.RowLength, component.V);
            for (int y = mcuRow * component.V; y < Math.Min((mcuRow + 1) * component.V, component.HeightInUnits); y++)
            {
                fill(component, y, store.Row(y)[..(component.WidthInUnits * Frame.UnitLength)]);
            }

            BlockMaker.AddDummies(Frame, component, store, mcuRow);
        }

        EncodeMcuRow(_filled, mcuRow);
    }

    /// <summary>Codes every scan's part of the next MCU row, whose dummy blocks are in place.</summary>
    [MethodImpl(Jit.Kernel)]
    public void EncodeMcuRow(BlockStore[] stores, int mcuRow)
    {
        for (int scan = 0; scan < ScanCount; scan++)
        {
            Encode(scan, stores, mcuRow, mcuRow + 1);
        }
    }

    /// <summary>Codes one scan's part of the next MCU rows. Different scans may be coded at the same time.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Encode(int scan, BlockStore[] stores, int firstMcuRow, int endMcuRow)
    {
        _scans[scan].EncodeMcuRows(stores, firstMcuRow, endMcuRow);
        if (scan == 0 && !_scans[0].FitsTables)
        {
            _data.Append(_scans[0].Bits);
        }
    }

    /// <summary>
    /// Adds MCU rows of the only scan that <paramref name="ahead"/> has coded, all but their first MCU,
    /// whose DC differences depend on the rows before.
    /// </summary>
    public void Join(ScanEncoder ahead, BlockStore[] stores, int firstMcuRow)
    {
        ScanEncoder scan = _scans[0];
        scan.EncodeRow(stores, firstMcuRow * scan.Scan.RowsPerMcuRow, 0, 1);
        if (scan is FittedEncoder fitted)
        {
            fitted.Join((FittedEncoder)ahead);
        }
        else
        {
            _data.Append(scan.Bits);
            _data.Append(ahead.Bits);
        }

        ahead.Predictions.CopyTo(scan.Predictions, 0);
    }

    public void Finish()
    {
        if (_threads > 1 && _scans.Count > 1 && (long)Frame.Width * Frame.Height >= 1 << 17)
        {
            // The last scans are the longest.
            Workers.For(_scans.Count, _threads, i => _scans[^(i + 1)].Finish());
            _scans.ForEach(WriteRest);
        }
        else
        {
            foreach (ScanEncoder scan in _scans)
            {
                FinishAndWrite(scan);
            }
        }

        _markers.Write(Marker.Eoi);
    }

    private void FinishAndWrite(ScanEncoder scan)
    {
        if (scan is FittedEncoder { Parts: > 1 } fitted)
        {
            WriteInParts(fitted);
            return;
        }

        scan.Finish();
        WriteRest(scan);
    }

    private void WriteInParts(FittedEncoder scan)
    {
        scan.FitTables();
        WriteScanHeader(scan);
        BandScheduler.Run(scan.Parts, orderedSteps: 1, _threads, scheduler => WriteParts(scheduler, scan));
        _data.Pad();
    }

    private void WriteParts(BandScheduler scheduler, FittedEncoder scan)
    {
        var bits = new CodedBits();
        while (scheduler.TryTake(out int part))
        {
            scan.WritePart(part, bits);
            if (scheduler.TryBeginTurn(0, part))
            {
                _data.Append(bits);
                scheduler.EndTurn(0, part);
            }
        }

        bits.Release();
    }

    private void WriteRest(ScanEncoder scan)
    {
        if (scan != _scans[0] || scan.FitsTables)
        {
            WriteScanHeader(scan);
        }

        _data.Append(scan.Bits);
        _data.Pad();
        scan.Bits.Release();
    }

    private void WriteScanHeader(ScanEncoder encoder)
    {
        Scan scan = encoder.Scan;
        _tablesWritten = encoder.FitsTables ? 0 : _tablesWritten;
        foreach (ScanMember member in scan.Members)
        {
            if (scan.UsesDcTables(Frame))
            {
                WriteTable(encoder, isAc: false, member.DcSlot);
            }

            if (scan.UsesAcTables)
            {
                WriteTable(encoder, isAc: true, member.AcSlot);
            }
        }

        if (Frame.IsArithmetic)
        {
            _markers.WriteConditioning(Frame, scan);
        }

        if (scan.RestartInterval != _restartInterval)
        {
            _markers.WriteRestartInterval(_restartInterval = scan.RestartInterval);
        }

        _markers.WriteScan(Frame, scan);
        _data.Begin();
    }

    private void WriteTable(ScanEncoder encoder, bool isAc, int slot)
    {
        int bit = 1 << (isAc ? CodingTables.Slots + slot : slot);
        if ((_tablesWritten & bit) == 0 && encoder.Table(isAc, slot) is { } table)
        {
            _markers.WriteHuffman(isAc, slot, table);
            _tablesWritten |= bit;
        }
    }
}
