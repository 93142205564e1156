using JpegIntDct.Entropy.Reading;
using JpegIntDct.Entropy.Speculation;
using JpegIntDct.Frames;
using JpegIntDct.Markers;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Decoder;

/// <summary>
/// Decodes the scans of an <see cref="OpenedFile"/> to quantized coefficients, in steps.
/// A step returns false when the input needs more, and is then called again.
/// </summary>
internal sealed class CoefficientDecoder
{
    /// <summary>What passing over one block counts for in <see cref="JpegLimits.CheckWork"/>.</summary>
    private const int StepsPerBlock = 8;

    /// <summary>The same for a block under 8×8, which costs as much to transform as a full one but counts for fewer pixels.</summary>
    private const int StepsPerSmallBlock = 64;

    /// <summary>Before taking this much memory, it pays to count the scans that are in sight.</summary>
    private const int LargeImageBytes = 64 << 20;

    private readonly Action _beginScan;
    private readonly ScanDecoders _decoders = new();
    private ScanDecoder? _scan;
    private DeferredScans? _deferred;
    private bool _mayDefer;
    private long _storeBytes;
    private long _steps;
    private int _scanRow;

    public CoefficientDecoder(OpenedFile file) => (File, _beginScan) = (file, BeginScan);

    public OpenedFile File { get; }

    /// <summary>The blocks, by component.</summary>
    public BlockStore[] Stores { get; } = [new(), new(), new(), new()];

    /// <summary>The frame's MCU rows that the current scan has finished.</summary>
    public int McuRowsDone { get; private set; }

    /// <summary>The frame's MCU rows down to where the data of the last finished scan ran out.</summary>
    public int McuRowsWithData { get; private set; }

    /// <summary>What decodes the current scan from guessed bits; null if the serial decoder has it.</summary>
    public SpeculativeScan? Speculation => (_scan as SequentialDecoder)?.Speculation;

    private Frame Frame => File.Frame;

    private HeaderReader Headers => File.Headers;

    private InputBuffer Input => File.Input;

    private JpegLimits Limits => File.Options.Limits;

    /// <summary>For <see cref="OpenedFile.BeginScans"/>.</summary>
    public void Begin(int? ringRows, bool showsEachScan)
    {
        (_scan, _steps, _mayDefer) = (null, 0, !showsEachScan);
        int rows = File.IsMultiScan ? Frame.McuRows : Math.Min(ringRows ?? int.MaxValue, Frame.McuRows);
        CheckCost(rows);
        _storeBytes = Frame.BytesPerMcuRow * rows;
        foreach (FrameComponent component in Frame.Components)
        {
            BlockStore store = Stores[component.Index];
            if (ringRows is null)
            {
                store.Allocate(component.RowLength, rows * component.V);
                continue;
            }

            store.Rent(component.RowLength, rows * component.V);
            if (File.IsMultiScan)
            {
                store.All.Clear();
            }
        }

        BeginScan();
    }

    public void Release()
    {
        _deferred?.Release();
        _decoders.Release();
        foreach (BlockStore store in Stores)
        {
            store.Release();
        }
    }

