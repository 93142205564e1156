using System.Diagnostics;

namespace JpegIntDct.Benchmarks;

/// <summary>Prints the table of docs/jpeg-xt.md. It needs <c>jpeg</c>, the reference program of JPEG XT, on the path.</summary>
internal static class XtReport
{
    private const string Best = "-Q 100 -h -r -qt 1 -v -dz", Lifting = "-l -q 100 -c -h";

    /// <summary>Between 80 and 90, these give the different flat tables that are ever the best.</summary>
    private static readonly int[] Qualities = [86, 90];

    public static void Print(string folder)
    {
        PixelImage[] images = [.. Directory.GetFiles(folder, "*.png").Order().Select(Pictures.Load)];
        DirectoryInfo scratch = Directory.CreateTempSubdirectory();
        try
        {
            Report.Header(["", "Bits a pixel", "Encode, ms", "Decode by `jpeg`, ms", "Decode by JpegIntDct, ms"]);
            Row($"`jpeg -q 80…90 {Best}`", image =>
                Qualities.Select(q => Theirs(image, $"-q {q} {Best}", scratch)).MinBy(cost => cost.Bytes));
            Row("`--lossless xt`", image => Ours(image, LosslessMode.Xt, 1));
            Row("`--lossless xt`, 2 threads", image => Ours(image, LosslessMode.Xt, 2));
            Row($"`jpeg {Lifting}`", image => Theirs(image, Lifting, scratch));
            Row("`--lossless xt-lifting`", image => Ours(image, LosslessMode.XtLifting, 1));
        }
        finally
        {
            scratch.Delete(recursive: true);
        }

        void Row(string name, Func<PixelImage, Cost> measure)
        {
            Cost[] costs = [.. images.Select(measure)];
            string Mean(Func<Cost, double> time) => costs.Average(time) is double mean and > 0 ? $"{mean:0.0}" : "";
            Report.Row(
            [
                name, $"{8.0 * costs.Sum(cost => cost.Bytes) / images.Sum(image => (long)image.Width * image.Height):0.00}",
                Mean(cost => cost.Encode), Mean(cost => cost.TheirDecode), Mean(cost => cost.OurDecode),
            ]);
        }
    }

    private static Cost Ours(PixelImage image, LosslessMode mode, int threads)
    {
        byte[] file = [];
        double encode = Time(5, () => file = Jpeg.Encode(image.View, new EncodeOptions { Lossless = mode, Threads = threads }));
        return new Cost(file.Length, encode, 0, TimeDecoding(file, image, threads));
    }

    private static Cost Theirs(PixelImage image, string switches, DirectoryInfo scratch)
    {
        string pnm = Path.Combine(scratch.FullName, "image.pnm"), jpeg = Path.Combine(scratch.FullName, "image.jpg");
        File.WriteAllBytes(pnm, ReferenceXt.ToPnm(image));
        double encode = Time(2, () => Outside.Run("jpeg", $"{switches} \"{pnm}\" \"{jpeg}\"", []));
        double decode = Time(2, () => Outside.Run("jpeg", $"\"{jpeg}\" \"{pnm}\"", []));
        byte[] file = File.ReadAllBytes(jpeg);
        return new Cost(file.Length, encode, decode, TimeDecoding(file, image, 1));
    }

    private static double TimeDecoding(byte[] file, PixelImage original, int threads)
    {
        byte[] pixels = new byte[original.Pixels.Length];
        double time = Time(5, () => Jpeg.Decode(file, pixels, new DecodeOptions { Threads = threads }));
        return pixels.SequenceEqual(original.Pixels) ? time : throw new InvalidOperationException("The pixels did not come back.");
    }

    /// <summary>The quickest run, in milliseconds.</summary>
    private static double Time(int runs, Action work) => Enumerable.Range(0, runs).Min(_ =>
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    });

    private readonly record struct Cost(long Bytes, double Encode, double TheirDecode, double OurDecode);
}
