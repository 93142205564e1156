using JpegIntDct.Entropy.Reading;
using JpegIntDct.Frames;
using JpegIntDct.Markers;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Decoder;

/// <summary>
/// Takes a file from its first byte to quantized coefficients, in steps.
/// A step returns false when <see cref="Input"/> needs more, and is then called again.
/// </summary>
internal sealed class CoefficientDecoder
{
    /// <summary>What passing over one block counts for in <see cref="JpegLimits.CheckWork"/>.</summary>
    private const int StepsPerBlock = 8;

    /// <summary>Before taking this much memory, it pays to count the scans that are in sight.</summary>
    private const int LargeImageBytes = 64 << 20;

    private DecodeOptions _options = DecodeOptions.Default;
    private List<JpegScan>? _scans;
    private ScanDecoder? _scan;
    private DeferredScans? _deferred;
    private LateHeight? _lateHeight;
    private long _steps;
    private int _scanRow;
    private int _firstRestartInterval;
    private long _firstScanOffset;

    public CoefficientDecoder() => Headers = new HeaderReader(Input, Warnings);

    public InputBuffer Input { get; } = new();

    public WarningLog Warnings { get; } = new();

    public HeaderReader Headers { get; }

    public ScanDecoders Decoders { get; } = new();

    public Progression Progression { get; } = new();

    public Frame Frame => Headers.Frame;

    /// <summary>By component. Give them memory, by <see cref="RentStores"/> or otherwise, before decoding.</summary>
    public BlockStore[] Stores { get; } = [new(), new(), new(), new()];

    /// <summary>Whether the first scan does not hold the whole image.</summary>
    public bool IsMultiScan { get; private set; }

    /// <summary>The frame's MCU rows that the current scan has finished.</summary>
    public int McuRowsDone { get; private set; }

    /// <summary>The frame's MCU rows down to where the data of the last finished scan ran out.</summary>
    public int McuRowsWithData { get; private set; }

    /// <summary>Whether the caller has no use for the stores until <see cref="IsEnded"/>, so that scans may be decoded late.</summary>
    public bool MayDefer { get; set; }

    /// <summary>Whether there is no further scan.</summary>
    public bool IsEnded { get; private set; }

    /// <summary>Starts on a file. Attach or feed <see cref="Input"/> afterwards.</summary>
    /// <param name="options">How to decode.</param>
    /// <param name="describes">Whether to keep what <see cref="Describe"/> needs, which allocates.</param>
    public void Reset(DecodeOptions options, bool describes)
    {
        (_options, _scans, _scan, IsEnded) = (options, describes ? [] : null, null, false);
        (_lateHeight, _steps, MayDefer) = (null, 0, false);
        Warnings.Reset(options.Strict);
        Headers.Reset(options.Limits);
        Headers.KeepsMetadata = describes;
        if (!options.Tables.IsEmpty)
        {
            ReadTables(options.Tables.Span);
        }
    }

    public void Release()
    {
        Input.Reset();
        _deferred?.Release();
        Headers.NextImage();
        (_options, _scans) = (DecodeOptions.Default, null);
        foreach (BlockStore store in Stores)
        {
            store.Release();
        }
    }

    /// <summary>Reads up to the coded data of the first scan.</summary>
    public bool TryReadHeaders()
    {
        HeaderStop stop = HeaderStop.Scan;
        if (_lateHeight is null && !TryRead(out stop))
        {
            return false;
        }

        if (stop == HeaderStop.End)
        {
            throw new InvalidJpegException(
                Headers.HasFrame ? "The file has no image data." : "The file has no image, only tables or metadata.", Input.Offset);
        }

        if (LateHeight.IsNeededBy(Frame) && !(_lateHeight ??= new(this, _options.Limits)).TrySettle())
        {
            return false;
        }

        _lateHeight = null;
        if (_options.ColorSpace is { } space)
        {
            Frame.ColorSpace = Frame.ComponentsOf(space) is int count && (count == 0 || count == Frame.Count)
                ? space
                : throw new UnsupportedJpegException(
                    $"The image has {Frame.Count} components, so it cannot be read as {space}.", Headers.FrameOffset);
        }

        IsMultiScan = Frame.IsProgressive || Headers.Scan.Count < Frame.Count;
        (_firstRestartInterval, _firstScanOffset) = (Headers.Scan.RestartInterval, Headers.ScanOffset);
        Progression.Reset();
        NoteScan();
        return true;
    }

