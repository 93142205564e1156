using JpegIntDct.Decoder;

namespace JpegIntDct;

public static partial class Jpeg
{
    /// <summary>
    /// Turns an image upright as its Exif orientation says, as <see cref="DecodeOptions.AutoOrient"/> does while decoding.
    /// It gives the same object if there is nothing to turn.
    /// </summary>
    public static PixelImage AutoOrient(PixelImage image)
    {
        ArgumentNullException.ThrowIfNull(image);
        return Upright.Apply(image, new DecodeOptions { AutoOrient = true });
    }
}
