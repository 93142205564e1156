extern alias Oracle;

using Oracle::JpegIntDct.LibJpeg.Programs;

namespace JpegIntDct.Benchmarks;

internal sealed class BitMiracleCodec() : Codec("BitMiracle")
{
    public static byte[] Pixels(byte[] jpeg) => Everyday.Decode(jpeg, quantizes: false)().ToArray();

    public override Job Encoder(PixelImage image, EncodeOptions options) =>
        new(Everyday.Encode(image.Pixels, image.Width, options.Quality, options.Sampling != ChromaSampling.Yuv444, options.Progressive));

    public override Job Decoder(byte[] jpeg, PixelImage like) => new(Everyday.Decode(jpeg, quantizes: false, keepsRows: false));
}