    /// <summary>Checks the limits for an image of which this many MCU rows are held at once.</summary>
    public void CheckCost(int mcuRows)
    {
        _options.Limits.CheckPixels((long)Frame.Width * Frame.Height, Headers.FrameOffset);
        _options.Limits.CheckMemory(Frame.BytesPerMcuRow * mcuRows, Headers.FrameOffset);
        if (IsMultiScan && Frame.BytesPerMcuRow * mcuRows > LargeImageBytes)
        {
            _options.Limits.CheckScans(Headers.ScanCount + Lookahead.CountScans(Input.Available), Headers.ScanOffset);
        }

        foreach (FrameComponent component in Frame.Components)
        {
            if ((long)component.RowLength * component.V * mcuRows > Array.MaxLength - 64)
            {
                throw new UnsupportedJpegException("The image has too many coefficients to hold at once.", Headers.FrameOffset);
            }
        }
    }

    /// <summary>Takes a ring of MCU rows, or all of them if the file has several scans.</summary>
    public void RentStores(int ringRows)
    {
        int rows = IsMultiScan ? Frame.McuRows : Math.Min(ringRows, Frame.McuRows);
        CheckCost(rows);
        foreach (FrameComponent component in Frame.Components)
        {
            Stores[component.Index].Rent(component.RowLength, rows * component.V);
            if (IsMultiScan)
            {
                Stores[component.Index].All.Clear();
            }
        }
    }

    /// <summary>Starts on the data of the scan whose header was just read.</summary>
    public void BeginScan()
    {
        foreach (ScanMember member in Headers.Scan.Members)
        {
            FrameComponent component = Frame[member.Component];
            int slot = component.Header.TableSlot;
            component.Table ??= Frame.IsPredictive ? null : (slot < CodingTables.Slots ? Headers.Tables.Quantization[slot] : null)
                ?? throw new InvalidJpegException(
                    $"Component {component.Header.Id} uses quantization table {slot}, which is not defined.", Headers.ScanOffset);
        }

        bool defers = MayDefer && DeferredScans.Suits(Frame, Headers.Scan);
        if (!defers || _deferred is { IsFull: true })
        {
            DecodeDeferred();
        }

        if (defers)
        {
            CountSteps(Headers.Scan, Headers.Scan.Rows, 0, Input.Offset);
            (_deferred ??= new()).Add(Headers, Input.Offset);
            McuRowsDone = Frame.McuRows;
            return;
        }

        ScanDecoder scan = Decoders.For(Frame, Headers.Scan);
        scan.Begin(Frame, Headers.Scan, Headers.Tables, Input, Warnings);
        (_scan, _scanRow, McuRowsDone) = (scan, 0, 0);
    }

