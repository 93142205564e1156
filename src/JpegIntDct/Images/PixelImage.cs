namespace JpegIntDct;

/// <summary>An image that owns its pixels, top row first, with no gaps between rows.</summary>
public sealed class PixelImage
{
    /// <summary>Wraps an array without copying it.</summary>
    public PixelImage(byte[] pixels, int width, int height, PixelFormat format)
    {
        ArgumentNullException.ThrowIfNull(pixels);
        Stride = PixelView.CheckLayout(pixels.Length, width, height, format, 0);
        Pixels = pixels;
        Width = width;
        Height = height;
        Format = format;
        BitsPerSample = 8 * format.BytesPerSample();
    }

    /// <summary>The rows, one after another.</summary>
    public byte[] Pixels { get; }

    /// <summary>Pixels in a row.</summary>
    public int Width { get; }

    /// <summary>Rows.</summary>
    public int Height { get; }

    /// <summary>The layout of a pixel.</summary>
    public PixelFormat Format { get; }

    /// <summary>Bytes in a row.</summary>
    public int Stride { get; }

    /// <inheritdoc cref="PixelView.BitsPerSample"/>
    public int BitsPerSample { get; init; }

    /// <summary>The metadata of the file that the image came from. Pass it in the encoding options to write it back.</summary>
    public JpegMetadata Metadata { get; init; } = JpegMetadata.Empty;

    /// <summary>The damage that decoding got past.</summary>
    public IReadOnlyList<JpegWarning> Warnings { get; init; } = [];

    /// <summary>Whether the pixels were restored from a lossless file, ours or JPEG XT, and passed every checksum that it has.</summary>
    public bool IsExact { get; init; }

    /// <summary>The same pixels, for encoding.</summary>
    public PixelView View => new(Pixels, Width, Height, Format) { BitsPerSample = BitsPerSample };
}
