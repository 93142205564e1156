using Sdcb.SimdCodecs.Jpeg;

namespace JpegIntDct.Benchmarks;

internal sealed class SdcbCodec() : Codec("Sdcb.SimdCodecs")
{
    public override Job Encoder(PixelImage image, EncodeOptions options)
    {
        var settings = new JpegEncodeOptions
        {
            Quality = options.Quality,
            Subsampling = options.Sampling == ChromaSampling.Yuv444 ? JpegSubsampling.Chroma444 : JpegSubsampling.Chroma420,
            OptimizeHuffman = options.Progressive,
            Progressive = options.Progressive,
        };
        return () => JpegEncoder.Encode(image.Pixels, image.Width, image.Height, 3, settings);
    }

    public override Job Decoder(byte[] jpeg, PixelImage like)
    {
        byte[] pixels = new byte[like.Pixels.Length];
        return () =>
        {
            JpegDecoder.DecodeTo(jpeg, pixels, like.Stride, JpegPixelFormat.Rgb24);
            return pixels;
        };
    }
}
