using JpegIntDct.Frames;
using JpegIntDct.Markers;
using JpegIntDct.Plumbing;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Lossless.Xt;

/// <summary>
/// Reads the JPEG segments and scans inside a box. Any damage throws, since a residual that is nearly right is of no use.
/// </summary>
internal sealed class BoxReader : IDisposable
{
    private readonly Box _box;
    private readonly InputBuffer _input = new();
    private readonly SegmentReader _segments;
    private readonly TableParser _tables;

    public BoxReader(Box box, CodingTables tables, JpegLimits limits)
    {
        ReadOnlyMemory<byte>[] pieces = box.Pieces();
        long length = pieces.Sum(piece => (long)piece.Length);
        limits.CheckMemory(2 * length, box.Offset);
        (_box, _segments, _tables) = (box, new SegmentReader(_input, NewStrictLog()), new TableParser(tables));
        _input.GetRoom((int)Math.Min(2 * length, int.MaxValue));
        foreach (ReadOnlyMemory<byte> piece in pieces)
        {
            _input.Append(piece.Span, isLast: false);
        }

        _input.Append([], isLast: true);
    }

    /// <summary>The marker of the frame header that was passed; 0 if there was none.</summary>
    public int FrameMarker { get; private set; }

    public byte[] FrameHeader { get; private set; } = [];

    public static WarningLog NewStrictLog()
    {
        var warnings = new WarningLog();
        warnings.Reset(strict: true);
        return warnings;
    }

    public void Dispose() => _input.Reset();

    /// <summary>Reads tables up to the next scan, and gives its header and its coded data. False at the end of the box.</summary>
    public bool TryReadScan(out Segment header, out ReadOnlySpan<byte> data)
    {
        data = [];
        while (TryReadSegment(out header) && header.Marker != Marker.Sos)
        {
            ReadOther(header);
        }

        if (header.Marker == Marker.Sos)
        {
            data = _input.Available[..Lookahead.EndOfData(_input.Available, 0)];
            _input.Advance(data.Length);
        }

        return header.Marker == Marker.Sos;
    }

    private bool TryReadSegment(out Segment segment)
    {
        // The residual's frame markers are reserved in T.81, so the reader of its segments does not know that they have a length.
        if (_input.Available is [0xFF, >= ResidualHeader.FirstMarker and < Marker.Sof0 and byte marker, byte high, byte low, .. var rest])
        {
            int length = (high << 8) + low - 2;
            segment = new Segment(marker, length >= 0 && length <= rest.Length ? rest[..length] : throw _box.Damaged(), 0);
            _input.Advance(4 + length);
            return true;
        }

        _segments.TryRead(out segment);
        return segment.Marker is not (Marker.Eoi or Marker.EndOfInput);
    }

    private void ReadOther(Segment segment)
    {
        switch (segment.Marker)
        {
            case Marker.Dqt:
                _tables.ReadQuantization(segment);
                break;
            case Marker.Dht:
                _tables.ReadHuffman(segment);
                break;
            case Marker.Dri:
                _tables.ReadRestartInterval(segment);
                break;
            case Marker.Soi or Marker.Dac or Marker.Dnl:
            case int marker when JpegSegment.IsMetadata(marker):
                break;
            case >= ResidualHeader.FirstMarker and <= Marker.Sof15 when FrameMarker == 0:
                (FrameMarker, FrameHeader) = (segment.Marker, segment.Data.ToArray());
                break;
            default:
                throw _box.Damaged();
        }
    }
}
