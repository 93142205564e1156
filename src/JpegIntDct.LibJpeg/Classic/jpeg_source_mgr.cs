namespace BitMiracle.LibJpeg.Classic;

/// <summary>Supplies a file's bytes, one buffer at a time. Derive from it to read from something other than a stream.</summary>
public abstract class jpeg_source_mgr
{
    private byte[] _buffer = [];
    private int _position;
    private int _end;
    private bool? _overridesGetByte;

    private delegate bool ByteReader(out int value);

    /// <summary>Whether bytes may be taken in bulk. Not if a subclass overrides <see cref="GetByte"/>, which must see each.</summary>
    internal bool AllowsBulk => !(_overridesGetByte ??= new ByteReader(GetByte).Method.DeclaringType != typeof(jpeg_source_mgr));

    /// <summary>Bytes still to be skipped, because the source suspended in the middle of a skip.</summary>
    internal int Owed { get; set; }

    internal ReadOnlySpan<byte> Buffered => _buffer.AsSpan(_position, _end - _position);

    /// <summary>Called before the first byte of each image is read.</summary>
    public abstract void init_source();

    /// <summary>Called when the buffer is used up, to pass more bytes to <see cref="initInternalBuffer"/>.</summary>
    /// <returns>False to suspend. The library keeps all that it has taken, so supply only new bytes afterwards.</returns>
    public abstract bool fill_input_buffer();

    /// <summary>Passes over bytes. If the source suspends, the rest are passed over when they come.</summary>
    public virtual void skip_input_data(int num_bytes)
    {
        Owed += Math.Max(num_bytes, 0);
        do
        {
            SkipOwed();
        }
        while (Owed > 0 && TryFill());
    }

    /// <summary>
    /// Called when <see cref="jpeg_decompress_struct.Unread_marker"/> is not the restart marker that is due, to find where to go on.
    /// </summary>
    /// <param name="cinfo">The decompressor.</param>
    /// <param name="desired">The number of the restart marker that is due, 0 to 7.</param>
    /// <returns>False to suspend.</returns>
    public virtual bool resync_to_restart(jpeg_decompress_struct cinfo, int desired)
    {
        ArgumentNullException.ThrowIfNull(cinfo);
        return cinfo.Input is not { } input || input.Feed.TryResync(desired);
    }

    /// <summary>Called when an image has been read to its end, but not when it is aborted.</summary>
    public virtual void term_source()
    {
    }

    /// <summary>Reads a big-endian 16-bit number. False means suspension.</summary>
    public virtual bool GetTwoBytes(out int V)
    {
        int low = 0;
        bool complete = TryTake(out int high) && TryTake(out low);
        V = (high << 8) | low;
        return complete;
    }

    /// <summary>Reads a byte. False means suspension.</summary>
    public virtual bool GetByte(out int V) => TryTake(out V);

    /// <summary>Reads up to <paramref name="amount"/> bytes from what the buffer holds now, and returns how many.</summary>
    public virtual int GetBytes(byte[] dest, int amount)
    {
        int count = Math.Clamp(amount, 0, _end - _position);
        Buffered[..count].CopyTo(dest);
        _position += count;
        return count;
    }

    /// <summary>Fills the buffer if it is empty. False means suspension.</summary>
    public virtual bool MakeByteAvailable()
    {
        do
        {
            SkipOwed();
        }
        while (_position == _end && TryFill());
        return _position < _end;
    }

    internal void Advance(int count) => _position += count;

    /// <summary>Makes the first <paramref name="size"/> bytes of <paramref name="buffer"/> the next to be read.</summary>
    protected void initInternalBuffer(byte[] buffer, int size) => (_buffer, _position, _end) = (buffer ?? [], 0, size);

    /// <summary>A source that reports success and supplies nothing counts as suspended, or reading would never end.</summary>
    private bool TryFill() => fill_input_buffer() && _position < _end;

    private bool TryTake(out int value)
    {
        bool available = MakeByteAvailable();
        value = available ? _buffer[_position++] : 0;
        return available;
    }

    private void SkipOwed()
    {
        int skipped = Math.Min(Owed, _end - _position);
        (_position, Owed) = (_position + skipped, Owed - skipped);
    }
}
