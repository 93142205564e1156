using JpegIntDct.Recovery;

namespace JpegIntDct;

public static partial class Jpeg
{
    /// <summary>
    /// Gets a JPEG back from its decoded pixels: it finds the sampling, the quantization tables and the coefficients, and writes them with
    /// fitted Huffman tables. Look at <see cref="RecoverResult.Outcome"/> first, since a picture that was never a JPEG gives no file.
    /// </summary>
    /// <param name="pixels">Grey or RGB, in any layout.</param>
    /// <param name="options">Threads, metadata and progress.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The pixels are CMYK, or have two channels.</exception>
    public static RecoverResult Recover(PixelView pixels, RecoverOptions? options = null, CancellationToken cancellationToken = default) =>
        RecoveredFile.Make(pixels, options ?? new RecoverOptions(), cancellationToken);
}
