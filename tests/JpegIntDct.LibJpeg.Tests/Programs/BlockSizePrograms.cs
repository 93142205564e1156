using BitMiracle.LibJpeg.Classic;
using static BitMiracle.LibJpeg.Classic.J_COLOR_SPACE;
using static JpegIntDct.LibJpeg.Programs.Calls;

namespace JpegIntDct.LibJpeg.Programs;

/// <summary>
/// Block sizes 1 to 16. BitMiracle has working transforms of only 8 and 16 samples, so each size is used at the scales that need those.
/// </summary>
public static class BlockSizePrograms
{
    public static void EachSizeIsWritten(Log log)
    {
        Action<jpeg_compress_struct>[] settings =
        [
            _ => { },
            Progressive,
            SetSampling(2, 1) + (encoder => (encoder.Optimize_coding, encoder.Restart_interval) = (true, 2)),
            encoder => encoder.jpeg_set_quality(14, false),
            encoder =>
            {
                encoder.color_transform = J_COLOR_TRANSFORM.JCT_SUBTRACT_GREEN;
                encoder.jpeg_set_colorspace(JCS_RGB);
                encoder.jpeg_simple_progression();
            },
        ];
        foreach ((int size, int samples, int setting) in
            from size in Enumerable.Range(1, 16)
            from samples in new[] { 8, 16 }
            from setting in Enumerable.Range(0, settings.Length)
            select (size, samples, setting))
        {
            jpeg_compress_struct used = null;
            log.Add(size, samples, setting, Encode(SetBlocks(size, samples) + settings[setting] + (encoder => used = encoder)));
            log.State("afterwards", used);
        }
    }

    public static void ScalesAreRounded(Log log)
    {
        foreach ((int size, int numerator, int denominator) in
            new[] { (8, 0, 1), (8, 1, 9), (8, 15, 14), (16, 1, 2), (3, 2, 5), (4, 1, 2) })
        {
            log.Add(Encode(encoder => (encoder.block_size, encoder.scale_num, encoder.scale_denom) = (size, numerator, denominator)));
        }
    }

    public static void EachSizeIsRead(Log log)
    {
        foreach ((int size, int samples, bool fancy) in
            from size in Enumerable.Range(1, 16)
            from samples in new[] { 8, 16 }
            from fancy in new[] { true, false }
            select (size, samples, fancy))
        {
            jpeg_decompress_struct decoder = Open(ReadableFile(size));
            log.Add(size, decoder.Scale_num, decoder.Scale_denom, decoder.Comp_info);
            (decoder.Scale_num, decoder.Do_fancy_upsampling) = (samples, fancy);
            log.Add(size, samples, fancy, ReadImage(decoder), decoder.Output_width, decoder.Rec_outbuf_height, decoder.Comp_info);
        }
    }

    public static void CoefficientsKeepTheirBlockSize(Log log)
    {
        foreach ((int size, bool progressive) in Enumerable.Range(1, 16).SelectMany(size => new[] { (size, false), (size, true) }))
        {
            jpeg_decompress_struct decoder = Open(ReadableFile(size));
            jvirt_array<JBLOCK>[] arrays = decoder.jpeg_read_coefficients();
            log.Add(size, arrays[0].Access(1, 1), Written(output =>
            {
                jpeg_compress_struct encoder = Compressor(output);
                decoder.jpeg_copy_critical_parameters(encoder);
                log.Add(encoder.block_size);
                (progressive ? Progressive : (Action<jpeg_compress_struct>)(_ => { }))(encoder);
                encoder.jpeg_write_coefficients(arrays);
                encoder.jpeg_finish_compress();
                log.Add(encoder.block_size, encoder.Optimize_coding);
            }));
        }
    }

    /// <summary>BitMiracle misreads a block under 8×8 that ends in zeros. This file repeats a tile of noise in which none does.</summary>
    private static byte[] ReadableFile(int size)
    {
        byte[] noise = Testing.Pictures.Noise(16, 16, seed: 3).Pixels;
        byte[][] rows = [.. Enumerable.Range(0, 32 * 48 * 3).Select(i => noise[(i / 144 % 16 * 48) + (i % 48)]).Chunk(144)];
        return Encode(SetBlocks(size, 8) + (encoder => encoder.jpeg_set_quality(100, true)), JCS_RGB, 48, 32, rows);
    }
}
