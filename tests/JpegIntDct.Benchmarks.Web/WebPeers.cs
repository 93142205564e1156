using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing;
using SkiaSharp;

namespace JpegIntDct.Benchmarks.Web;

/// <summary>Other libraries' quickest ways to a thumbnail, and to pixels in sRGB, on one thread. They write plain baseline files.</summary>
internal static class WebPeers
{
    public const int Quality = 75;

    static WebPeers()
    {
        NetVips.NetVips.Concurrency = 1;
        NetVips.Cache.Max = 0;
    }

    public static Job VipsShrink(byte[] jpeg, int side) => () =>
    {
        using var image = NetVips.Image.ThumbnailBuffer(jpeg, side, height: side);
        return image.JpegsaveBuffer(q: Quality, keep: NetVips.Enums.ForeignKeep.None);
    };

    public static byte[] VipsFit(byte[] jpeg, int width, int height)
    {
        using var image = NetVips.Image.ThumbnailBuffer(jpeg, width, height: height, size: NetVips.Enums.Size.Force);
        return image.WriteToMemory<byte>();
    }

    /// <summary>Skia has no Lanczos filter. It decodes at the smallest number of eighths that is large enough, and samples that.</summary>
    public static Job SkiaShrink(byte[] jpeg, int side, SKSamplingOptions sampling) => () =>
    {
        using var data = SKData.CreateCopy(jpeg);
        using var codec = SKCodec.Create(data);
        SKSizeI scaled = codec.GetScaledDimensions(MathF.Ceiling(8f * side / codec.Info.Width) / 8);
        using var decoded = SKBitmap.Decode(codec, codec.Info.WithSize(scaled));
        using SKBitmap small = decoded.Resize(new SKSizeI(side, side * codec.Info.Height / codec.Info.Width), sampling);
        using SKData file = small.Encode(SKEncodedImageFormat.Jpeg, Quality);
        return file.ToArray();
    };

    public static Job ImageSharpShrink(byte[] jpeg, int side)
    {
        Configuration oneThread = Configuration.Default.Clone();
        oneThread.MaxDegreeOfParallelism = 1;
        return () =>
        {
            using var image = Image.Load<Rgb24>(oneThread, jpeg);
            image.Mutate(context => context.Resize(side, 0, KnownResamplers.Lanczos3));
            var file = new MemoryStream();
            image.Save(file, new JpegEncoder { Quality = Quality, ColorType = JpegColorType.YCbCrRatio420 });
            return file.ToArray();
        };
    }

    /// <summary>Gives RGB.</summary>
    public static Job VipsToSrgb(byte[] jpeg, bool copiesOut) => () =>
    {
        using var image = NetVips.Image.NewFromBuffer(jpeg, access: NetVips.Enums.Access.Sequential);
        using NetVips.Image converted = image.IccTransform("srgb", intent: NetVips.Enums.Intent.Perceptual, embedded: true);
        using NetVips.Image held = converted.CopyMemory();
        return copiesOut ? held.WriteToMemory<byte>() : default;
    };

    /// <summary>Gives RGBA, since Skia has no format of three bytes.</summary>
    public static unsafe Job SkiaToSrgb(byte[] jpeg, byte[] pixels) => () =>
    {
        using var data = SKData.CreateCopy(jpeg);
        using var codec = SKCodec.Create(data);
        using var srgb = SKColorSpace.CreateSrgb();
        fixed (byte* start = pixels)
        {
            var info = new SKImageInfo(codec.Info.Width, codec.Info.Height, SKColorType.Rgba8888, SKAlphaType.Opaque, srgb);
            return codec.GetPixels(info, (nint)start) == SKCodecResult.Success
                ? pixels
                : throw new InvalidOperationException("Skia failed.");
        }
    };
}
