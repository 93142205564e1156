using BitMiracle.LibJpeg.Classic;
using static BitMiracle.LibJpeg.Classic.J_COLOR_SPACE;
using static JpegIntDct.LibJpeg.Programs.Calls;

namespace JpegIntDct.LibJpeg.Programs;

/// <summary>The bytes of files, and their pixels.</summary>
public static class PixelPrograms
{
    public static void EachSpaceSamplingAndProcess(Log log)
    {
        Action<jpeg_compress_struct>[] processes = [_ => { }, encoder => encoder.Optimize_coding = true, Progressive];
        foreach (var test in
            from space in new[] { JCS_GRAYSCALE, JCS_RGB, JCS_YCbCr, JCS_CMYK, JCS_YCCK }
            from sampling in new[] { (1, 1), (2, 1), (1, 2), (2, 2) }
            from process in Enumerable.Range(0, 3)
            from size in new[] { (1, 1), (8, 17), (32, 16), (75, 41) }
            where space != JCS_YCCK || sampling == (2, 2)
            select (space, sampling, process, size))
        {
            byte[] file = Encode(
                SetSampling(test.sampling.Item1, test.sampling.Item2) + processes[test.process], test.space, test.size.Item1, test.size.Item2);
            log.Add(test, file, Decode(file));
        }
    }

    /// <summary>Enough colours to meet the few that the weights and roundings tell apart.</summary>
    public static void NoiseAtEachQuality(Log log)
    {
        byte[][] rows = [.. Testing.Pictures.Noise(256, 128).Pixels.Chunk(3 * 256)];
        foreach ((int quality, int factor, J_DCT_METHOD method) in
            from quality in new[] { -3, 5, 50, 90, 100 }
            from factor in new[] { 1, 2 }
            from method in new[] { J_DCT_METHOD.JDCT_ISLOW, J_DCT_METHOD.JDCT_IFAST }
            select (quality, factor, method))
        {
            void SetUp(jpeg_compress_struct encoder)
            {
                encoder.jpeg_set_quality(quality, factor == 1);
                encoder.Dct_method = method;
            }

            byte[] file = Encode(SetSampling(factor, factor) + SetUp, JCS_RGB, 256, 128, rows);
            log.Add(quality, factor, method, file, Decode(file, decoder => decoder.Dct_method = method));
        }
    }

    public static void EachConversion(Log log)
    {
        J_COLOR_SPACE[] spaces = Enum.GetValues<J_COLOR_SPACE>()[..^1];
        foreach ((J_COLOR_SPACE from, J_COLOR_SPACE to) in spaces.SelectMany(from => spaces, (from, to) => (from, to)))
        {
            // BitMiracle has another code for refusing the first, and spoils the second.
            if (to != JCS_BG_YCC || from is JCS_RGB or JCS_YCbCr or JCS_BG_YCC)
            {
                log.Try(("write", from, to), () => Encode(encoder => encoder.jpeg_set_colorspace(to), from));
            }

            if ((from, to) != (JCS_GRAYSCALE, JCS_RGB))
            {
                log.Try(("read", from, to), () =>
                    Decode(Encode(encoder => encoder.jpeg_set_colorspace(from), from), decoder => decoder.Out_color_space = to));
            }
        }

        byte[] green = Encode(encoder =>
        {
            encoder.color_transform = J_COLOR_TRANSFORM.JCT_SUBTRACT_GREEN;
            encoder.jpeg_set_colorspace(JCS_RGB);
        });
        log.Add(green, Decode(green), Decode(green, decoder => decoder.Out_color_space = JCS_GRAYSCALE));
    }

    public static void EncoderSettings(Log log)
    {
        Action<jpeg_compress_struct>[] settings =
        [
            encoder => encoder.Restart_interval = 1,
            encoder => encoder.Restart_in_rows = 2,
            SetSampling(2, 2) + Progressive + (encoder => encoder.Restart_in_rows = 1),
            encoder => encoder.do_fancy_downsampling = false,
            encoder => (encoder.scale_num, encoder.scale_denom) = (1, 2),
            SetSampling(2, 1) + (encoder => (encoder.scale_num, encoder.scale_denom) = (1, 2)),
            SetSampling(4, 1), SetSampling(3, 2), SetSampling(4, 2) + (encoder => encoder.do_fancy_downsampling = true),
            encoder => encoder.jpeg_set_linear_quality(900, false),
            encoder =>
            {
                encoder.q_scale_factor[1] = 30;
                encoder.jpeg_default_qtables(true);
                encoder.jpeg_add_quant_table(3, [.. Enumerable.Range(1, 64)], 150, true);
                (encoder.Component_info[2].Quant_tbl_no, encoder.Component_info[2].Component_id) = (3, 77);
            },
            encoder => encoder.Component_info[1].Dc_tbl_no = encoder.Component_info[1].Ac_tbl_no = 0,
            encoder =>
                (encoder.Density_unit, encoder.X_density, encoder.Y_density, encoder.JFIF_minor_version) = (DensityUnit.DotsCm, 300, -2, 2),
            encoder => (encoder.Write_JFIF_header, encoder.Write_Adobe_marker) = (false, true),
        ];
        for (int i = 0; i < settings.Length; i++)
        {
            log.Add(i, Encode(settings[i]), Encode(settings[i], JCS_RGB, 33, 64));
        }

        log.Add(Enumerable.Range(-1, 103).Select(jpeg_compress_struct.jpeg_quality_scaling));
    }

