using JpegIntDct.Compatibility;
using JpegIntDct.Frames;

namespace JpegIntDct.LibJpeg;

/// <summary>
/// Moves bytes from a source manager to the codec's input. It never reads past a marker, so the source stands where a program
/// expects whenever the program gets control: in a marker processor, in resync_to_restart, and after the image.
/// </summary>
internal sealed class SourceFeed(jpeg_decompress_struct owner, SteppedDecoder input, SegmentInspector inspector)
{
    /// <summary>Coded data is passed on in pieces of at least this size, where the source has it.</summary>
    private const int LeastPiece = 512;

    private const int LargestPiece = 1 << 14;

    private readonly byte[] _single = new byte[1];
    private byte[] _segment = new byte[256];
    private int _taken;
    private bool _hasStarted;
    private bool _isAfterEscape;
    private bool _isMarkerPassedOn;
    private bool _isSeeking;
    private int _skipped;
    private int _nextRestart;
    private long _restartsLeft;

    /// <summary>The marker that was found last, whether or not it has been dealt with.</summary>
    public int LastMarker { get; private set; }

    /// <summary>What followed the length field of the last segment, as far as it was read.</summary>
    public ArraySegment<byte> LastSegment { get; private set; } = [];

    private int Unread { get => owner.Unread_marker; set => owner.Unread_marker = value; }

    public void BeginScan(Scan scan) =>
        (_nextRestart, _restartsLeft) =
            (0, scan.RestartInterval == 0 ? 0 : (((long)scan.McusPerRow * scan.Rows) - 1) / scan.RestartInterval);

    /// <summary>Gives the codec more input. False if the source has suspended.</summary>
    public bool TryFeed()
    {
        if (!_hasStarted)
        {
            return TryStart();
        }

        if (_isMarkerPassedOn)
        {
            return TryFeedSegment();
        }

        long before = input.BytesFed, fed = 0;
        while (!_isMarkerPassedOn && (fed < LeastPiece || (fed < LargestPiece && !owner.Src.Buffered.IsEmpty)))
        {
            bool moved = Unread == 0 ? TryScan(passesOn: true) : TryPassOnMarker();
            fed = input.BytesFed - before;
            if (!moved)
            {
                break;
            }
        }

        return fed > 0;
    }

    /// <summary>The usual recovery from a wrong restart marker, which a program may replace with its own.</summary>
    public bool TryResync(int due)
    {
        if (!_isSeeking)
        {
            owner.WARNMS(JWRN_MUST_RESYNC, Unread, due);
        }

        while (true)
        {
            while (_isSeeking)
            {
                if (!TryScan(passesOn: false))
                {
                    return false;
                }
            }

            Resync action = Marker.ResyncAt(Unread, due);
            _isSeeking = action == Resync.Skip;
            if (!_isSeeking)
            {
                Unread = action == Resync.Accept ? 0 : Unread;
                return true;
            }
        }
    }

    private bool TryStart()
    {
        if (!TryTake(2))
        {
            return false;
        }

        if (_segment is not [0xFF, Marker.Soi, ..])
        {
            ReadOnlySpan<byte> more = owner.Src.Buffered;
            byte[] start = [_segment[0], _segment[1], .. more[..Math.Min(more.Length, LibjpegSeam.SignatureLength)]];
            throw owner.FailWith(LibjpegSeam.WhyNotJpeg(start), JERR_NO_SOI, (int)start[0], (int)start[1]);
        }

        owner.TRACEMS(1, JTRC_SOI);
        PassOn(0xFF, Marker.Soi);
        (_hasStarted, _taken) = (true, 0);
        return true;
    }

