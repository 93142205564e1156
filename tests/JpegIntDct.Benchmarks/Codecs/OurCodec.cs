using System.Buffers;

namespace JpegIntDct.Benchmarks;

internal sealed class OurCodec(int threads, Dct? inverse = null) : Codec(threads == 1 ? "JpegIntDct" : $"JpegIntDct, {threads} threads")
{
    public override Job Encoder(PixelImage image, EncodeOptions options)
    {
        var output = new ArrayBufferWriter<byte>(image.Pixels.Length);
        options = options with { Threads = threads };
        return () =>
        {
            output.ResetWrittenCount();
            Jpeg.Encode(image.View, output, options);
            return output.WrittenMemory;
        };
    }

    public override Job Decoder(byte[] jpeg, PixelImage like)
    {
        byte[] pixels = new byte[like.Pixels.Length];
        var options = new DecodeOptions { Format = like.Format, Threads = threads, Dct = inverse };
        return () =>
        {
            Jpeg.Decode(jpeg, pixels, options);
            return pixels;
        };
    }
}
