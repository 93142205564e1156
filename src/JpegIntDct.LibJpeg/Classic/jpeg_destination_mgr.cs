namespace BitMiracle.LibJpeg.Classic;

/// <summary>Takes a file's bytes, one buffer at a time. Derive from it to write to something other than a stream.</summary>
public abstract class jpeg_destination_mgr
{
    private byte[] _buffer = [];
    private int _position;
    private bool? _overridesEmitByte;

    /// <summary>The bytes of the buffer that are not yet written.</summary>
    protected int freeInBuffer => _buffer.Length - _position;

    /// <summary>Called before the first byte of each image, to pass a buffer to <see cref="initInternalBuffer"/>.</summary>
    public abstract void init_destination();

    /// <summary>Called when the buffer is full, to store all of it and call <see cref="initInternalBuffer"/> again.</summary>
    /// <returns>False to suspend, which is allowed only while rows are being written.</returns>
    public abstract bool empty_output_buffer();

    /// <summary>Called after the last byte of each image, to store the buffer but for its last <see cref="freeInBuffer"/> bytes.</summary>
    public abstract void term_destination();

    /// <summary>Puts a byte in the buffer, and has the buffer emptied if that fills it. False means suspension.</summary>
    public virtual bool emit_byte(int val)
    {
        _buffer[_position++] = (byte)val;
        return freeInBuffer > 0 || empty_output_buffer();
    }

    /// <summary>Writes bytes until the destination suspends. False if it suspended, even on taking the last byte.</summary>
    internal bool TryWrite(ReadOnlySpan<byte> bytes, out int taken)
    {
        _overridesEmitByte ??= new Func<int, bool>(emit_byte).Method.DeclaringType != typeof(jpeg_destination_mgr);
        taken = 0;

        // A subclass that overrides emit_byte may have no buffer. Otherwise, a full buffer here means that the last call suspended.
        bool ready = freeInBuffer > 0 || (_overridesEmitByte.Value && _buffer.Length == 0) || (empty_output_buffer() && freeInBuffer > 0);
        while (ready && taken < bytes.Length)
        {
            if (_overridesEmitByte.Value)
            {
                ready = emit_byte(bytes[taken++]);
                continue;
            }

            int count = Math.Min(freeInBuffer, bytes.Length - taken);
            bytes.Slice(taken, count).CopyTo(_buffer.AsSpan(_position));
            (_position, taken) = (_position + count, taken + count);
            ready = freeInBuffer > 0 || (empty_output_buffer() && freeInBuffer > 0);
        }

        return ready;
    }

    /// <summary>Makes <paramref name="buffer"/>, from <paramref name="offset"/> to its end, the place for the next bytes.</summary>
    protected void initInternalBuffer(byte[] buffer, int offset) => (_buffer, _position) = (buffer, offset);
}