    /// <summary>Reads bytes up to the next marker. The codec gets the marker's 0xFF with them, and its second byte later.</summary>
    private bool TryScan(bool passesOn)
    {
        ReadOnlySpan<byte> bytes = Peek(LargestPiece);
        int at = 0, marker = 0;
        while (at < bytes.Length && marker == 0)
        {
            if (_isAfterEscape)
            {
                int next = bytes[at++];
                (_isAfterEscape, marker) = (next == 0xFF, next == 0xFF ? 0 : next);
                continue;
            }

            int gap = bytes[at..].IndexOf((byte)0xFF);
            (_isAfterEscape, at) = (gap >= 0, gap >= 0 ? at + gap + 1 : bytes.Length);
        }

        PassOn(passesOn ? bytes[..(marker == 0 ? at : at - 1)] : []);
        Consume(at);
        _skipped += passesOn ? 0 : at;
        if (marker != 0)
        {
            int stray = _skipped - 2;
            (Unread, LastMarker, _isSeeking, _skipped) = (marker, marker, false, 0);
            if (stray > 0)
            {
                owner.WARNMS(JWRN_EXTRANEOUS_DATA, stray, marker);
            }
        }

        return at > 0;
    }

    private bool TryPassOnMarker()
    {
        while (_restartsLeft > 0)
        {
            int due = _nextRestart;
            if (Unread == Marker.Rst0 + due)
            {
                owner.TRACEMS(3, JTRC_RST, due);
                Unread = 0;
            }
            else if (!owner.Src.resync_to_restart(owner, due))
            {
                return false;
            }

            (_nextRestart, _restartsLeft) = ((due + 1) & 7, _restartsLeft - 1);
            if (Unread == 0)
            {
                PassOn((byte)(Marker.Rst0 + due));
                return true;
            }
        }

        // This package applies the colour transform itself, so the codec gets an empty comment in place of that segment.
        PassOn(inspector.IsColorTransform(Unread) ? JpegSegment.Comment : (byte)Unread);
        if (Unread == Marker.Tem || Marker.IsRestart(Unread))
        {
            owner.TRACEMS(1, JTRC_PARMLESS_MARKER, Unread);
            Unread = 0;
        }

        _isMarkerPassedOn = Unread != 0;
        return true;
    }

    private bool TryFeedSegment()
    {
        int marker = Unread;
        if (marker == Marker.Eoi)
        {
            input.EndInput();
            return true;
        }

        inspector.CheckMarker(marker);
        if (!(owner.Markers.ProcessorFor(marker) is { } processor ? processor(owner) : TryReadSegment(marker)))
        {
            return false;
        }

        PassOn(JpegSegment.IsMetadata(marker) || inspector.IsColorTransform(marker) ? [0, 2] : _segment.AsSpan(0, _taken));
        (Unread, _taken, _isMarkerPassedOn) = (0, 0, false);
        return true;
    }

    private bool TryReadSegment(int marker)
    {
        if (!TryTake(2))
        {
            return false;
        }

        int length = Math.Max((_segment[0] << 8) + _segment[1] - 2, 0), wanted = Math.Min(length, inspector.BytesWanted(marker));
        if (!TryTake(2 + wanted))
        {
            return false;
        }

        LastSegment = new ArraySegment<byte>(_segment, 2, wanted);
        inspector.Inspect(new Segment(marker, LastSegment, 0), length);
        if (length > wanted)
        {
            owner.Src.skip_input_data(length - wanted);
        }

        return true;
    }

    /// <summary>Gathers the first <paramref name="count"/> bytes of a segment, over as many suspensions as it takes.</summary>
    private bool TryTake(int count)
    {
        Array.Resize(ref _segment, Math.Max(_segment.Length, count));
        while (_taken < count && Peek(count - _taken) is { IsEmpty: false } bytes)
        {
            bytes.CopyTo(_segment.AsSpan(_taken));
            _taken += bytes.Length;
            Consume(bytes.Length);
        }

        return _taken >= count;
    }

    /// <summary>The next bytes, of which at least one must then be consumed; none if the source has suspended.</summary>
    private ReadOnlySpan<byte> Peek(int most)
    {
        jpeg_source_mgr source = owner.Src;
        if (source.AllowsBulk)
        {
            return source.MakeByteAvailable() ? source.Buffered[..Math.Min(most, source.Buffered.Length)] : [];
        }

        bool available = source.GetByte(out int value);
        _single[0] = (byte)value;
        return available ? _single : [];
    }

    private void Consume(int count) => owner.Src.Advance(owner.Src.AllowsBulk ? count : 0);

    private void PassOn(params ReadOnlySpan<byte> bytes) => input.Feed(bytes);
}
