using System.Buffers.Binary;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Markers;

/// <summary>Cuts the input into markers and their segments (T.81 B.1.1), passing over junk between them.</summary>
internal sealed class SegmentReader(InputBuffer input, WarningLog warnings)
{
    private long _skipped;

    public void Reset() => _skipped = 0;

    /// <summary>Takes the start-of-image marker. False if more input is needed.</summary>
    public bool TryReadStart()
    {
        ReadOnlySpan<byte> start = input.Available;
        if (start is [0xFF, Marker.Soi, ..])
        {
            input.Advance(2);
            return true;
        }

        // Flash puts an end and a start marker before the file's own. Some writers of it leave out the latter.
        if (start is [0xFF, Marker.Eoi, 0xFF, Marker.Soi, 0xFF, byte next, ..])
        {
            warnings.Add(JpegWarningKind.ExtraBytes, "A stray end-of-image marker stands before the image.", input.Offset);
            input.Advance(next == Marker.Soi ? 6 : 4);
            return true;
        }

        return start.Length < FileKinds.SignatureLength && !input.IsComplete ? false : throw FileKinds.NotJpeg(start);
    }

    /// <summary>Takes the next whole segment. False if more input is needed. One that the input cuts short counts as its end.</summary>
    /// <remarks>
    /// With <paramref name="passesPairs"/>, an end marker and a start marker just after it are given together as <see cref="Marker.Tem"/>,
    /// which means nothing.
    /// </remarks>
    public bool TryRead(out Segment segment, bool passesPairs = false)
    {
        segment = default;
        if (!input.TryFindMarker(ref _skipped, out int marker))
        {
            return false;
        }

        if (_skipped > 0 && marker != Marker.EndOfInput)
        {
            long skipped = _skipped;
            _skipped = 0;
            warnings.Add(JpegWarningKind.ExtraBytes, $"{skipped} stray bytes stand before marker 0x{marker:X2}.", input.Offset - skipped);
        }

        ReadOnlySpan<byte> bytes = input.Available;
        if (passesPairs && marker == Marker.Eoi && (bytes.Length < 4 ? !input.IsComplete : bytes[2..4] is [0xFF, Marker.Soi]))
        {
            segment = new Segment(Marker.Tem, [], input.Offset);
            input.Advance(bytes.Length < 4 ? 0 : 4);
            return bytes.Length >= 4;
        }

        bool hasLength = marker is >= Marker.Sof0 and not (>= Marker.Rst0 and <= Marker.Eoi);
        int size = !hasLength ? 2 : bytes.Length < 4 ? 4 : 2 + Math.Max(2, (int)BinaryPrimitives.ReadUInt16BigEndian(bytes[2..]));
        if (bytes.Length < size)
        {
            segment = new Segment(Marker.EndOfInput, [], input.Offset + bytes.Length);
            return input.IsComplete;
        }

        segment = new Segment(marker, hasLength ? bytes[4..size] : [], input.Offset);
        input.Advance(size);
        return true;
    }
}
