using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Bmp;
using SixLabors.ImageSharp.Formats.Gif;
using SixLabors.ImageSharp.Formats.Tga;
using SixLabors.ImageSharp.Metadata;
using SixLabors.ImageSharp.PixelFormats;

namespace JpegIntDct.Cli;

/// <summary>
/// Reads the pixels of BMP, GIF and Targa, as RGBA. ImageSharp is handed the one decoder to use, so it never parses a JPEG.
/// </summary>
internal static class ImageSharpReader
{
    private static readonly Configuration NoFormats = new();

    public static PixelImage Read(byte[] file, ImageKind kind)
    {
        using Image<Rgba32> image = Load(file, kind);
        byte[] pixels = Samples.Allocate(image.Width, image.Height, PixelFormat.Rgba32);
        image.CopyPixelDataTo(pixels);
        return new PixelImage(pixels, image.Width, image.Height, PixelFormat.Rgba32);
    }

    private static Image<Rgba32> Load(byte[] file, ImageKind kind)
    {
        IImageDecoder decoder = kind switch
        {
            ImageKind.Bmp => new BmpDecoder { RleSkippedPixelHandling = RleSkippedPixelHandling.FirstColorOfPalette },
            ImageKind.Gif => new GifDecoder { IgnoreMetadata = true, DecodingMode = FrameDecodingMode.First },
            _ => new TgaDecoder(),
        };
        try
        {
            return decoder.Decode<Rgba32>(NoFormats, new MemoryStream(file), CancellationToken.None);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // Damage brings exceptions of every type from ImageSharp, and only its own have a message for users.
            string reason = failure is ImageFormatException or NotSupportedException ? failure.Message : "It is damaged.";
            throw new ToolException($"The {kind.Name()} file cannot be read. {reason}");
        }
    }
}
