using BitMiracle.LibJpeg.Classic;
using static BitMiracle.LibJpeg.Classic.J_COLOR_SPACE;
using static JpegIntDct.LibJpeg.Programs.Calls;

namespace JpegIntDct.LibJpeg.Programs;

/// <summary>Raw data, coefficients, buffered-image mode, segments and abbreviated files.</summary>
public static class AdvancedPrograms
{
    public static void RawDataOut(Log log)
    {
        foreach ((int across, int down, bool fancy) in
            from across in new[] { 1, 2 } from down in new[] { 1, 2 } from fancy in new[] { true, false } select (across, down, fancy))
        {
            jpeg_decompress_struct decoder = Open(
                Encode(SetSampling(across, down)), decoder => (decoder.Raw_data_out, decoder.Do_fancy_upsampling) = (true, fancy));
            decoder.jpeg_start_decompress();
            while (decoder.Output_scanline < decoder.Output_height)
            {
                byte[][][] planes = [.. decoder.Comp_info.Select(_ => jpeg_common_struct.AllocJpegSamples(80, 16))];
                log.Add(decoder.jpeg_read_raw_data(planes, 16), decoder.Output_scanline, planes, decoder.Comp_info);
            }

            log.Add(decoder.jpeg_finish_decompress());
        }
    }

    public static void CoefficientsEditedAndWritten(Log log)
    {
        foreach (byte[] file in new[] { Encode(encoder => encoder.X_density = 9), Encode(Progressive), Encode(space: JCS_YCCK), Encode(SetSampling(2, 2), JCS_GRAYSCALE) })
        {
            jpeg_decompress_struct decoder = Open(file);
            jvirt_array<JBLOCK>[] arrays = decoder.jpeg_read_coefficients();
            log.Add(arrays.Select(array => array?.Access(1, 2)));
            log.Fails("past the end", () => arrays[0].Access(6, 1));
            foreach (Action<jpeg_compress_struct> setUp in new Action<jpeg_compress_struct>[] { _ => { }, Progressive, encoder => encoder.Optimize_coding = true })
            {
                log.Add(Written(output =>
                {
                    jpeg_compress_struct encoder = Compressor(output);
                    decoder.jpeg_copy_critical_parameters(encoder);
                    log.State("copied", encoder);
                    setUp(encoder);
                    encoder.jpeg_write_coefficients(arrays);
                    encoder.jpeg_write_marker((int)JPEG_MARKER.COM, [1, 2, 3]);
                    arrays[0].Access(2, 1)[0][3][9] += 5;
                    arrays[0].Access(0, 1)[0][1] = new JBLOCK { [0] = 40 };
                    encoder.jpeg_finish_compress();
                }));
            }

            log.Add(Written(output =>
            {
                jpeg_compress_struct encoder = Compressor(output);
                decoder.jpeg_copy_critical_parameters(encoder);
                encoder.jpeg_write_coefficients([.. decoder.Comp_info.Select(_ => jpeg_common_struct.CreateBlocksArray(8, 6))]);
                encoder.jpeg_finish_compress();
            }));
            log.Add(decoder.jpeg_finish_decompress());
        }
    }

    public static void BufferedImage(Log log)
    {
        foreach (byte[] file in new[] { Encode(), Encode(Progressive) })
        {
            jpeg_decompress_struct decoder = Open(file, decoder => (decoder.Buffered_image, decoder.Do_block_smoothing) = (true, false));
            log.Add(decoder.jpeg_start_decompress(), decoder.jpeg_has_multiple_scans());
            for (int pass = 0; !decoder.jpeg_input_complete(); pass++)
            {
                // The input runs ahead in some passes, and the output in others.
                for (int step = 0; step < pass % 3; step++)
                {
                    log.Add(decoder.jpeg_consume_input(), decoder.Input_scan_number, decoder.Input_iMCU_row);
                }

                decoder.jpeg_start_output(decoder.Input_scan_number + (pass % 2));
                log.Add(ReadRows(decoder), decoder.Output_scan_number, decoder.jpeg_finish_output(), decoder.Coef_bits,
                    decoder.jpeg_read_coefficients()[0].Access(0, 1));
            }

            decoder.jpeg_start_output(99);
            log.Add(ReadRows(decoder), decoder.Output_scan_number, decoder.jpeg_finish_output(), decoder.jpeg_finish_decompress());
        }
    }

