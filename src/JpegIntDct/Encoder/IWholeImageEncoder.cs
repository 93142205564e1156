using JpegIntDct.Plumbing;

namespace JpegIntDct.Encoder;

/// <summary>A kind of encoding that must see every pixel before it can write, as stable and lossless encoding must.</summary>
internal interface IWholeImageEncoder
{
    /// <summary>
    /// Throws what <see cref="Encode"/> would for bad options, so that a row writer can refuse them before its first row.
    /// </summary>
    void Check(int width, int height, PixelFormat format, int bits, EncodeOptions options);

    /// <summary>Writes the whole file, and returns what could not be done as asked.</summary>
    IReadOnlyList<JpegWarning> Encode(PixelView pixels, OutputBuffer output, EncodeOptions options, CancellationToken cancellationToken);
}
