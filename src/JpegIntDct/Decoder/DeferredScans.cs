using JpegIntDct.Entropy.Reading;
using JpegIntDct.Frames;
using JpegIntDct.Markers;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Decoder;

/// <summary>
/// Sets the scans of a large progressive image aside as they arrive, and then decodes them all together, a band of MCU rows at a time.
/// A band then stays in the cache for all its scans, and threads can work on different scans at once.
/// </summary>
internal sealed class DeferredScans
{
    private const int MostScans = 32;
    private const int PixelsInBand = 1 << 16;

    /// <summary>Kept from image to image, with their decoders' tables.</summary>
    private readonly List<Entry> _entries = [];
    private int _count;

    /// <summary>Whether the last scan's data has yet to be taken.</summary>
    public bool IsTaking { get; private set; }

    public bool IsFull => _count == MostScans;

    /// <summary>Bytes of coded data held.</summary>
    public long Bytes { get; private set; }

    /// <summary>
    /// Without restart markers a scan's data ends at the first marker, however damaged it is, so it can be found without decoding.
    /// </summary>
    public static bool Suits(Frame frame, Scan scan) =>
        frame is { IsProgressive: true, IsArithmetic: false } && scan.RestartInterval == 0
            && (long)frame.Width * frame.Height >= 4 * PixelsInBand;

    public void Add(HeaderReader headers, long offset)
    {
        if (_count == _entries.Count)
        {
            _entries.Add(new Entry());
        }

        Entry entry = _entries[_count];
        entry.Input.Reset(offset);
        entry.Warnings.Reset(strict: false);
        entry.Decoder = entry.Decoders.For(headers.Frame, headers.Scan);
        entry.Decoder.Begin(headers.Frame, headers.Scan, headers.Tables, entry.Input, entry.Warnings);
        (_count, IsTaking) = (_count + 1, true);
    }

    /// <summary>Takes the last scan's data, up to the marker after it. False if more input is needed.</summary>
    public bool TryTake(InputBuffer input, WarningLog warnings)
    {
        Entry entry = _entries[_count - 1];
        ReadOnlySpan<byte> available = input.Available;
        long skipped = 0;
        IsTaking = !input.TryFindMarker(ref skipped, out _);
        int taken = available.Length - input.Available.Length;
        entry.Input.Append(available[..(IsTaking ? taken : Math.Min(taken + 2, available.Length))], isLast: !IsTaking);
        entry.WarningsBefore = warnings.Count;
        Bytes += taken;
        return !IsTaking;
    }

    /// <summary>
    /// Decodes the scans, with the same result as one after another. Returns the last one's decoder, or null if there were none.
    /// </summary>
    public ScanDecoder? Decode(Frame frame, BlockStore[] stores, int threads, WarningLog warnings)
    {
        if (_count == 0)
        {
            return null;
        }

        int bandRows = frame.McuRowsFor(PixelsInBand);
        BandScheduler.Run(Frame.DivideUp(frame.McuRows, bandRows), _count, threads, scheduler => DecodeBands(scheduler, stores, bandRows));
        int added = 0;
        foreach (Entry entry in _entries.GetRange(0, _count))
        {
            entry.Decoder.TryFinish();
            foreach (JpegWarning warning in entry.Warnings.ToList())
            {
                warnings.Insert(entry.WarningsBefore + added++, warning);
            }
        }

        ScanDecoder last = _entries[_count - 1].Decoder;
        Release();
        return last;
    }

    public void Release()
    {
        _entries.ForEach(entry => entry.Input.Reset());
        (_count, Bytes, IsTaking) = (0, 0, false);
    }

    [MethodImpl(Jit.Kernel)]
    private void DecodeBands(BandScheduler scheduler, BlockStore[] stores, int bandRows)
    {
        while (scheduler.TryTake(out int band))
        {
            for (int scan = 0; scan < _count && scheduler.TryBeginTurn(scan, band); scan++)
            {
                ScanDecoder decoder = _entries[scan].Decoder;
                int rows = bandRows * decoder.Scan.RowsPerMcuRow;
                for (int row = band * rows; row < Math.Min((band + 1) * rows, decoder.Scan.Rows); row++)
                {
                    decoder.TryDecodeRow(stores, row);
                }

                scheduler.EndTurn(scan, band);
            }
        }
    }

    private sealed class Entry
    {
        public ScanDecoders Decoders { get; } = new();

        public InputBuffer Input { get; } = new();

        public WarningLog Warnings { get; } = new();

        public ScanDecoder Decoder { get; set; } = null!;

        /// <summary>How many warnings the file had given before this scan's data.</summary>
        public int WarningsBefore { get; set; }
    }
}
