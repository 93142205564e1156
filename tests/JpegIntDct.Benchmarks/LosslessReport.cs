using System.Diagnostics;
using JpegIntDct.Lossless;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.PixelFormats;

namespace JpegIntDct.Benchmarks;

/// <summary>Prints the tables of docs/lossless.md.</summary>
internal static class LosslessReport
{
    private static readonly EncodeOptions Residual = new() { Lossless = LosslessMode.Residual },
        Lifting = new() { Lossless = LosslessMode.Lifting };

    public static void Print(string[] paths)
    {
        (string Name, byte[][] Files)[] sets = paths.Length > 0 ? [.. paths.Select(Read)] :
        [
            Read(Path.Combine(Photos.Corpus, "photos")),
            .. Directory.GetFiles("testimages", "*.png").Order().Select(Read),
            ("flat graphic",
                [Draw(
                    (x, y) => (x - 384) * (x - 384) + (y - 256) * (y - 256) < 40_000 ? 0xD03020 : x / 96 % 2 == 0 ? 0xFFFFFF : 0x2050A0)]),
            ("noise", [Noise()]),
        ];

        // The first call compiles the coder.
        Measure(sets[0].Files[0]);
        (string Name, Result[] Results)[] rows = [.. sets.Select(set => (set.Name, set.Files.Select(Measure).ToArray()))];
        Report.Header(["Bits a pixel", "PNG", "Residual", "Its base alone", "Lifting", "XT", "XT lifting"]);
        foreach ((string name, Result[] results) in rows)
        {
            string Bits(Func<Result, double> bytes) => Cell(8 * results.Sum(bytes) / results.Sum(r => r.Pixels), "0.00");
            Report.Row(
                [name, Bits(r => r.Png), Bits(r => r.Residual.Bytes), Bits(r => r.Base), Bits(r => r.Lifting.Bytes),
                    Bits(r => r.Xt), Bits(r => r.XtLifting)]);
        }

        Report.Header(["Encode / decode, ms an image", "Residual", "Residual, 2 threads", "Lifting"]);
        foreach ((string name, Result[] results) in rows)
        {
            string Times(Func<Result, Cost> cost) =>
                $"{Cell(results.Average(r => cost(r).Encode), "0")} / {Cell(results.Average(r => cost(r).Decode), "0")}";
            Report.Row([name, Times(r => r.Residual), Times(r => r.TwoThreads), Times(r => r.Lifting)]);
        }
    }

    private static string Cell(double value, string format) => double.IsNaN(value) ? "–" : value.ToString(format, null);

    private static (string, byte[][]) Read(string path) =>
        (Path.GetFileName(Path.TrimEndingDirectorySeparator(path)),
            [.. (Directory.Exists(path) ? Directory.GetFiles(path, "*.png") : [path]).Select(File.ReadAllBytes)]);

    private static byte[] Noise()
    {
        var random = new Random(1);
        return Draw((_, _) => random.Next());
    }

    private static byte[] Draw(Func<int, int, int> color)
    {
        using var image = new Image<Rgb24>(768, 512);
        for (int i = 0; i < image.Width * image.Height; i++)
        {
            (int y, int x) = Math.DivRem(i, image.Width);
            int rgb = color(x, y);
            image[x, y] = new Rgb24((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);
        }

        using var png = new MemoryStream();
        image.SaveAsPng(png, new PngEncoder { CompressionLevel = PngCompressionLevel.BestCompression });
        return png.ToArray();
    }

    private static Result Measure(byte[] png)
    {
        using var loaded = Image.Load(png);
        PixelImage image = loaded switch
        {
            Image<L8> gray => Photos.Copy(gray, PixelFormat.Gray8),
            Image<L16> gray => Photos.Copy(gray, PixelFormat.Gray16),
            Image<Rgb24> color => Photos.Copy(color, PixelFormat.Rgb24),
            Image<Rgb48> color => Photos.Copy(color, PixelFormat.Rgb48),
            Image<Rgba64> color => Photos.Copy(color, PixelFormat.Rgba64),
            _ => Photos.Copy(loaded.CloneAs<Rgba32>(), PixelFormat.Rgba32),
        };
        byte[] file = Jpeg.Encode(image.View, Residual);
        long segments = Jpeg.ReadInfo(file).Metadata.Segments.Where(LosslessData.Owns).Sum(segment => segment.Data.Length + 4L);
        return new Result(
            image.Width * image.Height, png.Length, file.Length - segments, Ours(image, Residual),
            Ours(image, Residual with { Threads = 2 }), Ours(image, Lifting), XtSize(image, LosslessMode.Xt),
            XtSize(image, LosslessMode.XtLifting));
    }

    private static Cost Ours(PixelImage image, EncodeOptions options)
    {
        byte[] file = [], pixels = new byte[image.Pixels.Length];
        double encode = Time(() => file = Jpeg.Encode(image.View, options));
        double decode = Time(() => Jpeg.Decode(file, pixels, new DecodeOptions { Threads = options.Threads }));
        return pixels.SequenceEqual(image.Pixels)
            ? new Cost(file.Length, encode, decode)
            : throw new InvalidOperationException("The pixels did not come back.");
    }

    private static double XtSize(PixelImage image, LosslessMode mode) =>
        image.Format.HasAlpha() || (mode == LosslessMode.XtLifting && image.BitsPerSample > 8)
            ? double.NaN
            : Jpeg.Encode(image.View, new EncodeOptions { Lossless = mode }).Length;

    /// <summary>The quicker of two runs, in milliseconds.</summary>
    private static double Time(Action work) => Enumerable.Range(0, 2).Min(_ =>
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    });

    private sealed record Cost(double Bytes, double Encode, double Decode);

    private sealed record Result(
        double Pixels, double Png, double Base, Cost Residual, Cost TwoThreads, Cost Lifting, double Xt, double XtLifting);
}
