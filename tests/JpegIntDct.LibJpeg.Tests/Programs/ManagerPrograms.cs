using BitMiracle.LibJpeg.Classic;
using static BitMiracle.LibJpeg.Classic.J_COLOR_SPACE;
using static JpegIntDct.LibJpeg.Programs.Calls;

namespace JpegIntDct.LibJpeg.Programs;

/// <summary>What managers are told, and what the two objects show along the way.</summary>
public static class ManagerPrograms
{
    public static void CompressorState(Log log)
    {
        log.State("new", new jpeg_compress_struct());
        foreach (J_COLOR_SPACE space in Enum.GetValues<J_COLOR_SPACE>()[..^1])
        {
            jpeg_compress_struct encoder = Compressor(space: space);
            log.State("defaults", encoder);
            encoder.Restart_in_rows = 1;
            encoder.jpeg_simple_progression();
            encoder.jpeg_start_compress(true);
            log.State("started", encoder);
            WriteRows(encoder);
            log.State("finished", encoder);
        }
    }

    public static void DecompressorState(Log log)
    {
        log.State("new", new jpeg_decompress_struct());
        foreach (byte[] file in new[] { Encode(), Encode(Progressive), Encode(space: JCS_CMYK), Encode(SetSampling(1, 2), JCS_GRAYSCALE) })
        {
            jpeg_decompress_struct decoder = Open(file);
            log.State("header", decoder);
            decoder.jpeg_start_decompress();
            for (byte[][] rows = jpeg_common_struct.AllocJpegSamples(999, 9); decoder.Output_scanline < decoder.Output_height;)
            {
                // We read further ahead, and so meet the last marker sooner.
                log.State($"read {decoder.jpeg_read_scanlines(rows, rows.Length)}", decoder, "Unread_marker");
            }

            log.Add(decoder.jpeg_read_scanlines([], 1), decoder.jpeg_input_complete(), decoder.jpeg_finish_decompress(),
                ((Errors)decoder.Err).Warnings);
            log.State("finished", decoder, "Marker_list");
        }
    }

    public static void Sources(Log log)
    {
        byte[] file = WithSegments(encoder => encoder.Restart_interval = 2);
        foreach (PieceSource source in new[] { new PieceSource(file, 1), new PieceSource(file, 333), new MaskedSource(file) })
        {
            var errors = new Errors { Traces = [] };
            var decoder = new jpeg_decompress_struct(errors) { Src = source };
            log.Add(decoder.jpeg_read_header(true), ReadImage(decoder), source.Events);
            errors.Traces.ForEach(trace => log.Add(trace));
        }

        var stream = new MemoryStream([.. Encode(), .. new byte[9000]]) { Position = 2 };
        var fromStream = new jpeg_decompress_struct();
        fromStream.jpeg_stdio_src(stream);
        log.Add(fromStream.jpeg_read_header(true), stream.Position);
    }

    public static void Destinations(Log log)
    {
        foreach (PieceDestination destination in new[] { new PieceDestination(1), new PieceDestination(333), new MaskedDestination() })
        {
            WithSegments(encoder => encoder.Dest = destination);
            log.Add(destination.File.ToArray());
        }

        log.Fails("suspended in a header", () => Encode(encoder => encoder.Dest = new PieceDestination(9) { Suspends = true }));
    }

    public static void Progress(Log log)
    {
        var progress = new jpeg_progress_mgr();
        progress.OnProgress += (_, _) =>
            log.Add(progress.Completed_passes, progress.Total_passes, progress.Pass_counter, progress.Pass_limit);
        foreach (Action<jpeg_compress_struct> setUp in new Action<jpeg_compress_struct>[] { _ => { }, encoder => encoder.Optimize_coding = true, Progressive })
        {
            byte[] file = Encode(setUp + (encoder => encoder.Progress = progress));
            Decode(file, decoder => decoder.Progress = progress);
            Decode(file, decoder => (decoder.Progress, decoder.Quantize_colors) = (progress, true));
            jpeg_decompress_struct decoder = Open(file, decoder => decoder.Progress = progress);
            jvirt_array<JBLOCK>[] arrays = decoder.jpeg_read_coefficients();
            jpeg_compress_struct encoder = Compressor();
            decoder.jpeg_copy_critical_parameters(encoder);
            setUp(encoder);
            encoder.Progress = progress;
            encoder.jpeg_write_coefficients(arrays);
            encoder.jpeg_finish_compress();
        }
    }

