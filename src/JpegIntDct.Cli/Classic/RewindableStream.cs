namespace JpegIntDct.Cli;

/// <summary>Lets the start of an input be read twice, even from a pipe.</summary>
internal sealed class RewindableStream(Stream source) : Stream
{
    private readonly MemoryStream _start = new();
    private bool _rewound;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <summary>Goes back to the first byte. It works once.</summary>
    public void Rewind() => (_rewound, _start.Position) = (true, 0);

    public override int Read(Span<byte> buffer)
    {
        if (_rewound)
        {
            return _start.Position < _start.Length ? _start.Read(buffer) : source.Read(buffer);
        }

        int count = source.Read(buffer);
        _start.Write(buffer[..count]);
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _start.Dispose();
        base.Dispose(disposing);
    }
}
