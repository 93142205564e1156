using System.Buffers;

namespace JpegIntDct.Plumbing;

/// <summary>Gathers a file's bytes, and passes them on in large pieces. With nowhere to pass them, it keeps them.</summary>
internal sealed class OutputBuffer : IDisposable
{
    private const int Piece = (1 << 16) - 64;

    /// <summary>
    /// Kept bytes that outgrow a piece move straight to this size, which decoding and compact encoding leave in the pool.
    /// </summary>
    private const int LargePiece = (1 << 21) - 64;

    private readonly IBufferWriter<byte>? _writer;
    private readonly Stream? _stream;
    private PooledBuffer<byte> _buffer;
    private int _used;
    private long _passedOn;

    public OutputBuffer()
    {
    }

    public OutputBuffer(IBufferWriter<byte> jpeg) => _writer = jpeg ?? throw new ArgumentNullException(nameof(jpeg));

    public OutputBuffer(Stream jpeg) => _stream = jpeg ?? throw new ArgumentNullException(nameof(jpeg));

    /// <summary>All the bytes so far, kept or passed on.</summary>
    public long Length => _passedOn + _used;

    public ReadOnlyMemory<byte> Kept => _buffer.Memory[.._used];

    public void Dispose() => _buffer.Release();

    /// <summary>Room for at least <paramref name="size"/> bytes, to be followed by <see cref="Advance"/>.</summary>
    public Span<byte> GetRoom(int size)
    {
        if (_buffer.Length - _used < size)
        {
            Flush();
            long grown = _used == 0 ? Piece : Math.Max(LargePiece, (2L * _used) - 64);
            long length = Math.Min(Math.Max(grown, (long)_used + size), Array.MaxLength - 64);
            if (length - _used < size)
            {
                throw new InvalidOperationException("The file is too large for an array. Write it to a stream.");
            }

            _buffer.Resize((int)length, _used);
        }

        return _buffer.Span[_used..];
    }

    public void Advance(int count) => _used += count;

    public void Write(params ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(GetRoom(bytes.Length));
        _used += bytes.Length;
    }

    public void Flush()
    {
        if (_used > 0 && (_writer is not null || _stream is not null))
        {
            _writer?.Write(Kept.Span);
            _stream?.Write(Kept.Span);
            Discard();
        }
    }

    public void WriteTo(Stream stream)
    {
        stream.Write(Kept.Span);
        Discard();
    }

    public async ValueTask WriteToAsync(Stream stream, CancellationToken cancellationToken)
    {
        await stream.WriteAsync(Kept, cancellationToken).ConfigureAwait(false);
        Discard();
    }

    /// <summary>Forgets the kept bytes, once the owner has passed them on itself.</summary>
    public void Discard() => (_passedOn, _used) = (Length, 0);
}
