namespace JpegIntDct;

/// <summary>Gathers the rows for a way of encoding that needs all of them before it can write.</summary>
internal sealed class WholeImageEncoder : IRowEncoder
{
    private readonly PixelImage _image;
    private readonly Action<PixelImage, CancellationToken> _encode;

    public WholeImageEncoder(int width, int height, PixelFormat format, int bits, Action<PixelImage, CancellationToken> encode)
    {
        long length = (long)width * height * format.BytesPerPixel();
        if (length > Array.MaxLength)
        {
            throw new ArgumentException($"These options need the whole image at once, and its {length} bytes are too many for an array.");
        }

        _image = new PixelImage(new byte[length], width, height, format) { BitsPerSample = bits };
        _encode = encode;
    }

    public int Row { get; private set; }

    public void WriteRows(ReadOnlySpan<byte> pixels, int stride, int count)
    {
        for (int y = 0; y < count; y++)
        {
            pixels.Slice(y * stride, _image.Stride).CopyTo(_image.Pixels.AsSpan(Row++ * _image.Stride));
        }
    }

    public void Finish(CancellationToken cancellationToken = default) => _encode(_image, cancellationToken);

    public void Dispose()
    {
    }
}
