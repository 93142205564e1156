using System.Runtime.InteropServices;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Bmp;
using SixLabors.ImageSharp.Formats.Gif;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.Formats.Tga;
using SixLabors.ImageSharp.Metadata;
using SixLabors.ImageSharp.PixelFormats;

namespace JpegIntDct.Cli;

/// <summary>Reads PNG, BMP, GIF and Targa. ImageSharp is handed the one decoder to use, so it never parses a JPEG.</summary>
internal static class ImageSharpReader
{
    private static readonly Configuration NoFormats = new();

    public static PixelImage Read(byte[] file, ImageKind kind, ImageReadOptions options, Action<string> notice)
    {
        var container = Container.Read(file, kind);
        options.CheckSize(container.Width, container.Height);
        List<JpegWarning> warnings = [];
        JpegMetadata metadata = CarriedMetadata.Read(file, kind, container, options, warnings);
        if (container.HasMoreFrames)
        {
            notice("Only the first frame of the animation is used.");
        }

        file = options.Alpha == AlphaUse.Ignore ? container.BareFrame ?? file : file;
        PixelImage image = container.IsWide
            ? Read<Rgba64>(file, kind, container, options, notice)
            : Read<Rgba32>(file, kind, container, options, notice);
        return image.With(metadata, warnings);
    }

    private static PixelImage Read<TPixel>(byte[] file, ImageKind kind, Container container, ImageReadOptions options, Action<string> notice)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        using Image<TPixel> image = Load<TPixel>(file, kind);
        Span<byte> Row(int y) => MemoryMarshal.AsBytes(image.Frames.RootFrame.PixelBuffer.DangerousGetRowSpan(y));

        int ownBits = container.IsWide ? 16 : 8, bits = options.Bits > 0 ? options.Bits : ownBits;
        bool transparent = Enumerable.Range(0, image.Height).Any(y => !Transparency.IsOpaque(Row(y), ownBits));
        if (transparent && options.Alpha != AlphaUse.Keep)
        {
            notice(options.Alpha == AlphaUse.Flatten ? Transparency.Flattened : "Transparency is ignored; 'jpegint encode' lays it on white.");
        }

        int channels = transparent && options.Alpha == AlphaUse.Keep ? 4 : container.IsGray ? 1 : 3;
        PixelFormat format = Samples.Format(channels, bits);
        var result = new PixelImage(Samples.Allocate(image.Width, image.Height, format), image.Width, image.Height, format) { BitsPerSample = bits };
        for (int y = 0; y < image.Height; y++)
        {
            if (transparent && options.Alpha == AlphaUse.Flatten)
            {
                Transparency.LayOnWhite(Row(y), ownBits);
            }

            Samples.Convert(Row(y), (4, ownBits), result.Pixels.AsSpan(y * result.Stride, result.Stride), (channels, bits));
        }

        return result;
    }

    private static Image<TPixel> Load<TPixel>(byte[] file, ImageKind kind)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        try
        {
            using var stream = new MemoryStream(file);
            return kind switch
            {
                ImageKind.Png => Decode(new PngDecoder { IgnoreMetadata = true }),
                ImageKind.Bmp => Decode(new BmpDecoder { RleSkippedPixelHandling = RleSkippedPixelHandling.FirstColorOfPalette }),
                ImageKind.Gif => Decode(new GifDecoder { IgnoreMetadata = true, DecodingMode = FrameDecodingMode.First }),
                _ => Decode(new TgaDecoder()),
            };

            Image<TPixel> Decode(IImageDecoder decoder) => decoder.Decode<TPixel>(NoFormats, stream, CancellationToken.None);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // Damage brings exceptions of every type from ImageSharp, and only its own have a message for users.
            string reason = failure is ImageFormatException or NotSupportedException ? failure.Message : "It is damaged.";
            throw new ToolException($"The {kind.Name()} file cannot be read. {reason}");
        }
    }
}
