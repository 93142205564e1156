namespace JpegIntDct;

/// <summary>Pixels in the caller's memory, top row first.</summary>
public readonly ref struct PixelView
{
    private readonly int _bitsPerSample;

    /// <summary>Describes pixels without copying them.</summary>
    /// <param name="pixels">The memory, from the first pixel to at least the last.</param>
    /// <param name="width">Pixels in a row.</param>
    /// <param name="height">Rows.</param>
    /// <param name="format">The layout of a pixel.</param>
    /// <param name="stride">Bytes from one row to the next; 0 for rows without gaps.</param>
    public PixelView(ReadOnlySpan<byte> pixels, int width, int height, PixelFormat format, int stride = 0)
    {
        Stride = CheckLayout(pixels.Length, width, height, format, stride);
        Pixels = pixels;
        Width = width;
        Height = height;
        Format = format;
        _bitsPerSample = 8 * format.BytesPerSample();
    }

    /// <summary>The memory that holds the rows.</summary>
    public ReadOnlySpan<byte> Pixels { get; }

    /// <summary>Pixels in a row.</summary>
    public int Width { get; }

    /// <summary>Rows.</summary>
    public int Height { get; }

    /// <summary>The layout of a pixel.</summary>
    public PixelFormat Format { get; }

    /// <summary>Bytes from one row to the next.</summary>
    public int Stride { get; }

    /// <summary>How many low bits of a sample are in use: 12 if white is 4095. All of them unless set.</summary>
    public int BitsPerSample
    {
        get => _bitsPerSample;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1, nameof(BitsPerSample));
            ArgumentOutOfRangeException.ThrowIfGreaterThan(value, 8 * Format.BytesPerSample(), nameof(BitsPerSample));
            _bitsPerSample = value;
        }
    }

    /// <summary>The pixels of one row, without the gap after it.</summary>
    public ReadOnlySpan<byte> Row(int y)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)y, (uint)Height, nameof(y));
        return Pixels.Slice(y * Stride, Width * Format.BytesPerPixel());
    }

    /// <summary>How many rows fit in <paramref name="length"/> bytes, which must be at least one. Resolves a stride of 0.</summary>
    internal static int RowsIn(int length, int width, PixelFormat format, ref int stride)
    {
        stride = CheckLayout(length, width, 1, format, stride);
        return 1 + ((length - (width * format.BytesPerPixel())) / stride);
    }

    /// <summary>Checks that the rows fit in <paramref name="length"/> bytes, and returns the stride, with 0 resolved.</summary>
    internal static int CheckLayout(int length, int width, int height, PixelFormat format, int stride)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        long rowBytes = (long)width * format.BytesPerPixel();
        if (stride != 0 && stride < rowBytes)
        {
            throw new ArgumentException($"The stride is {stride}, but a row of {width} {format} pixels takes {rowBytes} bytes.");
        }

        long step = stride == 0 ? rowBytes : stride;
        long needed = (step * (height - 1)) + rowBytes;
        if (length < needed || needed < 0)
        {
            throw new ArgumentException($"{width}×{height} {format} pixels take {needed} bytes, but the buffer has {length}.");
        }

        return (int)step;
    }
}
