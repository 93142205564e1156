namespace JpegIntDct.Testing;

/// <summary>
/// A stream like a network's: it cannot seek, and gives a few bytes at a time. One that is asynchronous refuses blocking calls.
/// </summary>
public sealed class TrickleStream(byte[] input, int mostAtOnce, bool isAsync = false) : Stream
{
    private readonly MemoryStream _written = new();

    public int BytesRead { get; private set; }

    public byte[] Written => _written.ToArray();

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override int Read(byte[] buffer, int offset, int count)
    {
        Check(isAsyncCall: false);
        return Take(buffer.AsSpan(offset, count));
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        Check(isAsyncCall: true);
        await Task.Yield();
        return Take(buffer.Span);
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        Check(isAsyncCall: false);
        _written.Write(buffer, offset, count);
    }

    public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        Check(isAsyncCall: true);
        await Task.Yield();
        _written.Write(buffer.Span);
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private void Check(bool isAsyncCall)
    {
        if (isAsyncCall != isAsync)
        {
            throw new InvalidOperationException(isAsync ? "A blocking call was made." : "An asynchronous call was made.");
        }
    }

    private int Take(Span<byte> buffer)
    {
        int count = Math.Min(Math.Min(buffer.Length, mostAtOnce), input.Length - BytesRead);
        input.AsSpan(BytesRead, count).CopyTo(buffer);
        BytesRead += count;
        return count;
    }
}
