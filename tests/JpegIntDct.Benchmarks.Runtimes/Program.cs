using System.Runtime.InteropServices;
using JpegIntDct;
using JpegIntDct.Benchmarks;

(string Name, EncodeOptions Options)[] workloads =
[
    ("4:2:0, quality 85", new() { Quality = 85 }),
    ("4:4:4, quality 95", new() { Quality = 95, Sampling = ChromaSampling.Yuv444 }),
    ("progressive 4:2:0, quality 85", new() { Quality = 85, Progressive = true }),
];

// An argument names the one photograph to use, for a quick run.
PixelImage[] photos = args is [string path] ? [Photos.Load(path)] : Photos.Large;
double megapixels = photos.Sum(photo => photo.Width * (double)photo.Height) / 1e6;
Console.WriteLine($"{RuntimeInformation.FrameworkDescription}: our time over {Contest.Peer}'s, on one thread");
foreach ((string name, EncodeOptions options) in workloads)
{
    Time($"Decode {name}", [.. photos.Select(photo => Contest.Decoders(Jpeg.Encode(photo.View, options), photo))]);
    Time($"Encode {name}", [.. photos.Select(photo => Contest.Encoders(photo, options))]);
}

void Time(string work, (Job Theirs, Job Ours)[] pairs)
{
    if (pairs.Any(pair => !pair.Theirs().Span.SequenceEqual(pair.Ours().Span)))
    {
        throw new InvalidOperationException($"{work}: we do not give {Contest.Peer}'s bytes.");
    }

    double[] seconds =
        Race.Medians([[.. pairs.Select(pair => pair.Theirs)], [.. pairs.Select(pair => pair.Ours)]], TimeSpan.FromSeconds(1));
    Console.WriteLine($"{work,-40}{seconds[1] / seconds[0]:F2}  ({megapixels / seconds[1]:F0} against {megapixels / seconds[0]:F0} MP/s)");
}
