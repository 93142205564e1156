using JpegIntDct.Plumbing;

namespace JpegIntDct.Entropy.Writing;

/// <summary>Tokens of a <see cref="FittedEncoder"/> that wait to be written, with the indices before which restart markers go.</summary>
internal sealed class TokenBand
{
    private PooledBuffer<uint> _buffer;

    public int Count { get; set; }

    public List<int> Restarts { get; } = [];

    /// <summary>The tokens and the room after them.</summary>
    public Span<uint> Buffer => _buffer.Span;

    /// <summary>Makes room for that many more tokens.</summary>
    public void Reserve(int count)
    {
        if (_buffer.Length - Count < count)
        {
            _buffer.Resize(checked((int)Math.Max((long)Count + count, Math.Min((2L * _buffer.Length) + 16, int.MaxValue - 4096))), Count);
        }
    }

    /// <summary>
    /// Moves the tokens from <paramref name="first"/> on to a new band, which has room for <paramref name="length"/> in all.
    /// </summary>
    public TokenBand Split(int first, int length)
    {
        var rest = new TokenBand();
        rest.Reserve(length);
        Buffer[first..Count].CopyTo(rest.Buffer);
        (rest.Count, Count) = (Count - first, first);
        for (; Restarts.Count > 0 && Restarts[^1] >= first; Restarts.RemoveAt(Restarts.Count - 1))
        {
            rest.Restarts.Insert(0, Restarts[^1] - first);
        }

        return rest;
    }

    public void Clear()
    {
        Count = 0;
        Restarts.Clear();
    }

    public void Release()
    {
        Clear();
        _buffer.Release();
    }
}
