using JpegIntDct.Frames;

namespace JpegIntDct.LibJpeg;

/// <summary>The source of <see cref="jpeg_decompress_struct.jpeg_stdio_src"/>.</summary>
internal sealed class StreamSource : jpeg_source_mgr
{
    /// <summary>The same as BitMiracle's, because programs can see how far the stream has been read.</summary>
    private readonly byte[] _bytes = new byte[4096];
    private readonly jpeg_decompress_struct _owner;
    private readonly Stream _stream;
    private bool _hasRead;

    /// <summary>Starts at the stream's beginning wherever it stood, as BitMiracle does.</summary>
    public StreamSource(jpeg_decompress_struct owner, Stream stream)
    {
        (_owner, _stream) = (owner, stream);
        if (stream.CanSeek)
        {
            stream.Position = 0;
        }
    }

    public override void init_source() => _hasRead = !Buffered.IsEmpty;

    public override bool fill_input_buffer()
    {
        int count = _stream.Read(_bytes, 0, _bytes.Length);
        if (count == 0)
        {
            // An end marker in place of the missing bytes lets a cut file show what it has.
            if (!_hasRead)
            {
                throw _owner.Fail(JERR_INPUT_EMPTY);
            }

            _owner.WARNMS(JWRN_JPEG_EOF);
            (_bytes[0], _bytes[1], count) = (0xFF, Marker.Eoi, 2);
        }

        _hasRead = true;
        initInternalBuffer(_bytes, count);
        return true;
    }
}

/// <summary>The destination of <see cref="jpeg_compress_struct.jpeg_stdio_dest"/>.</summary>
internal sealed class StreamDestination(jpeg_compress_struct owner, Stream stream) : jpeg_destination_mgr
{
    private readonly byte[] _bytes = new byte[16384];

    public override void init_destination() => initInternalBuffer(_bytes, 0);

    public override bool empty_output_buffer()
    {
        Store(_bytes.Length, flush: false);
        init_destination();
        return true;
    }

    public override void term_destination() => Store(_bytes.Length - freeInBuffer, flush: true);

    private void Store(int count, bool flush)
    {
        try
        {
            stream.Write(_bytes, 0, count);
            if (flush)
            {
                stream.Flush();
            }
        }
        catch (Exception cause) when (cause is IOException or NotSupportedException or ObjectDisposedException)
        {
            throw owner.FailWith($"The output could not be written: {cause.Message}", JERR_FILE_WRITE);
        }
    }
}
