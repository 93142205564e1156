using BitMiracle.LibJpeg.Classic;

namespace JpegIntDct.Benchmarks;

internal sealed class BitMiracleCodec() : Codec("BitMiracle")
{
    public override Job Encoder(PixelImage image, EncodeOptions options)
    {
        byte[][] rows = [.. image.Pixels.Chunk(image.Stride)];
        var output = new MemoryStream(image.Pixels.Length);
        return () =>
        {
            output.Position = 0;
            var encoder = new jpeg_compress_struct { Image_width = image.Width, Image_height = image.Height, Input_components = 3, In_color_space = J_COLOR_SPACE.JCS_RGB };
            encoder.jpeg_set_defaults();
            encoder.jpeg_set_quality(options.Quality, true);
            encoder.Component_info[0].H_samp_factor = encoder.Component_info[0].V_samp_factor = options.Sampling == ChromaSampling.Yuv444 ? 1 : 2;
            if (options.Progressive)
            {
                encoder.jpeg_simple_progression();
            }

            encoder.jpeg_stdio_dest(output);
            encoder.jpeg_start_compress(true);
            encoder.jpeg_write_scanlines(rows, rows.Length);
            encoder.jpeg_finish_compress();
            return output.GetBuffer().AsMemory(0, (int)output.Position);
        };
    }

    public override Job Decoder(byte[] jpeg, PixelImage like)
    {
        byte[][][] rows = [.. like.Pixels.Chunk(like.Stride).Select(row => new[] { row })];
        return () =>
        {
            var decoder = new jpeg_decompress_struct();
            decoder.jpeg_stdio_src(new MemoryStream(jpeg));
            decoder.jpeg_read_header(true);
            decoder.jpeg_start_decompress();
            Array.ForEach(rows, row => decoder.jpeg_read_scanlines(row, 1));
            decoder.jpeg_finish_decompress();
            return default;
        };
    }
}
