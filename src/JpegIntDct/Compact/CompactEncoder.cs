using JpegIntDct.Encoder;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Compact;

/// <summary>Writes a small ordinary JPEG.</summary>
internal sealed class CompactEncoder : IWholeImageEncoder
{
    public void Check(int width, int height, PixelFormat format, int bits, EncodeOptions options) =>
        CompactRules.Check(width, height, format, bits, options);

    public IReadOnlyList<JpegWarning> Encode(
        PixelView pixels, OutputBuffer output, EncodeOptions options, CancellationToken cancellationToken)
    {
        options = CompactRules.Check(pixels.Width, pixels.Height, pixels.Format, pixels.BitsPerSample, options);
        cancellationToken.ThrowIfCancellationRequested();
        return OneShotEncoder.Encode(pixels, output, options with { OptimizeHuffman = true });
    }
}
