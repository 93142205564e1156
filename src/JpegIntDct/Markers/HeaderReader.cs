using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Markers;

/// <summary>Where <see cref="HeaderReader.Read"/> stopped.</summary>
internal enum HeaderStop
{
    NeedInput,
    Scan,
    End,
}

/// <summary>Reads all that lies between the scans' coded data (T.81 B.2), and holds what it says.</summary>
internal sealed class HeaderReader
{
    /// <summary>About what the objects of one kept segment take, so that a flood of empty ones meets the limit too.</summary>
    private const int SegmentOverhead = 64;

    private readonly WarningLog _warnings;
    private readonly SegmentReader _segments;
    private readonly TableParser _tableParser;
    private List<JpegSegment>? _kept;
    private JpegLimits _limits = JpegLimits.Default;
    private ColorHints _hints;
    private long _metadataBytes;
    private long _keptBytes;
    private int _keptBeforeScan;
    private bool _started;

    public HeaderReader(InputBuffer input, WarningLog warnings)
    {
        _warnings = warnings;
        _segments = new SegmentReader(input, warnings);
        _tableParser = new TableParser(Tables);
    }

    public CodingTables Tables { get; } = new();

    public Frame Frame { get; } = new();

    public Scan Scan { get; } = new();

    public BlockSizeReader BlockSizes { get; } = new();

    public bool HasFrame { get; private set; }

    public long FrameOffset { get; private set; }

    public long ScanOffset { get; private set; }

    public int ScanCount { get; private set; }

    /// <summary>Just past the end-of-image marker, once that is read.</summary>
    public long? EndOffset { get; private set; }

    /// <summary>Whether to keep all metadata. Our own segments and JPEG XT's are always kept.</summary>
    public bool KeepsMetadata { get; set; }

    /// <summary>Whether to stop at the end of a tables-only stream even if an image follows at once.</summary>
    public bool StopsAtTables { get; set; }

    public IReadOnlyList<JpegSegment> Segments => (IReadOnlyList<JpegSegment>?)_kept ?? [];

    public void Reset(JpegLimits limits)
    {
        _limits = limits;
        Tables.Reset();
        BlockSizes.Reset();
        NextImage();
    }

    /// <summary>Starts on another stream, with the tables of the last still in force (B.5).</summary>
    public void NextImage()
    {
        _segments.Reset();
        Tables.NextImage();
        BlockSizes.NextImage();
        (_kept, _hints, _metadataBytes, _keptBytes, _started) = (null, default, 0, 0, false);
        (HasFrame, ScanCount, EndOffset, Frame.IsXt) = (false, 0, null, false);
    }

    /// <summary>
    /// Forgets the segments since the last scan began. With no end marker to follow them, they are chance bytes of a trailer.
    /// </summary>
    public void DropUnclosedSegments() => _kept?.RemoveRange(_keptBeforeScan, _kept.Count - _keptBeforeScan);

    /// <summary>Reads up to the next scan's coded data, or to the end.</summary>
    public HeaderStop Read()
    {
        _started = _started || _segments.TryReadStart();
        while (_started && _segments.TryRead(out Segment segment, passesPairs: ScanCount == 0 && !StopsAtTables))
        {
            switch (segment.Marker)
            {
                case Marker.Sos when HasFrame && ScanCount == 0 && BlockSizes.TryReadEmptyScan(segment, Frame):
                    break;
                case Marker.Sos:
                    ReadScan(segment);
                    return HeaderStop.Scan;
                case Marker.Eoi:
                    EndOffset = segment.Offset + 2;
                    return HeaderStop.End;
                case Marker.EndOfInput when ScanCount == 0:
                    throw segment.Invalid("The file ends before any image data.");
                case Marker.EndOfInput:
                    _warnings.Add(JpegWarningKind.Truncated, "The file ends early, with no end-of-image marker.", segment.Offset);
                    DropUnclosedSegments();
                    return HeaderStop.End;
                default:
                    ReadOther(segment);
                    break;
            }
        }

        return HeaderStop.NeedInput;
    }

    private void ReadOther(Segment segment)
    {
        switch (segment.Marker)
        {
            case Marker.Dqt:
                bool allowsShort = BlockSizes.IsEnabled && (ScanCount == 0 || Frame.HasSmallBlocks);
                BlockSizes.NoteTables(segment, _tableParser.ReadQuantization(segment, allowsShort));
                break;
            case Marker.Dht:
                _tableParser.ReadHuffman(segment);
                break;
            case Marker.Dri:
                _tableParser.ReadRestartInterval(segment);
                break;
            case Marker.Dac:
                _tableParser.ReadConditioning(segment);
                break;
            case Marker.Dnl or Marker.Tem or (>= Marker.Rst0 and <= Marker.Rst7):
                break;
            case >= Marker.Sof0 and <= Marker.Sof15 and not Marker.Jpg:
                ReadFrame(segment);
                break;
            case Marker.Dhp or Marker.Exp:
                throw FrameParser.Hierarchical(segment);
            case Marker.JpegLsFrame or Marker.JpegLsParameters:
                throw new UnsupportedJpegException("This is JPEG-LS, a different format, which is not supported.", segment.Offset);
            case Marker.Soi:
                throw segment.Invalid("A second start-of-image marker stands inside the image.");
            case int marker when JpegSegment.IsMetadata(marker):
                ReadMetadata(segment);
                break;
            default:
                throw segment.Invalid($"Marker 0x{segment.Marker:X2} is not one that JPEG defines.");
        }
    }

    private void ReadFrame(Segment segment)
    {
        if (HasFrame)
        {
            throw segment.Invalid("The image has a second frame header.");
        }

        FrameParser.Read(segment, Frame);
        (HasFrame, FrameOffset) = (true, segment.Offset);
    }

    private void ReadScan(Segment segment)
    {
        if (!HasFrame)
        {
            throw segment.Invalid("A scan comes before the frame header.");
        }

        _limits.CheckScans(ScanCount + 1, segment.Offset);
        if (ScanCount == 0)
        {
            Frame.ColorSpace = _hints.Guess(Frame, _warnings);
            BlockSizes.ReadFirstScan(segment, Frame);
        }

        BlockSizes.CheckTables(Frame);
        Scan.RestartInterval = Tables.RestartInterval;
        ScanParser.Read(segment, Frame, Scan, _warnings);
        ScanOffset = segment.Offset;
        _keptBeforeScan = Segments.Count;
        ScanCount++;
    }

    private void ReadMetadata(Segment segment)
    {
        _hints.Note(segment, _warnings);

        // A residual is image data, and grows with the picture.
        bool isBox = BoxSegment.IsXt(segment.Marker, segment.Data), isImageData = isBox || OwnSegment.Is(segment.Marker, segment.Data);
        Frame.IsXt |= isBox;
        _metadataBytes += SegmentOverhead + (isImageData ? 0 : segment.Data.Length);
        _limits.CheckMetadata(_metadataBytes, segment.Offset);
        if (KeepsMetadata || isImageData)
        {
            _limits.CheckMemory(_keptBytes += segment.Data.Length, segment.Offset);
            (_kept ??= []).Add(new JpegSegment((byte)segment.Marker, segment.Data.ToArray()) { Offset = segment.Offset });
        }
    }
}