    public static void DamagedData(Log log)
    {
        byte[] plain = Encode(), restarts = Encode(encoder => encoder.Restart_interval = 1);
        List<byte[]> files = [plain[..^2], plain[..^300], restarts[..^300], [.. plain[..20], 1, 2, 3, .. plain[20..]],
            Patched(plain, JPEG_MARKER.APP0, 9, 7)];
        files.AddRange(new byte[] { 0xD0, 0xD1, 0xD3, 0xD4, 0xD6, 0x05 }.Select(marker => Patched(restarts, JPEG_MARKER.RST2, 1, marker)));
        foreach (byte[] file in files)
        {
            jpeg_decompress_struct decoder = Open(file);
            log.Add(files.IndexOf(file), ReadImage(decoder), ((Errors)decoder.Err).Warnings.Distinct().Order());
        }

        var source = new PieceSource(Patched(restarts, JPEG_MARKER.RST2, 1, 0xD3), 5000);
        var resyncing = new jpeg_decompress_struct(new Errors()) { Src = source };
        log.Add(resyncing.jpeg_read_header(true), ReadImage(resyncing), source.Events, resyncing.Err.Num_warnings);
    }

    public static void BadFiles(Log log)
    {
        byte[] file = Encode(), progressive = Encode(Progressive);
        byte[][] files =
        [
            [], [0xFF], [.. "GIF89a"u8], file[..2], file[..100], file[..300], [.. file[..20], .. file],
            [.. file[..^2], 0xFF, 0x3A, 0xFF, 0xD9],
            Patched(file, JPEG_MARKER.SOF0, 1, 0xC3), Patched(file, JPEG_MARKER.SOF0, 1, 0xC5), Patched(file, JPEG_MARKER.SOF0, 1, 0xFE),
            Patched(file, JPEG_MARKER.SOF0, 3, 20), Patched(file, JPEG_MARKER.SOF0, 4, 12), Patched(file, JPEG_MARKER.SOF0, 5, 0, 0),
            Patched(file, JPEG_MARKER.SOF0, 7, 255, 255), Patched(file, JPEG_MARKER.SOF0, 11, 0x51),
            Patched(file, JPEG_MARKER.SOF0, 11, 0x44),
            Patched(file, JPEG_MARKER.SOF0, 12, 2), Patched(file, JPEG_MARKER.DHT, 1, 0xC0), Patched(file, JPEG_MARKER.DQT, 4, 7),
            Patched(file, JPEG_MARKER.DHT, 20, 200), Patched(file, JPEG_MARKER.DHT, 5, 3, 0, 3),
            Patched(file, JPEG_MARKER.SOS, 4, 2), Patched(file, JPEG_MARKER.SOS, 5, 9), Patched(file, JPEG_MARKER.SOS, 6, 0x20),
            Patched(file, JPEG_MARKER.APP0, 1, 0xF3), Patched(progressive, JPEG_MARKER.SOS, 13, 0x0F),
        ];
        for (int i = 0; i < files.Length; i++)
        {
            log.Fails($"file {i}", () => Decode(files[i]));
        }
    }

