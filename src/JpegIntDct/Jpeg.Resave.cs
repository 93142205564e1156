using JpegIntDct.Resaving;

namespace JpegIntDct;

public static partial class Jpeg
{
    /// <summary>
    /// Saves an edit with no loss to the rest of the picture. Every MCU whose pixels are unchanged keeps its coefficients, and the others
    /// are encoded with the original's tables and sampling. If nothing changed, the result is the original; if anything did, its
    /// thumbnails, trailer and lossless data are dropped, since they would show what was there.
    /// </summary>
    /// <param name="original">Any DCT JPEG.</param>
    /// <param name="edited">Its pixels, after the edit, in any format. Alpha is ignored.</param>
    /// <param name="options">How to compare them.</param>
    /// <exception cref="ArgumentException">The sizes differ.</exception>
    public static ResaveResult Resave(ReadOnlySpan<byte> original, PixelView edited, ResaveOptions? options = null) =>
        Resaver.Resave(original, edited, options ?? new ResaveOptions(), (jpeg, reading) => Decode(jpeg, reading));
}
