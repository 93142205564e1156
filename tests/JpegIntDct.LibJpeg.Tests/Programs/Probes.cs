using BitMiracle.LibJpeg.Classic;
using static BitMiracle.LibJpeg.Classic.J_COLOR_SPACE;
using static JpegIntDct.LibJpeg.Programs.Calls;

namespace JpegIntDct.LibJpeg.Programs;

/// <summary>Calls with plain arguments, so that a test can make them on either library.</summary>
public static class Probes
{
    /// <summary>The pixels' hash and the warnings, or the error.</summary>
    public static string Read(byte[] file)
    {
        var log = new Log();
        jpeg_decompress_struct decoder = Decompressor(file);
        log.Try("", () => new object[] { decoder.jpeg_read_header(true), ReadImage(decoder), ((Errors)decoder.Err).Warnings.Distinct() });
        return log.Lines[0];
    }

    public static byte[] Pixels(byte[] file) => Decode(file);

    /// <summary>What the manual says that BitMiracle fails at or gets wrong.</summary>
    public static byte[] Attempt(string what) => what switch
    {
        "4:2:2 at the defaults" => Decode(Encode(encoder => encoder.Component_info[0].V_samp_factor = 1)),
        "4:4:0 at the defaults" => Decode(Encode(encoder => encoder.Component_info[0].H_samp_factor = 1)),
        "4:4:0 without fancy upsampling" => Decode(Encode(SetSampling(1, 2)), decoder => decoder.Do_fancy_upsampling = false),
        "3×1 sampling" => Decode(Encode(SetSampling(3, 1))),
        "progressive with restarts" => Decode(Encode(SetSampling(2, 2) + Progressive + (encoder => encoder.Restart_interval = 2))),
        "block smoothing" => Decode(WithoutLastScan(Encode(Progressive))),
        "grey as RGB" => Decode(Encode(space: JCS_GRAYSCALE), decoder => decoder.Out_color_space = JCS_RGB),
        "blocks of 4" => Decode(Encode(SetBlocks(4, 4))),
        "blocks of 7 that end in zeros" => Decode(Encode(SetBlocks(7, 8), width: 56, height: 40), decoder => decoder.Scale_num = 8),
        "progressive blocks of 16" => Decode(Encode(SetBlocks(16, 8) + Progressive), decoder => decoder.Scale_num = 8),
        _ => Decode(Encode(), decoder => decoder.Scale_num = int.Parse(what[..^2], null)),
    };

    private static byte[] WithoutLastScan(byte[] file) => file[..file.AsSpan().LastIndexOf([(byte)0xFF, (byte)JPEG_MARKER.SOS])];
}
