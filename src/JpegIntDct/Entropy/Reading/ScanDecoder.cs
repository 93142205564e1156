using JpegIntDct.Entropy.Predictive;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Entropy.Reading;

/// <summary>
/// Walks a scan's MCUs and restart intervals (T.81 E.2.3, E.2.4), and recovers from damage as libjpeg does.
/// It can stop between any two MCUs for more input. Subclasses decode runs of MCUs.
/// </summary>
internal abstract unsafe class ScanDecoder : ScanCoder
{
    private InputBuffer _input = null!;
    private SamplePredictor? _predictor;
    private int _mcu;
    private int _untilRestart;
    private int _nextRestart;
    private long _skipped;
    private bool _isSeekingRestart;
    private bool _hasReportedDamage;

    /// <summary>Whether the data ran out, so that MCUs are being skipped until a restart marker.</summary>
    public bool IsDry { get; private set; }

    /// <summary>The scan's MCUs up to the last that had data to start on.</summary>
    public long Reach { get; private set; }

    /// <inheritdoc cref="CodedBytes.Offset"/>
    public long Offset => Bytes.Offset;

    /// <summary>Work done in this scan that neither the number of its units nor its length accounts for.</summary>
    public virtual long ExtraSteps => 0;

    protected CodedBytes Bytes { get; } = new();

    protected InputBuffer Input => _input;

    protected WarningLog Warnings { get; private set; } = null!;

    /// <summary>The most bytes that one data unit can take, even when damaged: 64 codes of 17 bits, each with 15 more.</summary>
    protected virtual int MostBytesPerUnit => 256;

    /// <summary>
    /// libjpeg reads ahead and so misses about this many stray bytes at a scan's end. Files that rely on that are common.
    /// </summary>
    protected virtual int UnnoticedBytes => 3;

    /// <summary>Takes the scan's tables, which may be replaced as soon as this returns.</summary>
    public void Begin(Frame frame, Scan scan, CodingTables tables, InputBuffer input, WarningLog warnings)
    {
        Begin(frame, scan);
        (_input, Warnings) = (input, warnings);
        (_mcu, _untilRestart, _nextRestart, _skipped) = (0, scan.RestartInterval, 0, 0);
        (_isSeekingRestart, _hasReportedDamage, IsDry, Reach) = (false, false, false, 0);
        if (frame.IsPredictive)
        {
            (_predictor ??= new()).Begin(frame, Scan);
        }

        Bytes.Begin(input, scan.UnitsInMcu * MostBytesPerUnit);
        LoadTables(tables);
        ResetPredictions();
    }

    /// <summary>Decodes one of the scan's rows. False if more input is needed; then call it again for the same row.</summary>
    [MethodImpl(Jit.Inline)]
    public bool TryDecodeRow(BlockStore[] stores, int row)
    {
        bool isDone = VisitRow(stores, row);
        if (isDone && Frame.IsPredictive)
        {
            _predictor!.ToSamples(stores, row, startsAfresh: Reach <= (long)row * Scan.McusPerRow);
        }

        return isDone;
    }

    /// <summary>Passes what is left before the next marker. False if more input is needed.</summary>
    public virtual bool TryFinish() => TrySkipToMarker(UnnoticedBytes, out _);

    [MethodImpl(Jit.Kernel)]
    protected override bool CodeRow(McuUnit* units, int row)
    {
        while (_mcu < Scan.McusPerRow)
        {
            if (Scan.RestartInterval > 0 && _untilRestart == 0 && !TryRestart())
            {
                return false;
            }

            int reached = Scan.RestartInterval > 0 ? Math.Min(Scan.McusPerRow, _mcu + _untilRestart) : Scan.McusPerRow;
            if (IsDry)
            {
                Skip(units, _mcu, reached);
            }
            else if (Bytes.TryFill())
            {
                reached = Frame.HasSmallBlocks ? DecodeSmallBlocks(units, _mcu, reached) : Decode(units, _mcu, reached);
                Reach = ((long)row * Scan.McusPerRow) + reached;
                NoteOverrun();
            }
            else
            {
                return false;
            }

            _untilRestart -= Scan.RestartInterval > 0 ? reached - _mcu : 0;
            _mcu = reached;
        }

        _mcu = 0;
        return true;
    }

