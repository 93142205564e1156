using JpegIntDct.Entropy.Reading;
using JpegIntDct.Frames;
using JpegIntDct.Markers;
using JpegIntDct.Plumbing;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Lossless.Xt;

/// <summary>
/// The scans that boxes hold for one frame: the residual's, or those that refine the base. Each has a decoder of its own,
/// so that all can be decoded together, an MCU row at a time.
/// </summary>
internal sealed class BoxScans : IDisposable
{
    /// <summary>About what a decoder's buffers and tables take.</summary>
    private const int DecoderBytes = 64 << 10;

    private readonly Frame _frame;
    private readonly JpegLimits _limits;
    private readonly CodingTables _tables = new();
    private readonly Progression _progression = new();
    private readonly WarningLog _strict = BoxReader.NewStrictLog();
    private readonly List<(ScanDecoder Decoder, InputBuffer Input, Box Box)> _scans = [];

    public BoxScans(Frame frame, JpegLimits limits)
    {
        (_frame, _limits) = (frame, limits);
        _progression.Reset();
    }

    public int Count => _scans.Count;

    /// <summary>The working memory that the scans take.</summary>
    public long Bytes { get; private set; }

    /// <summary>Whether the scans give every bit of every value.</summary>
    public bool IsComplete => Enumerable.Range(0, _frame.Count).All(c => !_progression.LowBits(c).ContainsAnyExcept((sbyte)0));

    /// <summary>Takes the place of the base's own scans, which give all but its lowest bits.</summary>
    public void StartBelow(int lowBits, int restartInterval)
    {
        _tables.RestartInterval = restartInterval;
        for (int c = 0; c < _frame.Count; c++)
        {
            _progression.Add(c, 0, 63, 0, lowBits);
        }
    }

    /// <summary>Adds the scans of a RESI box, which leave out the <paramref name="lowBits"/> lowest bits.</summary>
    /// <param name="box">The box.</param>
    /// <param name="lowBits">How many bits RFIN boxes add.</param>
    /// <param name="excess">For a residual with a DCT, see <see cref="WideDecoder"/>.</param>
    public void AddResidual(Box box, int lowBits, int[][] excess)
    {
        _frame.Process = _frame.IsSpatial ? JpegProcess.Progressive : JpegProcess.Extended;
        Add(box, lowBits, scan =>
            !_frame.IsSpatial ? new WideDecoder(excess)
            : scan is { Start: 0, End: 63, PreviousLowBit: 0, LowBit: 0 } ? new SpatialDecoder()
            : scan.PreviousLowBit == 0 ? new ProgressiveAcDecoder()
            : new RefinementDecoder());
    }

    /// <summary>Adds the scans of FINE or RFIN boxes, which are progressive refinements whatever the frame's process is.</summary>
    public void AddRefinements(IEnumerable<Box> boxes)
    {
        _frame.Process = JpegProcess.Progressive;
        foreach (Box box in boxes)
        {
            Add(box, 0, scan =>
                scan.PreviousLowBit == 0 ? throw box.Damaged()
                : scan.UsesAcTables ? new RefinementDecoder()
                : new ProgressiveDcDecoder());
        }
    }

    /// <summary>Applies every scan to the next MCU row, which is all that the stores hold.</summary>
    public void Decode(BlockStore[] stores, int mcuRow)
    {
        foreach ((ScanDecoder decoder, _, Box box) in _scans)
        {
            Scan scan = decoder.Scan;
            try
            {
                for (int row = mcuRow * scan.RowsPerMcuRow; row < Math.Min((mcuRow + 1) * scan.RowsPerMcuRow, scan.Rows); row++)
                {
                    decoder.TryDecodeRow(stores, row);
                }

                if (mcuRow == _frame.McuRows - 1)
                {
                    decoder.TryFinish();
                }
            }
            catch (InvalidJpegException)
            {
                throw box.Damaged();
            }
        }
    }

    public void Dispose() => _scans.ForEach(scan => scan.Input.Reset());

    private void Add(Box box, int lowBits, Func<Scan, ScanDecoder> decoderFor)
    {
        using var reader = new BoxReader(box, _tables, _limits);
        var scan = new Scan();
        try
        {
            while (reader.TryReadScan(out Segment header, out ReadOnlySpan<byte> data))
            {
                _limits.CheckScans(_scans.Count + 1, box.Offset);
                _limits.CheckMemory(Bytes += DecoderBytes + data.Length, box.Offset);
                scan.RestartInterval = _tables.RestartInterval;
                ScanParser.Read(header, _frame, scan, _strict);
                ScanDecoder decoder = decoderFor(scan);
                Note(scan, lowBits, box);

                // With a marker after the data, the decoder notices bytes that are left over.
                var input = new InputBuffer();
                _scans.Add((decoder, input, box));
                input.GetRoom(data.Length + 8);
                input.Append(data, isLast: false);
                input.Append([0xFF, Marker.Eoi], isLast: true);
                decoder.Begin(_frame, scan, _tables, input, _strict);
            }
        }
        catch (InvalidJpegException)
        {
            throw box.Damaged();
        }
    }

    /// <summary>
    /// Gives a scan its true bit numbers, and checks that it adds the next bit of each of its values.
    /// No bit is decoded twice, so the work stays in proportion to the pixels.
    /// </summary>
    private void Note(Scan scan, int lowBits, Box box)
    {
        (scan.LowBit, scan.PreviousLowBit) = (scan.LowBit + lowBits, scan.PreviousLowBit == 0 ? 0 : scan.PreviousLowBit + lowBits);
        foreach (ScanMember member in scan.Members)
        {
            sbyte expected = (sbyte)(scan.PreviousLowBit == 0 ? -1 : scan.PreviousLowBit);
            if (_progression.LowBits(member.Component)[scan.Start..(scan.End + 1)].ContainsAnyExcept(expected))
            {
                throw box.Damaged();
            }

            _progression.Add(member.Component, scan.Start, scan.End, scan.PreviousLowBit, scan.LowBit);
        }
    }
}