    public static void Misuse(Log log)
    {
        byte[] file = Encode();
        jpeg_compress_struct Started() => Encoder(encoder => encoder.jpeg_start_compress(true));
        jpeg_compress_struct Encoder(Action<jpeg_compress_struct> call)
        {
            jpeg_compress_struct encoder = Compressor();
            call(encoder);
            return encoder;
        }

        Action[] calls =
        [
            () => Open(file).jpeg_read_scanlines([], 1), () => Open(file).jpeg_read_header(true), () => Open(file).jpeg_finish_decompress(),
            () => Open(file).jpeg_start_output(1), () => Decompressor(file).jpeg_start_decompress(), () =>
                Decompressor(file).jpeg_has_multiple_scans(),
            () => Decompressor(file).jpeg_save_markers(0xC0, 9), () => Open(file, decoder => decoder.jpeg_destroy()).jpeg_read_header(true),
            () => Open(file, decoder => decoder.jpeg_start_decompress()).jpeg_finish_decompress(),
            () => Open(file, decoder => decoder.jpeg_start_decompress()).jpeg_read_coefficients(),
            () => Open(file, decoder => decoder.jpeg_start_decompress()).jpeg_read_scanlines([new byte[5]], 1),
            () => Decode(file, decoder => decoder.Jpeg_color_space = JCS_CMYK), () => Decode(file, decoder => decoder.Raw_data_out = true),
            () => Compressor().jpeg_write_scanlines([], 1), () => Compressor().jpeg_add_quant_table(4, new int[64], 1, true),
            () => Started().jpeg_finish_compress(), () => Started().jpeg_start_compress(true), () => Started().jpeg_set_quality(9, true),
            () => Started().jpeg_write_marker(0xFE, new byte[65534]), () => Started().jpeg_write_scanlines([new byte[5]], 1),
            () => Encode(encoder => encoder.Image_width = 0), () => Encode(encoder => encoder.Image_width = 65501),
            () => Encode(encoder => encoder.Input_components = 4), () => Encode(encoder => encoder.Num_components = 1),
            () => Encode(SetSampling(5, 1)), () => Encode(SetSampling(4, 4)), () =>
                Encode(SetSampling(3, 1) + (encoder => encoder.Component_info[1].H_samp_factor = 2)),
            () => Encode(encoder => encoder.CCIR601_sampling = true), () => Encode(encoder => encoder.block_size = 17),
            () => Encode(encoder => encoder.block_size = 0),
            () => Encode(encoder => (encoder.block_size, encoder.scale_num, encoder.Image_width) = (16, 2, 40000)),
            () => Encode(encoder => encoder.Component_info[0].Quant_tbl_no = 2), () =>
                Encode(encoder => encoder.Component_info[0].Dc_tbl_no = 2),
            () => new jpeg_compress_struct().jpeg_finish_compress(), () => new jpeg_compress_struct().ERREXIT(2000, 1, 2),
            () => new jpeg_compress_struct().Err = null, () => new jpeg_compress_struct().Progress = null,
            () => jpeg_common_struct.CreateSamplesArray(3, 4).Access(3, 2), () => new JBLOCK()[64] = 1,
        ];
        for (int i = 0; i < calls.Length; i++)
        {
            log.Fails($"call {i}", calls[i]);
        }
    }

    public static void ReuseAfterAnError(Log log)
    {
        jpeg_decompress_struct decoder = Decompressor(Patched(Encode(Progressive), JPEG_MARKER.SOS, 6, 0x20));
        log.Fails("read", () => log.Add(decoder.jpeg_read_header(true), ReadImage(decoder)));
        decoder.jpeg_abort_decompress();
        decoder.jpeg_stdio_src(new MemoryStream(Encode(space: JCS_GRAYSCALE)));
        log.Add(decoder.jpeg_read_header(true), ReadImage(decoder));
        log.Add(Encode(encoder =>
        {
            jpeg_destination_mgr real = encoder.Dest;
            encoder.jpeg_stdio_dest(new MemoryStream());
            encoder.jpeg_start_compress(true);
            encoder.jpeg_write_scanlines(Picture(53, 20, 3), 20);
            encoder.jpeg_abort_compress();
            encoder.Dest = real;
        }));
    }
}
