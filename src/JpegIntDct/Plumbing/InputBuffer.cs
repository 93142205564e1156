using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Plumbing;

/// <summary>
/// The bytes of a file that have arrived and are not yet used. When these run out, the decoder reads
/// the <see cref="Source"/> if there is one, and otherwise returns, for its driver to add more.
/// </summary>
internal sealed class InputBuffer
{
    private const int ReadSize = 1 << 16;

    private PooledBuffer<byte> _buffer;
    private nint _attached;
    private int _position;
    private int _end;
    private long _origin;

    /// <summary>Whether no more bytes will come.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>Whether the bytes are the caller's, so that keeping them available costs nothing.</summary>
    public bool IsAttached => _attached != 0;

    /// <summary>The place in the file of the first available byte.</summary>
    public long Offset => _origin + _position;

    public unsafe ReadOnlySpan<byte> Available
    {
        [MethodImpl(Jit.Inline)]
        get => _attached != 0 ? new ReadOnlySpan<byte>((byte*)_attached + _position, _end - _position) : _buffer.Span[_position.._end];
    }

    /// <summary>A stream that <see cref="TryPull"/> may block on.</summary>
    public Stream? Source { get; set; }

    /// <summary>Whether the decoder's steps always run to their end.</summary>
    public bool NeverWaits => IsComplete || Source is not null;

    /// <summary>Reads from memory that the caller keeps pinned until <see cref="Reset"/>.</summary>
    public unsafe void Attach(byte* data, int length, long offset = 0)
    {
        Reset();
        _attached = (nint)data;
        (_end, _origin, IsComplete) = (length, offset, true);
    }

    /// <summary>Empties the buffer, for bytes that start at <paramref name="offset"/> in a file.</summary>
    public void Reset(long offset = 0)
    {
        _buffer.Release();
        (_attached, Source) = (0, null);
        (_position, _end, _origin, IsComplete) = (0, 0, offset, false);
    }

    public void Advance(int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)count, (uint)(_end - _position));
        _position += count;
    }

    /// <summary>Reads more from <see cref="Source"/>. False if there is none.</summary>
    public bool TryPull()
    {
        if (Source is not null)
        {
            Commit(Source.Read(GetRoom().Span));
        }

        return Source is not null;
    }

    public async ValueTask PullAsync(Stream source, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        Commit(await source.ReadAsync(GetRoom(), cancellationToken).ConfigureAwait(false));
    }

    /// <summary>Room for the next read, to be followed by <see cref="Commit"/>.</summary>
    public Memory<byte> GetRoom(int size = ReadSize)
    {
        int kept = _end - _position;
        if (_position > 0)
        {
            Available.CopyTo(_buffer.Span);
            (_origin, _position, _end) = (Offset, 0, kept);
        }

        if (_buffer.Length - kept <= size / 2)
        {
            int length = (int)Math.Min(Math.Max(2L * kept, kept + (long)size), Array.MaxLength - ReadSize);
            _buffer.Resize(
                length > kept ? length : throw new UnsupportedJpegException("The file needs over 2 GiB of looking ahead.", Offset), kept);
        }

        return _buffer.Memory[kept..];
    }

    public void Append(ReadOnlySpan<byte> bytes, bool isLast)
    {
        for (int count; !bytes.IsEmpty; bytes = bytes[count..])
        {
            Span<byte> room = GetRoom(bytes.Length).Span;
            count = Math.Min(room.Length, bytes.Length);
            bytes[..count].CopyTo(room);
            _end += count;
        }

        IsComplete = isLast;
    }

    /// <summary>Takes the bytes that were read into the room. None means the end of the input.</summary>
    public void Commit(int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)count, (uint)(_buffer.Length - _end));
        _end += count;
        IsComplete = count == 0;
    }

    /// <summary>
    /// Moves to the next marker and gives its code, without taking its two bytes. Fill bytes (T.81 B.1.1.2) are passed freely,
    /// and any others are added to <paramref name="skipped"/>. False if more input is needed.
    /// </summary>
    public bool TryFindMarker(ref long skipped, out int marker)
    {
        ReadOnlySpan<byte> bytes = Available;
        int at = 0;
        while (true)
        {
            int gap = bytes[at..].IndexOf((byte)0xFF);
            gap = gap < 0 ? bytes.Length - at : gap;
            skipped += gap;
            at += gap;
            while (at + 1 < bytes.Length && bytes[at + 1] == 0xFF)
            {
                at++;
            }

            if (at + 1 >= bytes.Length)
            {
                _position += IsComplete ? bytes.Length : at;
                marker = Marker.EndOfInput;
                return IsComplete;
            }

            marker = bytes[at + 1];
            if (marker != 0)
            {
                _position += at;
                return true;
            }

            skipped += 2;
            at += 2;
        }
    }
}
