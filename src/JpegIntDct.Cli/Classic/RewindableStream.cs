namespace JpegIntDct.Cli;

/// <summary>Lets the start of an input be read twice, even from a pipe.</summary>
internal sealed class RewindableStream(Stream source) : OneWayStream(FileAccess.Read)
{
    private readonly MemoryStream _start = new();
    private bool _rewound;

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

    protected override void Dispose(bool disposing)
    {
        _start.Dispose();
        base.Dispose(disposing);
    }
}