    /// <summary>Decodes the current scan until that many MCU rows are done.</summary>
    [MethodImpl(Jit.Kernel)]
    public bool TryDecodeRows(int mcuRows)
    {
        while (McuRowsDone < mcuRows)
        {
            Scan scan = _scan!.Scan;
            if (_scan.TryDecodeRow(Stores, _scanRow))
            {
                McuRowsDone = ++_scanRow == scan.Rows ? Frame.McuRows : _scanRow / scan.RowsPerMcuRow;
                if (IsMultiScan || Frame.IsArithmetic)
                {
                    CountSteps(scan, 1, _scan.ExtraSteps, _scan.Offset);
                }
            }
            else if (!Input.TryPull())
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Finishes the current scan, and begins the next or comes to the end.</summary>
    public bool TryNextScan()
    {
        while (_scan is not null)
        {
            if (TryDecodeRows(Frame.McuRows) && _scan.TryFinish())
            {
                NoteEnd(_scan);
                _scan = null;
            }
            else if (!Input.TryPull())
            {
                return false;
            }
        }

        while (_deferred is { IsTaking: true })
        {
            bool isTaken = _deferred.TryTake(Input, Warnings);
            _options.Limits.CheckMemory((Frame.BytesPerMcuRow * Frame.McuRows) + _deferred.Bytes, Input.Offset);
            if (!isTaken && !Input.TryPull())
            {
                return false;
            }
        }

        bool isRead = TryReadLaterHeaders(decodes: true);
        if (IsEnded)
        {
            DecodeDeferred();
        }

        return isRead;
    }

    public bool TryDecodeToEnd()
    {
        while (!IsEnded && TryNextScan())
        {
        }

        return IsEnded;
    }

    /// <summary>Reads the remaining headers of a complete input, passing over the coded data.</summary>
    public void SkimToEnd()
    {
        for (long skipped = 0; !IsEnded; TryReadLaterHeaders(decodes: false))
        {
            while (Input.TryFindMarker(ref skipped, out int marker) && (Marker.IsRestart(marker) || marker < Marker.Sof0))
            {
                Input.Advance(2);
            }
        }
    }

    public JpegInfo Describe() => new()
    {
        Width = Frame.Width,
        Height = Frame.Height,
        Precision = Frame.Precision,
        Process = Frame.Process,
        IsArithmetic = Frame.IsArithmetic,
        ColorSpace = Frame.ColorSpace,
        PixelFormat = OutputLayout.OwnFormat(Frame),
        Components = Frame.Headers(),
        QuantizationTables = [.. Headers.Tables.Quantization],
        RestartInterval = _firstRestartInterval,
        Scans = [.. _scans ?? []],
        Metadata = new JpegMetadata(Headers.Segments),
        Warnings = Warnings.ToList(),
        FirstScanOffset = _firstScanOffset,
        EndOffset = Headers.EndOffset,
    };

    private void CountSteps(Scan scan, long rows, long extraSteps, long offset)
    {
        _steps += rows * scan.McusPerRow * scan.UnitsInMcu * (Frame.IsPredictive ? 1 : StepsPerBlock);
        _options.Limits.CheckWork(_steps + extraSteps, offset);
    }

    private void NoteEnd(ScanDecoder scan)
    {
        _steps += scan.ExtraSteps;
        McuRowsWithData = Frame.DivideUp(scan.Reach, scan.Scan.McusPerRow * scan.Scan.RowsPerMcuRow);
    }

    private void DecodeDeferred()
    {
        if (_deferred?.Decode(Frame, Stores, _options.Threads, Warnings) is { } last)
        {
            NoteEnd(last);
        }
    }

    private bool TryRead(out HeaderStop stop)
    {
        while ((stop = Headers.Read()) == HeaderStop.NeedInput && Input.TryPull())
        {
        }

        return stop != HeaderStop.NeedInput;
    }

    /// <summary>Once there is a picture, a bad header only ends it.</summary>
    private bool TryReadLaterHeaders(bool decodes)
    {
        try
        {
            if (!TryRead(out HeaderStop stop))
            {
                return false;
            }

            IsEnded = stop == HeaderStop.End;
            if (!IsEnded)
            {
                if (!IsMultiScan)
                {
                    throw new InvalidJpegException("A second scan follows one that held the whole image.", Headers.ScanOffset);
                }

                if (decodes)
                {
                    BeginScan();
                }

                NoteScan();
            }
        }
        catch (JpegException fault) when (fault is not JpegLimitException && !_options.Strict)
        {
            Warnings.Add(JpegWarningKind.BadHeader, fault.Message + " The rest of the file was ignored.", fault.Offset);
            Headers.DropUnclosedSegments();
            IsEnded = true;
        }

        return true;
    }

    private void NoteScan()
    {
        Scan scan = Headers.Scan;
        _scans?.Add(scan.Describe());
        bool follows = true;
        foreach (ScanMember member in Frame.IsProgressive ? scan.Members : [])
        {
            Progression.Remember(member.Component, isFirstScan: Headers.ScanCount == 1);
            follows &= Progression.Add(member.Component, scan.Start, scan.End, scan.PreviousLowBit, scan.LowBit);
        }

        if (!follows)
        {
            Warnings.Add(
                JpegWarningKind.BadHeader, $"A scan ({scan.Describe()}) does not follow from the scans before it.", Headers.ScanOffset);
        }
    }

    private unsafe void ReadTables(ReadOnlySpan<byte> tables)
    {
        fixed (byte* start = tables)
        {
            Input.Attach(start, tables.Length);
            try
            {
                Headers.Read();
            }
            catch (InvalidJpegException fault)
            {
                throw new InvalidJpegException($"The separate tables cannot be read. {fault.Message}", fault.Offset);
            }
            finally
            {
                Input.Reset();
            }
        }

        Headers.NextImage();
    }
}
