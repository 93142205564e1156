using System.Numerics;

namespace JpegIntDct.Cli;

/// <summary>Reads PBM, PGM and PPM, plain or raw, a few rows at a time.</summary>
internal sealed class PnmReader
{
    private readonly Stream _stream;
    private readonly byte[] _buffer = new byte[4096];
    private readonly bool _isPlain;
    private readonly bool _isBitmap;
    private readonly int _maxValue;
    private readonly int _rowSamples;
    private readonly ushort[]? _rescaled;
    private byte[]? _rawRow;
    private int _start;
    private int _end;
    private int _rowsRead;

    /// <summary>Reads the header. <paramref name="head"/> is what has been taken from the stream, and begins with P1 to P6.</summary>
    public PnmReader(Stream stream, ReadOnlySpan<byte> head, ImageReadOptions options)
    {
        _stream = stream;
        head.CopyTo(_buffer);
        (_start, _end) = (2, head.Length);
        int type = head[1] - '1';
        (_isPlain, _isBitmap) = (type < 3, type % 3 == 0);

        Width = Number();
        Height = Number();
        _maxValue = _isBitmap ? 1 : Number();
        options.CheckSize(Width, Height);
        if (_maxValue is < 1 or > ushort.MaxValue)
        {
            throw new ToolException($"The PNM file's maxval is {_maxValue}, and must be 1 to {ushort.MaxValue}.");
        }

        int ownBits = _maxValue <= 255 ? 8 : BitOperations.IsPow2(_maxValue + 1) ? BitOperations.Log2((uint)_maxValue) + 1 : 16;
        Bits = options.Bits > 0 ? options.Bits : ownBits;
        Format = Samples.Format(type % 3 == 2 ? 3 : 1, Bits);
        _rowSamples = Width * Format.Channels();
        _rescaled = !_isPlain && _maxValue == 255 && Bits == 8 ? null : RescalingTable(_maxValue, Samples.MaxValue(Bits));
    }

    public int Width { get; }

    public int Height { get; }

    public PixelFormat Format { get; }

    /// <summary>The depth of the samples that <see cref="ReadRows"/> gives.</summary>
    public int Bits { get; }

    public int RowBytes => Width * Format.BytesPerPixel();

    /// <summary>Fills <paramref name="rows"/>, which holds whole rows.</summary>
    public void ReadRows(Span<byte> rows)
    {
        if (_rescaled is null)
        {
            ReadRaw(rows, RowBytes);
            _rowsRead += rows.Length / RowBytes;
            return;
        }

        for (; !rows.IsEmpty; rows = rows[RowBytes..], _rowsRead++)
        {
            ReadRescaledRow(rows, _rescaled);
        }
    }

    public PixelImage ReadImage()
    {
        // A raw file that is too short is found out before memory is taken for it.
        long rawBytes = (long)RawRowBytes * Height, left = _stream.CanSeek ? _end - _start + _stream.Length - _stream.Position : rawBytes;
        if (!_isPlain && left < rawBytes)
        {
            throw Truncated(left / RawRowBytes);
        }

        byte[] pixels = Samples.Allocate(Width, Height, Format);
        ReadRows(pixels);
        return new PixelImage(pixels, Width, Height, Format) { BitsPerSample = Bits };
    }

    private int RawRowBytes => _isBitmap ? (Width + 7) / 8 : _rowSamples * (_maxValue > 255 ? 2 : 1);

    private static ushort[] RescalingTable(int fromMax, int toMax)
    {
        ushort[] table = new ushort[fromMax + 1];
        for (int i = 0; i < table.Length; i++)
        {
            table[i] = (ushort)Samples.Rescale(i, fromMax, toMax);
        }

        return table;
    }

    private void ReadRescaledRow(Span<byte> row, ushort[] rescaled)
    {
        byte[] raw = _rawRow ??= new byte[RawRowBytes];
        if (!_isPlain)
        {
            ReadRaw(raw, raw.Length);
        }

        for (int i = 0; i < _rowSamples; i++)
        {
            // In a bitmap, 1 is black.
            int value = (_isPlain, _isBitmap) switch
            {
                (false, false) => _maxValue > 255 ? (raw[2 * i] << 8) | raw[(2 * i) + 1] : raw[i],
                (false, true) => ((raw[i / 8] >> (7 - (i % 8))) & 1) ^ 1,
                (true, false) => Number(),
                (true, true) => Digit(SkipSpace()) ^ 1,
            };
            Samples.Set(row, i, Bits > 8, value <= _maxValue ? rescaled[value] : throw AboveMaxValue(value));
        }
    }

    private void ReadRaw(Span<byte> rows, int rowBytes)
    {
        int got = Math.Min(_end - _start, rows.Length);
        _buffer.AsSpan(_start, got).CopyTo(rows);
        _start += got;
        got += _stream.ReadAtLeast(rows[got..], rows.Length - got, throwOnEndOfStream: false);
        if (got < rows.Length)
        {
            throw Truncated(_rowsRead + (got / rowBytes));
        }
    }

    /// <summary>Reads a number and the one character that ends it: after the maxval of a raw file, the next byte is a sample.</summary>
    private int Number()
    {
        long number = Digit(SkipSpace());
        int next;
        while ((next = NextCharacter()) is >= '0' and <= '9')
        {
            number = Math.Min((number * 10) + (next - '0'), int.MaxValue);
        }

        return next == '.' ? throw NotANumber(next) : (int)number;
    }

    private int Digit(int character) => character is >= '0' and <= '9' ? character - '0' : throw NotANumber(character);

    private int SkipSpace()
    {
        int next;
        do
        {
            next = NextCharacter();
        }
        while (next is ' ' or (>= '\t' and <= '\r'));
        return next;
    }

    /// <summary>The next character, or −1 at the end. A comment counts as the line break that ends it.</summary>
    private int NextCharacter()
    {
        int next = NextByte();
        if (next == '#')
        {
            do
            {
                next = NextByte();
            }
            while (next is not ('\n' or -1) && (next != '\r' || PeekByte() == '\n'));
        }

        return next;
    }

    private int NextByte() => PeekByte() < 0 ? -1 : _buffer[_start++];

    private int PeekByte()
    {
        if (_start == _end)
        {
            (_start, _end) = (0, _stream.Read(_buffer));
        }

        return _start < _end ? _buffer[_start] : -1;
    }

    private ToolException Truncated(long rows) =>
        new(_rowSamples == 0 ? "The PNM file ends in its header." : $"The PNM file ends after {rows} of its {Height} rows.");

    private ToolException NotANumber(int character) => character < 0 ? Truncated(_rowsRead) : new ToolException(
        $"The PNM file has '{(char)character}' where a whole number should be, " +
        $"in {(_rowSamples == 0 ? "its header" : $"row {_rowsRead}")}.");

    private ToolException AboveMaxValue(int value) =>
        new($"The PNM file has a sample of {value} in row {_rowsRead}, above its maxval of {_maxValue}.");
}
