using System.Diagnostics;
using System.Globalization;

namespace JpegIntDct.Benchmarks;

/// <summary>Times the first two calls of a new process, the first of which includes compiling the codec.</summary>
internal static class FirstCall
{
    public const string Verb = "first-call";

    private const int Processes = 5;

    /// <summary>The median milliseconds of the first call and of the second, for one photograph.</summary>
    public static (double First, double Second) Measure(Codec codec, bool encodes)
    {
        PixelImage photo = Photos.Large[0];
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(path, encodes ? photo.Pixels : Codec.Turbo.Encoder(photo, Workload.Headline[0].Options)!().Span);
            string[] arguments =
                [typeof(FirstCall).Assembly.Location, Verb, codec.Name, $"{encodes}", path, $"{photo.Width}", $"{photo.Height}"];
            double[][] runs = [.. Enumerable.Range(0, Processes).Select(_ => RunChild(arguments))];
            double Median(int call) => Race.Median([.. runs.Select(run => run[call])]);
            return (Median(0), Median(1));
        }
        finally
        {
            File.Delete(path);
        }
    }

    public static void AsChild(string[] arguments)
    {
        Codec codec = Codec.All.Single(codec => codec.Name == arguments[0]);
        bool encodes = bool.Parse(arguments[1]);
        byte[] input = File.ReadAllBytes(arguments[2]);
        int width = int.Parse(arguments[3], CultureInfo.InvariantCulture), height = int.Parse(arguments[4], CultureInfo.InvariantCulture);
        var image = new PixelImage(encodes ? input : new byte[3 * width * height], width, height, PixelFormat.Rgb24);
        Job job = encodes ? codec.Encoder(image, new EncodeOptions { Quality = 85 })! : codec.Decoder(input, image);
        double[] times = new double[2];
        for (int call = 0; call < 2; call++)
        {
            long start = Stopwatch.GetTimestamp();
            job();
            times[call] = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        }

        Console.WriteLine(string.Join(' ', times));
    }

    private static double[] RunChild(string[] arguments)
    {
        using Process child = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        return [.. child.StandardOutput.ReadToEnd().Split(' ').Select(time => double.Parse(time, CultureInfo.InvariantCulture))];
    }
}
