using JpegIntDct.Entropy.Speculation;
using JpegIntDct.Testing;
using static JpegIntDct.Fuzz.Trial;

namespace JpegIntDct.Fuzz;

/// <summary>Holds decoding from guessed bits, on one thread and on two, to the serial decoder.</summary>
internal static class SpeculationTrial
{
    private static readonly JpegLimits Limits = new() { MaxPixels = 200_000 };

    /// <summary>The shortest files that have enough blocks to be decoded from guesses.</summary>
    public static byte[][] Seeds =>
    [
        .. from restarts in (int[])[0, 40]
           let options = new EncodeOptions { Sampling = ChromaSampling.Yuv444, Quality = 60, OptimizeHuffman = restarts > 0 }
           select Specimens.Make(options with { RestartInterval = restarts }, width: 424, height: 440),
    ];

    /// <summary>Returns whether the file gave a picture.</summary>
    public static bool Run(byte[] jpeg)
    {
        Tiering.SpeculateFromNowOn();

        // With no memory to spare for a window, a file is decoded serially.
        var options = new DecodeOptions { Limits = Limits with { MaxMemory = SpeculativeScan.BytesPerWindow }, IgnoreOwnSegments = true };
        PixelImage? serial = Unless(() => Jpeg.Decode(jpeg, options));
        for (int threads = 1; serial is not null && threads <= 2; threads++)
        {
            PixelImage image = Guarded(jpeg, file => Jpeg.Decode(file, options with { Limits = Limits, Threads = threads }));
            Require(image.Pixels.AsSpan().SequenceEqual(serial.Pixels), "guessing gives the serial decoder's pixels");
            Require(image.Warnings.SequenceEqual(serial.Warnings), "guessing gives the serial decoder's warnings");
        }

        return serial is not null;
    }
}
