using System.Buffers;
using System.Diagnostics;
using SixLabors.ImageSharp.PixelFormats;

namespace JpegIntDct.Benchmarks;

/// <summary>What stable encoding costs against ordinary encoding, whose bytes are cjpeg's.</summary>
internal static class StableCost
{
    public static void Report(int[] qualities)
    {
        Console.WriteLine("| Sampling | Quality | PSNR, dB | Size | First save | Later saves |\n|---|---|---|---|---|---|");
        foreach (ChromaSampling? sampling in (ChromaSampling?[])[null, ChromaSampling.Yuv444, ChromaSampling.Yuv422, ChromaSampling.Yuv420])
        {
            PixelImage[] photos = sampling is null ? Photos.As<L8>(PixelFormat.Gray8) : Photos.Large;
            foreach (int quality in qualities.Where(quality => quality <= 95 || sampling is null or ChromaSampling.Yuv444))
            {
                Cost[] costs =
                    [.. photos.Select(photo => Measure(photo, new EncodeOptions { Quality = quality, Sampling = sampling ?? default }))];
                Console.WriteLine(
                    $"| {(sampling is null ? "grey" : string.Join<char>(':', $"{sampling}"[3..]))} | {quality} " +
                    $"| {Signed(costs.Average(cost => cost.Psnr))} ({Signed(costs.Min(cost => cost.Psnr))}) " +
                    $"| {costs.Average(cost => cost.Size):+0.0%;−0.0%} ({costs.Max(cost => cost.Size):+0.0%;−0.0%}) " +
                    $"| {costs.Average(cost => cost.First):0.0}× ({costs.Max(cost => cost.First):0.0}×) " +
                    $"| {costs.Average(cost => cost.Later):0.0}× ({costs.Max(cost => cost.Later):0.0}×) |");
            }
        }
    }

    /// <summary>Each picture also comes overexposed, with red and green clipped before blue, as in a white sky.</summary>
    public static void ReportSizes(string[] folders)
    {
        static PixelImage Overexposed(PixelImage photo) => new(
            [.. photo.Pixels.Select((sample, i) => (byte)Math.Min(sample * (i % 3 == 2 ? 4 : 6) / 3, 255))], photo.Width, photo.Height,
                photo.Format);
        PixelImage[] photos = [.. folders.SelectMany(Photos.In).SelectMany(photo => new[] { photo, Overexposed(photo) })];
        foreach (EncodeOptions way in (EncodeOptions[])
            [new() { ColorSpace = JpegColorSpace.Gray }, new() { Sampling = ChromaSampling.Yuv444 },
                new() { Sampling = ChromaSampling.Yuv422 }, new()])
        {
            double[] growths =
            [
                .. from photo in photos
                   from quality in (int[])[50, 75, 85, 90, 95]
                   let options = way with { Quality = quality }
                   let stable = Jpeg.Encode(photo.View, options with { Stable = true })
                   select ((double)stable.Length / Jpeg.Encode(photo.View, options).Length) - 1,
            ];
            string name = way.ColorSpace?.ToString() ?? way.Sampling.ToString();
            Console.WriteLine($"{name}, {growths.Length} files: {growths.Average():+0.0%} ({growths.Max():+0.0%})");
        }
    }

    private static string Signed(double value) => Math.Abs(value) < 0.005 ? "0.00" : $"{value:+0.00;−0.00}";

    private static Cost Measure(PixelImage photo, EncodeOptions ordinary)
    {
        EncodeOptions stable = ordinary with { Stable = true };
        byte[] plain = Jpeg.Encode(photo.View, ordinary), first = Jpeg.Encode(photo.View, stable);
        PixelImage decoded = Jpeg.Decode(first);
        if (!Jpeg.Encode(decoded.View, stable).AsSpan().SequenceEqual(first))
        {
            throw new InvalidOperationException("A second save differs from the first.");
        }

        double time = Time(photo, ordinary);
        double psnr = Pictures.Psnr(photo.Pixels, decoded.Pixels) - Pictures.Psnr(photo.Pixels, Jpeg.Decode(plain).Pixels);
        return new Cost(psnr, ((double)first.Length / plain.Length) - 1, Time(photo, stable) / time, Time(decoded, stable) / time);
    }

    private static double Time(PixelImage image, EncodeOptions options)
    {
        var output = new ArrayBufferWriter<byte>(image.Pixels.Length);
        return Enumerable.Range(0, 5).Min(_ =>
        {
            output.ResetWrittenCount();
            long start = Stopwatch.GetTimestamp();
            Jpeg.Encode(image.View, output, options);
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        });
    }

    private readonly record struct Cost(double Psnr, double Size, double First, double Later);
}