    protected abstract void LoadTables(CodingTables tables);

    /// <summary>Starts a restart interval.</summary>
    protected abstract void ResetPredictions();

    /// <summary>
    /// Decodes MCUs from <paramref name="mcu"/> towards <paramref name="end"/>, starting none after <see cref="CodedBytes.LastStart"/>.
    /// Returns the first that it did not decode.
    /// </summary>
    protected abstract int Decode(McuUnit* units, int mcu, int end);

    /// <summary>Deals with MCUs that have no data. By default they keep what earlier scans gave.</summary>
    protected virtual void Skip(McuUnit* units, int mcu, int end)
    {
    }

    /// <summary>Goes on after MCUs that were decoded elsewhere. The input stands at the byte that holds the next bit.</summary>
    protected void Resume(int mcus, int bit, int untilRestart, int nextRestart)
    {
        (_mcu, Reach, _untilRestart, _nextRestart) = (mcus % Scan.McusPerRow, mcus, untilRestart, nextRestart);
        Bytes.Position = bit;
    }

    /// <summary>Warns once in a scan.</summary>
    protected void ReportDamage(string message)
    {
        if (!_hasReportedDamage)
        {
            _hasReportedDamage = true;
            Warnings.Add(JpegWarningKind.CorruptData, message, Bytes.Offset);
        }
    }

    /// <summary>As <see cref="Decode"/>, with the blocks in <see cref="SmallBlocks"/>' coding order only while it runs.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int DecodeSmallBlocks(McuUnit* units, int mcu, int end)
    {
        // Decoding may stop early for input. A short run bounds the rearranging that is then wasted.
        const int LongestRun = 16;
        end = Math.Min(end, mcu + LongestRun);
        Rearrange(units, mcu, end, toCodingOrder: true);
        int reached = Decode(units, mcu, end);
        Rearrange(units, mcu, end, toCodingOrder: false);
        return reached;
    }

    private void NoteOverrun()
    {
        if (Bytes.IsOverrun)
        {
            IsDry = true;
            Warnings.Add(JpegWarningKind.Truncated, "The image data ends early, so part of the picture is missing.", Bytes.Offset);
        }
    }

    private bool TrySkipToMarker(int unnoticed, out int marker)
    {
        _skipped += Bytes.UnusedInFile;
        Bytes.Restart();
        if (!_input.TryFindMarker(ref _skipped, out marker))
        {
            return false;
        }

        long skipped = _skipped;
        _skipped = 0;
        if (skipped > unnoticed && marker != Marker.EndOfInput)
        {
            Warnings.Add(JpegWarningKind.ExtraBytes, $"{skipped} stray bytes stand before marker 0x{marker:X2}.",
                Math.Max(0, _input.Offset - skipped));
        }

        return true;
    }

    private bool TryRestart()
    {
        while (TrySkipToMarker(0, out int marker))
        {
            if (marker != Marker.Rst0 + _nextRestart && !_isSeekingRestart && !(IsDry && !Marker.IsRestart(marker)))
            {
                string found = marker == Marker.EndOfInput ? "the end of the file" : $"marker 0x{marker:X2}";
                Warnings.Add(JpegWarningKind.BadRestart, $"Restart marker {_nextRestart} should stand where {found} is.", _input.Offset);
            }

            Resync action = Marker.ResyncAt(marker, _nextRestart);
            _input.Advance(action == Resync.Leave ? 0 : 2);
            _isSeekingRestart = action == Resync.Skip;
            if (_isSeekingRestart)
            {
                continue;
            }

            IsDry &= action == Resync.Leave;
            (_nextRestart, _untilRestart) = ((_nextRestart + 1) & 7, Scan.RestartInterval);
            ResetPredictions();
            return true;
        }

        return false;
    }
}
