using JpegIntDct.Plumbing;

namespace JpegIntDct.Encoder;

/// <summary>Gathers the rows for an <see cref="IWholeImageEncoder"/>, which runs after the last.</summary>
internal sealed class RowCollector : IRowEncoder
{
    private readonly IWholeImageEncoder _encoder;
    private readonly OutputBuffer _output;
    private readonly EncodeOptions _options;
    private readonly PixelImage _image;

    public RowCollector(
        IWholeImageEncoder encoder, OutputBuffer output, int width, int height, PixelFormat format, int bits, EncodeOptions options)
    {
        encoder.Check(width, height, format, bits, options);
        long length = (long)width * height * format.BytesPerPixel();
        if (length > Array.MaxLength)
        {
            throw new ArgumentException($"These options need the whole image at once, and its {length} bytes are too many for an array.");
        }

        (_encoder, _output, _options) = (encoder, output, options);
        _image = new PixelImage(new byte[length], width, height, format) { BitsPerSample = bits };
    }

    public int Row { get; private set; }

    public void WriteRows(ReadOnlySpan<byte> pixels, int stride, int count)
    {
        for (int y = 0; y < count; y++)
        {
            pixels.Slice(y * stride, _image.Stride).CopyTo(_image.Pixels.AsSpan(Row++ * _image.Stride));
        }
    }

    public IReadOnlyList<JpegWarning> Finish(CancellationToken cancellationToken = default) =>
        _encoder.Encode(_image.View, _output, _options, cancellationToken);

    public void Dispose()
    {
    }
}
