using System.Diagnostics;
using JpegIntDct.Recovery;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace JpegIntDct.Benchmarks;

/// <summary>
/// How much of a JPEG comes back from its pixels. Our encoder and decoder stand for cjpeg and djpeg, whose bytes they give.
/// </summary>
internal static class RecoveryReport
{
    private static readonly EncodeOptions Lossless = new() { Lossless = LosslessMode.Residual };

    /// <param name="folder">A folder of the corpus.</param>
    /// <param name="rows">Each a sampling and a quality, as "420:75" or "grey:85"; or "decoders"; or "others".</param>
    public static void Print(string folder, string[] rows)
    {
        PixelImage[] photos = Photos.In(folder);
        Jpeg.Recover(Jpeg.Decode(Jpeg.Encode(photos[0].View, new EncodeOptions { Quality = 90 })).View);
        Console.WriteLine(
            "| Sampling | Quality | Exact blocks | Wholly exact | Size | s a megapixel | Lossless size |\n|---|--:|--:|--:|--:|--:|--:|");
        foreach (string row in rows.Length > 0 ? rows
            : ["grey:85", "444:85", "422:85", "420:50", "420:75", "420:85", "420:90", "444:95", "decoders", "others"])
        {
            Console.WriteLine(
                row switch { "decoders" => OtherDecoders(photos), "others" => NeverJpegs(photos), _ => Exactness(photos, row.Split(':')) });
        }
    }

    private static string Exactness(PixelImage[] photos, string[] setting)
    {
        var options = new EncodeOptions { Quality = int.Parse(setting[1], null), OptimizeHuffman = true };
        options = setting[0] == "grey" ? options with { ColorSpace = JpegColorSpace.Gray }
            : options with { Sampling = Enum.Parse<ChromaSampling>($"Yuv{setting[0]}") };
        (double Exact, double Size, double Time, double Lossless)[] all = [.. photos.Select(photo =>
        {
            byte[] original = Jpeg.Encode(photo.View, options);
            PixelImage decoded = Jpeg.Decode(original);
            RecoverResult result = null!;
            double time = Seconds(() => result = Jpeg.Recover(decoded.View)) / Megapixels(photo);
            return ((double)result.ExactBlocks / result.TotalBlocks, (double)result.Bytes.Length / original.Length, time,
                options.Quality > 85 ? 0 : (double)Jpeg.Encode(decoded.View, Lossless).Length / original.Length);
        })];
        return $"| {(setting[0] == "grey" ? "Grey" : string.Join<char>(':', setting[0]))} | {options.Quality} " +
            $"| {all.Average(it => it.Exact):0.000%} ({all.Min(it => it.Exact):0.00%}) " +
            $"| {all.Count(it => it.Exact == 1)} of {all.Length} " +
            $"| {all.Average(it => it.Size):0.000} ({all.Max(it => it.Size):0.000}) " +
            $"| {all.Average(it => it.Time):0.00} ({all.Max(it => it.Time):0.00}) " +
            (options.Quality > 85 ? "| |" : $"| {all.Average(it => it.Lossless):0.000} ({all.Max(it => it.Lossless):0.000}) |");
    }

    /// <summary>The share of blocks that get the original's coefficients, at quality 75 and 4:2:0.</summary>
    private static string OtherDecoders(PixelImage[] photos)
    {
        static byte[] ImageSharp(byte[] jpeg)
        {
            using var image = Image.Load<Rgb24>(jpeg);
            return Photos.Copy(image, PixelFormat.Rgb24).Pixels;
        }

        string Row(string name, Func<byte[], byte[]> decode)
        {
            double[] shares = [.. photos.Select(photo =>
            {
                byte[] original = Jpeg.Encode(photo.View);
                RecoverResult result = Jpeg.Recover(new PixelView(decode(original), photo.Width, photo.Height, PixelFormat.Rgb24));
                return result.Bytes.Length == 0 ? 0
                    : Dequantized(original).Zip(Dequantized(result.Bytes)).Average(pair => pair.First.SequenceEqual(pair.Second) ? 1 : 0);
            })];
            return $"{name}: {shares.Average():0.0%} ({shares.Min():0.0%}) of the blocks have the original's coefficients.";
        }

        return $"\n{Row("ImageSharp", ImageSharp)}\n{Row("BitMiracle", BitMiracleCodec.Pixels)}";
    }

    private static IEnumerable<int[]> Dequantized(byte[] jpeg) =>
        from plane in Jpeg.ReadCoefficients(jpeg).Planes
        from y in Enumerable.Range(0, plane.HeightInBlocks)
        from block in plane.Row(y).ToArray().Chunk(64)
        select block.Select((value, i) => value * plane.Table.Values[i]).ToArray();

    private static string NeverJpegs(PixelImage[] photos)
    {
        int refused = 0;
        double refusal =
            photos.Average(photo => Seconds(() => refused += Jpeg.Recover(photo.View).Outcome == RecoverOutcome.NotJpeg ? 1 : 0));
        double[] shares = [.. photos.Select(photo =>
            Enumerable.Range(0, 3).Min(_ => Seconds(() => RecoveredFile.FindExact(photo.View, Lossless, default)))
            / Seconds(() => Jpeg.Encode(photo.View, Lossless)))];
        return $"\nThe pictures themselves: {refused} of {photos.Length} are told to be no JPEG, in {1000 * refusal:0} ms each. " +
            $"The test takes {shares.Average():0.00%} ({shares.Max():0.00%}) of a lossless encoding's time.";
    }

    private static double Megapixels(PixelImage image) => image.Width * image.Height / 1e6;

    private static double Seconds(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
