using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.PixelFormats;

namespace JpegIntDct.Benchmarks;

/// <summary>ImageSharp decodes into memory of its own, and is not charged for a copy out of it.</summary>
internal sealed class ImageSharpCodec() : Codec("ImageSharp")
{
    public override Job? Encoder(PixelImage image, EncodeOptions options)
    {
        var source = Image.WrapMemory<Rgb24>(image.Pixels.AsMemory(), image.Width, image.Height);
        var output = new MemoryStream(image.Pixels.Length);
        var encoder = new JpegEncoder
        {
            Quality = options.Quality,
            ColorType = options.Sampling == ChromaSampling.Yuv444 ? JpegColorType.YCbCrRatio444 : JpegColorType.YCbCrRatio420,
        };
        return options.Progressive ? null : () =>
        {
            output.Position = 0;
            source.Save(output, encoder);
            return output.GetBuffer().AsMemory(0, (int)output.Position);
        };
    }

    public override Job Decoder(byte[] jpeg, PixelImage like) => () =>
    {
        Image.Load<Rgb24>(jpeg).Dispose();
        return default;
    };
}
