using JpegIntDct.Plumbing;

namespace JpegIntDct.Entropy.Writing;

/// <summary>
/// Part of a scan's coded data, with no byte stuffing or padding yet, and the places where restart markers go.
/// So parts coded on different threads can be joined at any bit.
/// </summary>
internal sealed class CodedBits
{
    /// <summary>Writers store, and <see cref="ScanOutput"/> loads, 8 bytes at a time.</summary>
    private const int Slack = 16;

    private PooledBuffer<byte> _buffer;
    private PooledBuffer<long> _restarts;
    private int _restartCount;

    /// <summary>In bits.</summary>
    public long Length { get; set; }

    /// <summary>The bits, and at least 8 bytes more.</summary>
    public ReadOnlySpan<byte> Bytes => _buffer.Span;

    public ReadOnlySpan<long> Restarts => _restarts.Span[.._restartCount];

    /// <summary>
    /// Makes room for that many more bytes, and returns the whole buffer, for a <see cref="BitWriter"/> at <see cref="Length"/>.
    /// </summary>
    public Span<byte> Reserve(long bytes)
    {
        long used = (Length + 7) >> 3, needed = used + bytes + Slack;
        if (needed > _buffer.Length)
        {
            _buffer.Resize(checked((int)Math.Max(needed, Math.Min(2L * _buffer.Length, 1 << 30))), (int)used);
        }

        return _buffer.Span;
    }

    public void MarkRestart()
    {
        if (_restartCount == _restarts.Length)
        {
            _restarts.Resize(Math.Max(120, 2 * _restartCount), _restartCount);
        }

        _restarts.Span[_restartCount++] = Length;
    }

    public void Clear() => (Length, _restartCount) = (0, 0);

    public void Release()
    {
        Clear();
        _buffer.Release();
        _restarts.Release();
    }
}