    public static void BufferedImageChangesItsPalette(Log log)
    {
        jpeg_decompress_struct decoder = Open(
            Encode(Progressive), decoder => (decoder.Buffered_image, decoder.Do_block_smoothing) = (true, false));
        (decoder.Quantize_colors, decoder.Two_pass_quantize, decoder.Enable_2pass_quant, decoder.Desired_number_of_colors) =
            (true, false, true, 64);
        decoder.jpeg_start_decompress();
        foreach ((int scan, bool twoPass,
            bool renews) in new[] { (1, false, true), (3, false, false), (5, true, true), (7, true, false), (10, false, true) })
        {
            (decoder.Two_pass_quantize, decoder.Colormap) = (twoPass, renews ? null : decoder.Colormap);
            decoder.jpeg_start_output(scan);
            log.Add(scan, ReadRows(decoder), decoder.Actual_number_of_colors, decoder.Colormap, decoder.jpeg_finish_output());
        }
    }

    public static void SavedSegments(Log log)
    {
        byte[] file = WithSegments();
        log.Add(file);
        foreach (int limit in new[] { 0, 4, 20, 0xFFFF })
        {
            var decoder = new jpeg_decompress_struct(new Errors()) { Src = new PieceSource(file, 777) };
            foreach (int marker in Enumerable.Range((int)JPEG_MARKER.APP0, 16).Append((int)JPEG_MARKER.COM))
            {
                decoder.jpeg_save_markers(marker, limit);
            }

            log.Add(decoder.jpeg_read_header(true), decoder.Marker_list, ReadImage(decoder));
        }
    }

    public static void MarkerProcessors(Log log)
    {
        jpeg_decompress_struct decoder = Decompressor(WithSegments(encoder => encoder.X_density = 72));
        bool Read(jpeg_decompress_struct owner)
        {
            owner.Src.GetTwoBytes(out int length);
            owner.Src.GetByte(out int first);
            byte[] more = new byte[4];
            log.Add(owner.Unread_marker, length, first, owner.Src.GetBytes(more, 4), more);
            owner.Src.skip_input_data(length - 7);
            return true;
        }

        Array.ForEach(
            [JPEG_MARKER.APP0, JPEG_MARKER.APP1, JPEG_MARKER.COM], marker => decoder.jpeg_set_marker_processor((int)marker, Read));
        log.Add(decoder.jpeg_read_header(true), decoder.X_density, ReadImage(decoder));
    }

    public static void AbbreviatedFiles(Log log)
    {
        jpeg_compress_struct encoder = Compressor();
        byte[] Write(Action write) => Written(output =>
        {
            encoder.jpeg_stdio_dest(output);
            write();
        });
        void Image()
        {
            encoder.jpeg_start_compress(false);
            WriteRows(encoder);
        }

        List<byte[]> files = [Write(encoder.jpeg_write_tables), Write(Image)];
        encoder.jpeg_set_quality(20, true);
        encoder.Ac_huff_tbl_ptrs[1].Sent_table = false;
        files.AddRange(Write(Image), Write(Image));
        encoder.Optimize_coding = true;
        files.AddRange(Write(Image), Write(encoder.jpeg_write_tables));
        log.Add(files);

        var decoder = new jpeg_decompress_struct(new Errors()) { Src = new PieceSource([.. files.SelectMany(file => file)], 5000) };
        foreach (byte[] _ in files)
        {
            ReadResult result = decoder.jpeg_read_header(false);
            log.Add(result, result == ReadResult.JPEG_HEADER_OK ? ReadImage(decoder) : null);
        }

        log.Add(((PieceSource)decoder.Src).Events);
    }
}
