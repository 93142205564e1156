extern alias Original;

using Ours = JpegIntDct.LibJpeg.Programs.Everyday;
using Theirs = Original::JpegIntDct.LibJpeg.Programs.Everyday;

namespace JpegIntDct.Benchmarks;

/// <summary>On .NET Standard, JpegIntDct.LibJpeg meets the package that it replaces.</summary>
internal static class Contest
{
    public static string Peer => "BitMiracle";

    public static (Job, Job) Decoders(byte[] file, PixelImage like) => (new(Theirs.Decode(file, false)), new(Ours.Decode(file, false)));

    public static (Job, Job) Encoders(PixelImage image, EncodeOptions options)
    {
        bool halves = options.Sampling != ChromaSampling.Yuv444;
        return (new(Theirs.Encode(image.Pixels, image.Width, options.Quality, halves, options.Progressive)),
            new(Ours.Encode(image.Pixels, image.Width, options.Quality, halves, options.Progressive)));
    }
}

/// <summary>What the shared clock needs, and .NET Framework lacks.</summary>
internal static class TimeSpanPolyfills
{
    extension(TimeSpan)
    {
        public static TimeSpan operator /(TimeSpan time, int parts) => new(time.Ticks / parts);
    }
}
