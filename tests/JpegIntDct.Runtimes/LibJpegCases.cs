using BitMiracle.LibJpeg;
using BitMiracle.LibJpeg.Classic;

namespace JpegIntDct.Runtimes;

/// <summary>BitMiracle's API, with the settings that choose other code.</summary>
internal static class LibJpegCases
{
    private static readonly PixelImage Small = Scenes.Make(139, 45);

    public static void Print()
    {
        foreach (J_DCT_METHOD method in new[] { J_DCT_METHOD.JDCT_ISLOW, J_DCT_METHOD.JDCT_IFAST, J_DCT_METHOD.JDCT_FLOAT })
        {
            Decode($"{method}", Encode($"{method}", encoder => encoder.Dct_method = method), decoder => decoder.Dct_method = method);
        }

        for (int size = 1; size <= 16; size++)
        {
            Decode($"blocks of {size}", Encode($"blocks of {size}", encoder => encoder.block_size = size), _ => { });
        }

        byte[] file = Encode("progressive", encoder => encoder.jpeg_simple_progression());
        for (var dither = J_DITHER_MODE.JDITHER_NONE; dither <= J_DITHER_MODE.JDITHER_FS; dither++)
        {
            foreach (bool fitted in new[] { false, true })
            {
                Decode($"{dither} {fitted}", file, decoder =>
                    (decoder.Quantize_colors, decoder.Dither_mode, decoder.Two_pass_quantize) = (true, dither, fitted));
            }
        }

        using var image = new JpegImage(new MemoryStream(file));
        using var output = new MemoryStream();
        image.WriteBitmap(output);
        image.WriteJpeg(output);
        Hashes.Print("JpegImage", output.ToArray());
    }

    private static byte[] Encode(string name, Action<jpeg_compress_struct> setUp)
    {
        using var output = new MemoryStream();
        var encoder = new jpeg_compress_struct { Image_width = Small.Width, Image_height = Small.Height, Input_components = 3 };
        encoder.In_color_space = J_COLOR_SPACE.JCS_RGB;
        encoder.jpeg_set_defaults();
        setUp(encoder);
        encoder.jpeg_stdio_dest(output);
        encoder.jpeg_start_compress(true);
        encoder.jpeg_write_scanlines([.. Enumerable.Range(0, Small.Height).Select(y => Small.View.Row(y).ToArray())], Small.Height);
        encoder.jpeg_finish_compress();
        return Hashes.Print($"LibJpeg writes {name}", output.ToArray());
    }

    private static void Decode(string name, byte[] file, Action<jpeg_decompress_struct> setUp)
    {
        var decoder = new jpeg_decompress_struct();
        decoder.jpeg_stdio_src(new MemoryStream(file));
        decoder.jpeg_read_header(true);
        setUp(decoder);
        decoder.jpeg_start_decompress();
        List<byte> pixels = [];
        byte[][] row = [new byte[decoder.Output_width * decoder.Output_components]];
        while (decoder.Output_scanline < decoder.Output_height)
        {
            decoder.jpeg_read_scanlines(row, 1);
            pixels.AddRange(row[0]);
        }

        Hashes.Print($"LibJpeg reads {name}", pixels.ToArray());
    }
}
