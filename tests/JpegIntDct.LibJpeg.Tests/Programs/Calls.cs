using BitMiracle.LibJpeg.Classic;
using static BitMiracle.LibJpeg.Classic.J_COLOR_SPACE;

namespace JpegIntDct.LibJpeg.Programs;

/// <summary>The usual sequences of calls.</summary>
public static class Calls
{
    public static byte[][] Picture(int width, int height, int channels) =>
        [.. Testing.Pictures.Scene(width, height, PixelFormat.Cmyk32).Pixels.Where((_, i) => i % 4 < channels).Chunk(width * channels)];

    public static jpeg_compress_struct Compressor(Stream output = null, J_COLOR_SPACE space = JCS_RGB, int width = 53, int height = 37)
    {
        var encoder = new jpeg_compress_struct(new Errors()) { Image_width = width, Image_height = height, In_color_space = space };
        encoder.Input_components = space switch { JCS_GRAYSCALE => 1, JCS_UNKNOWN => 2, JCS_CMYK or JCS_YCCK => 4, _ => 3 };
        encoder.jpeg_stdio_dest(output ?? new MemoryStream());
        encoder.jpeg_set_defaults();
        return encoder;
    }

    public static void WriteRows(jpeg_compress_struct encoder, byte[][] rows = null)
    {
        encoder.jpeg_write_scanlines(
            rows ?? Picture(encoder.Image_width, encoder.Image_height, encoder.Input_components), encoder.Image_height);
        encoder.jpeg_finish_compress();
    }

    public static byte[] Encode(
        Action<jpeg_compress_struct> setUp = null, J_COLOR_SPACE space = JCS_RGB, int width = 53, int height = 37, byte[][] rows = null)
    {
        var output = new MemoryStream();
        jpeg_compress_struct encoder = Compressor(output, space, width, height);
        setUp?.Invoke(encoder);
        encoder.jpeg_start_compress(true);
        WriteRows(encoder, rows);
        return output.ToArray();
    }

    /// <summary>BitMiracle cannot halve in only one direction inside the DCT.</summary>
    public static Action<jpeg_compress_struct> SetSampling(int across, int down) => encoder =>
        (encoder.Component_info[0].H_samp_factor, encoder.Component_info[0].V_samp_factor, encoder.do_fancy_downsampling) =
            (across, down, across == down);

    /// <summary>Asks for blocks of one side in the file, each made from a square of <paramref name="samples"/> in the input.</summary>
    public static Action<jpeg_compress_struct> SetBlocks(int size, int samples) => encoder =>
        (encoder.block_size, encoder.scale_num, encoder.scale_denom) = (size, size, samples);

    public static void Progressive(jpeg_compress_struct encoder) => encoder.jpeg_simple_progression();

    public static jpeg_decompress_struct Decompressor(byte[] file)
    {
        var decoder = new jpeg_decompress_struct(new Errors());
        decoder.jpeg_stdio_src(new MemoryStream(file));
        return decoder;
    }

    public static jpeg_decompress_struct Open(byte[] file, Action<jpeg_decompress_struct> setUp = null)
    {
        jpeg_decompress_struct decoder = Decompressor(file);
        decoder.jpeg_read_header(true);
        setUp?.Invoke(decoder);
        return decoder;
    }

    /// <summary>Reads a pass, calling <paramref name="wait"/> whenever the source suspends.</summary>
    public static byte[] ReadRows(jpeg_decompress_struct decoder, Action wait = null)
    {
        var pixels = new MemoryStream();
        byte[][] rows = jpeg_common_struct.AllocJpegSamples(decoder.Output_width * decoder.Output_components, 3);
        while (decoder.Output_scanline < decoder.Output_height)
        {
            int count = decoder.jpeg_read_scanlines(rows, rows.Length);
            Array.ForEach(rows[..count], row => pixels.Write(row));
            if (count == 0)
            {
                (wait ?? throw new InvalidOperationException("The source suspended."))();
            }
        }

        return pixels.ToArray();
    }

    public static byte[] ReadImage(jpeg_decompress_struct decoder)
    {
        decoder.jpeg_start_decompress();
        byte[] pixels = ReadRows(decoder);
        decoder.jpeg_finish_decompress();
        return pixels;
    }

    public static byte[] Decode(byte[] file, Action<jpeg_decompress_struct> setUp = null) => ReadImage(Open(file, setUp));

    /// <summary>A file with a comment, and APP1, APP2 and APP14 segments.</summary>
    public static byte[] WithSegments(Action<jpeg_compress_struct> setUp = null) => Written(output =>
    {
        jpeg_compress_struct encoder = Compressor(output);
        setUp?.Invoke(encoder);
        encoder.jpeg_start_compress(true);
        encoder.jpeg_write_marker((int)JPEG_MARKER.COM, [.. "A comment"u8]);
        encoder.jpeg_write_marker((int)JPEG_MARKER.APP1, Picture(9000, 1, 1)[0]);
        encoder.jpeg_write_marker((int)JPEG_MARKER.APP2, []);
        encoder.jpeg_write_m_header((int)JPEG_MARKER.APP14, 2);
        encoder.jpeg_write_m_byte(0xFF);
        encoder.jpeg_write_m_byte(0xD9);
        WriteRows(encoder);
    });

    public static byte[] Written(Action<Stream> write)
    {
        var output = new MemoryStream();
        write(output);
        return output.ToArray();
    }

    /// <summary>A copy with bytes replaced, counted from the first marker of a kind.</summary>
    public static byte[] Patched(byte[] file, JPEG_MARKER marker, int offset, params byte[] bytes)
    {
        byte[] copy = [.. file];
        bytes.CopyTo(copy, file.AsSpan().IndexOf([(byte)0xFF, (byte)marker]) + offset);
        return copy;
    }
}