    /// <summary>Decodes the current scan until that many MCU rows are done.</summary>
    public bool TryDecodeRows(int mcuRows)
    {
        while (McuRowsDone < mcuRows)
        {
            Scan scan = _scan!.Scan;
            if (_scan.TryDecodeRow(Stores, _scanRow))
            {
                McuRowsDone = ++_scanRow == scan.Rows ? Frame.McuRows : _scanRow / scan.RowsPerMcuRow;
                if (File.IsMultiScan || Frame.IsArithmetic || Frame.HasSmallBlocks)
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

    /// <summary>
    /// Decodes towards that many MCU rows on several threads, if the file suits. <see cref="McuRowsDone"/> tells how far that got.
    /// </summary>
    /// <param name="mcuRows">The MCU row to stop before.</param>
    /// <param name="target">Takes the pixels of the MCU rows that are finished; null if the stores hold the whole image.</param>
    public void DecodeInParallel(int mcuRows, ParallelScan.Target? target)
    {
        long spare = Limits.MaxMemory - _storeBytes;
        int threads = (int)Math.Min(File.Options.Threads, spare / (SpeculativeScan.BytesPerWindow + (4 * Frame.BytesPerMcuRow)));
        if (threads > 1 && Environment.ProcessorCount > 1 && !File.IsMultiScan && Speculation is { } scan
            && ParallelScan.IsWorthwhile(scan, mcuRows))
        {
            new ParallelScan(scan, Stores, mcuRows, threads, target).Run();
            McuRowsDone = _scanRow = scan.Cursor.Mcus / Frame.McusPerRow;
        }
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
            bool isTaken = _deferred.TryTake(Input, File.Warnings);
            Limits.CheckMemory((Frame.BytesPerMcuRow * Frame.McuRows) + _deferred.Bytes, Input.Offset);
            if (!isTaken && !Input.TryPull())
            {
                return false;
            }
        }

        bool isRead = File.TryReadNextScan(_beginScan);
        if (File.IsEnded)
        {
            DecodeDeferred();
        }

        return isRead;
    }

    public bool TryDecodeToEnd()
    {
        while (!File.IsEnded && TryNextScan())
        {
        }

        return File.IsEnded;
    }

    /// <summary>Checks the limits for an image of which this many MCU rows are held at once.</summary>
    private void CheckCost(int mcuRows)
    {
        Limits.CheckPixels((long)Frame.Width * Frame.Height, Headers.FrameOffset);
        Limits.CheckMemory(Frame.BytesPerMcuRow * mcuRows, Headers.FrameOffset);
        if (File.IsMultiScan && Frame.BytesPerMcuRow * mcuRows > LargeImageBytes)
        {
            Limits.CheckScans(Headers.ScanCount + Lookahead.CountScans(Input.Available), Headers.ScanOffset);
        }

        foreach (FrameComponent component in Frame.Components)
        {
            if ((long)component.RowLength * component.V * mcuRows > Array.MaxLength - 64)
            {
                throw new UnsupportedJpegException("The image has too many coefficients to hold at once.", Headers.FrameOffset);
            }
        }
    }

    /// <summary>Starts on the data of the scan whose header was just read.</summary>
    private void BeginScan()
    {
        foreach (ScanMember member in Headers.Scan.Members)
        {
            FrameComponent component = Frame[member.Component];
            int slot = component.Header.TableSlot;
            component.Table ??= Frame.IsPredictive ? null : (slot < CodingTables.Slots ? Headers.Tables.Quantization[slot] : null)
                ?? throw new InvalidJpegException(
                    $"Component {component.Header.Id} uses quantization table {slot}, which is not defined.", Headers.ScanOffset);
        }

        bool defers = _mayDefer && DeferredScans.Suits(Frame, Headers.Scan);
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

        ScanDecoder scan = _decoders.For(Frame, Headers.Scan);
        scan.Begin(Frame, Headers.Scan, Headers.Tables, Input, File.Warnings);
        (_scan, _scanRow, McuRowsDone) = (scan, 0, 0);
        if (_mayDefer && scan is SequentialDecoder sequential && Limits.MaxMemory - _storeBytes >= SpeculativeScan.BytesPerWindow)
        {
            sequential.Speculate();
        }
    }

    private void CountSteps(Scan scan, long rows, long extraSteps, long offset)
    {
        int stepsPerUnit = Frame.IsPredictive ? 1 : Frame.HasSmallBlocks ? StepsPerSmallBlock : StepsPerBlock;
        _steps += rows * scan.McusPerRow * scan.UnitsInMcu * stepsPerUnit;
        Limits.CheckWork(_steps + extraSteps, offset);
    }

    private void NoteEnd(ScanDecoder scan)
    {
        _steps += scan.ExtraSteps;
        McuRowsWithData = Frame.DivideUp(scan.Reach, scan.Scan.McusPerRow * scan.Scan.RowsPerMcuRow);
    }

    private void DecodeDeferred()
    {
        if (_deferred?.Decode(Frame, Stores, File.Options.Threads, File.Warnings) is { } last)
        {
            NoteEnd(last);
        }
    }
}
