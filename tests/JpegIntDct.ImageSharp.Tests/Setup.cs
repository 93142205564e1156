using System.Runtime.CompilerServices;
using SixLabors.ImageSharp.Formats;

namespace JpegIntDct.ImageSharp.Tests;

/// <summary><see cref="Configuration.Default"/> stays ImageSharp's own, to compare with.</summary>
internal static class Setup
{
    public static Configuration Ours { get; } = new Configuration().UseJpegIntDct();

    public static byte[] Photo(int width, int height, EncodeOptions options = null) =>
        Jpeg.Encode(Pictures.Scene(width, height).View, options);

    public static byte[] Bytes<TPixel>(this Image<TPixel> image)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        byte[] pixels = new byte[image.Width * image.Height * Unsafe.SizeOf<TPixel>()];
        image.CopyPixelDataTo(pixels);
        return pixels;
    }

    /// <summary>Without an encoder, the image's configuration chooses.</summary>
    public static byte[] Saved(this Image image, IImageEncoder encoder = null)
    {
        using var file = new MemoryStream();
        if (encoder is null)
        {
            image.SaveAsJpeg(file);
        }
        else
        {
            image.Save(file, encoder);
        }

        return file.ToArray();
    }
}