    /// <summary>BitMiracle smooths the last rows with the wrong neighbours.</summary>
    public static void InputSmoothingAboveTheLastMcuRow(Log log)
    {
        foreach (bool fancy in new[] { true, false })
        {
            log.Add(
                Decode(Encode(encoder =>
                    (encoder.Smoothing_factor, encoder.do_fancy_downsampling) = (40, fancy), height: 48))[..(32 * 53 * 3)]);
        }
    }

    public static void DecoderSettings(Log log)
    {
        foreach ((int across, int down, bool fancy, int eighths) in
            from across in new[] { 1, 2 }
            from down in new[] { 1, across }
            from fancy in new[] { true, false }
            from eighths in new[] { 8, 16 }
            select (across, down, fancy, eighths))
        {
            jpeg_decompress_struct decoder = Open(
                Encode(SetSampling(across, down)), decoder => (decoder.Do_fancy_upsampling, decoder.Scale_num) = (fancy, eighths));
            log.Add(across, down, fancy, eighths, ReadImage(decoder), decoder.Rec_outbuf_height, decoder.Comp_info);
        }

        foreach ((int numerator, int denominator) in new[] { (1, 1), (1, 2), (1, 3), (1, 16), (0, 8), (3, 1), (1, 0), (-1, 8), (9, 8) })
        {
            jpeg_decompress_struct decoder = Open(Encode(), decoder => (decoder.Scale_num, decoder.Scale_denom) = (numerator, denominator));
            decoder.jpeg_calc_output_dimensions();
            log.Add(decoder.Output_width, decoder.Output_height, decoder.Rec_outbuf_height, decoder.Comp_info);
        }
    }

    public static void ColorSpaceGuess(Log log)
    {
        foreach ((string ids, bool jfif, J_COLOR_SPACE adobe) in
            from ids in new[] { "\u0001\u0002\u0003", "RGB", "rgb", "\u0001\"#", "YUV", "aaa" }
            from jfif in new[] { true, false }
            from adobe in new[] { JCS_UNKNOWN, JCS_RGB, JCS_YCbCr }
            select (ids, jfif, adobe))
        {
            jpeg_decompress_struct decoder = Open(Encode(encoder =>
            {
                encoder.jpeg_set_colorspace(adobe == JCS_UNKNOWN ? JCS_RGB : adobe);
                (encoder.Write_JFIF_header, encoder.Write_Adobe_marker) = (jfif, adobe != JCS_UNKNOWN);
                (encoder.Component_info[0].Component_id, encoder.Component_info[1].Component_id, encoder.Component_info[2].Component_id) =
                    (ids[0], ids[1], ids[2]);
            }));
            log.Add(ids, jfif, adobe, decoder.Jpeg_color_space, decoder.Out_color_space, decoder.Comp_info);
        }
    }

    public static void QuantizedColor(Log log)
    {
        foreach (var test in
            from space in new[] { JCS_RGB, JCS_GRAYSCALE, JCS_CMYK }
            from colors in new[] { 1, 7, 16, 100, 256, 257 }
            from twoPass in new[] { true, false }
            from dither in Enum.GetValues<J_DITHER_MODE>()
            select (space, colors, twoPass, dither))
        {
            jpeg_decompress_struct decoder = Open(Encode(space: test.space));
            (decoder.Quantize_colors, decoder.Desired_number_of_colors, decoder.Two_pass_quantize, decoder.Dither_mode) =
                (true, test.colors, test.twoPass, test.dither);
            log.Try(
                test, () => new object[] { ReadImage(decoder), decoder.Actual_number_of_colors, decoder.Colormap, decoder.Dither_mode });
        }

        foreach (J_DITHER_MODE dither in Enum.GetValues<J_DITHER_MODE>())
        {
            log.Add(Decode(Encode(), decoder =>
                (decoder.Quantize_colors, decoder.Dither_mode, decoder.Actual_number_of_colors, decoder.Colormap) =
                    (true, dither, 40, [.. Testing.Pictures.Noise(50, 1).Pixels.Chunk(50)])));
        }
    }
}
