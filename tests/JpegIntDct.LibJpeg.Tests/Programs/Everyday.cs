using BitMiracle.LibJpeg;
using BitMiracle.LibJpeg.Classic;

namespace JpegIntDct.LibJpeg.Programs;

/// <summary>
/// What most programs do, for the benchmarks. Each sets up its buffers and gives the call to time, which returns what it made.
/// </summary>
public static class Everyday
{
    public static Func<ReadOnlyMemory<byte>> Encode(byte[] rgb, int width, int quality, bool halvesChroma, bool progressive)
    {
        byte[][] rows = [.. rgb.Chunk(3 * width)];
        return Writing(rgb.Length, output =>
        {
            var encoder = new jpeg_compress_struct { Image_width = width, Image_height = rows.Length, Input_components = 3 };
            encoder.In_color_space = J_COLOR_SPACE.JCS_RGB;
            encoder.jpeg_set_defaults();
            encoder.jpeg_set_quality(quality, true);
            encoder.Component_info[0].H_samp_factor = encoder.Component_info[0].V_samp_factor = halvesChroma ? 2 : 1;
            if (progressive)
            {
                encoder.jpeg_simple_progression();
            }

            encoder.jpeg_stdio_dest(output);
            encoder.jpeg_start_compress(true);
            encoder.jpeg_write_scanlines(rows, rows.Length);
            encoder.jpeg_finish_compress();
        });
    }

    public static Func<ReadOnlyMemory<byte>> Decode(byte[] jpeg, bool quantizes, bool keepsRows = true) => Writing(0, output =>
    {
        var decoder = new jpeg_decompress_struct();
        decoder.jpeg_stdio_src(new MemoryStream(jpeg));
        decoder.jpeg_read_header(true);
        decoder.Quantize_colors = quantizes;
        decoder.jpeg_start_decompress();
        byte[][] row = [new byte[decoder.Output_width * decoder.Output_components]];
        while (decoder.Output_scanline < decoder.Output_height)
        {
            decoder.jpeg_read_scanlines(row, 1);
            output.Write(keepsRows ? row[0] : []);
        }

        decoder.jpeg_finish_decompress();
    });

    public static Func<ReadOnlyMemory<byte>> Convert(byte[] jpeg, bool toBitmap) => Writing(0, output =>
    {
        using var image = new JpegImage(new MemoryStream(jpeg));
        (toBitmap ? image.WriteBitmap : (Action<Stream>)image.WriteJpeg)(output);
    });

    private static Func<ReadOnlyMemory<byte>> Writing(int capacity, Action<Stream> write)
    {
        var output = new MemoryStream(capacity);
        return () =>
        {
            output.Position = 0;
            write(output);
            return output.GetBuffer().AsMemory(0, (int)output.Position);
        };
    }
}
