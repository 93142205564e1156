using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace JpegIntDct.Benchmarks;

/// <summary>Saves one picture again and again with each encoder, and draws what becomes of it.</summary>
internal static class Generations
{
    private const int Saves = 100, Quality = 95;

    // The strip shows a window of this size, enlarged.
    private const int Across = 64, Down = 48, Zoom = 3;

    private static readonly EncodeOptions Options = new() { Quality = Quality };

    public static void Draw(string path, string folder)
    {
        PixelImage original = Photos.Load(path);
        History[] histories =
        [
            Follow("cjpeg", "#d1242f", original, image => Pipe("cjpeg", $"-quality {Quality}", Outside.Pnm(image)), jpeg =>
                FromRgb(Pipe("djpeg", "", jpeg))),
            Follow("ImageSharp", "#bf8700", original, image => new ImageSharpCodec().Encoder(image, Options)!().ToArray(), jpeg =>
            {
                using var image = Image.Load<Rgb24>(jpeg);
                return Photos.Copy(image, PixelFormat.Rgb24);
            }),
            Follow("jpegint --stable", "#1f6feb", original, image =>
                Jpeg.Encode(image.View, Options with { Stable = true }), jpeg => Jpeg.Decode(jpeg)),
        ];

        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Combine(folder, "generation-loss-chart.svg"), Chart(histories));
        File.WriteAllText(Path.Combine(folder, "generation-loss-strip.svg"), Strip(original, histories));
        Console.WriteLine($"| PSNR after | 1 save | 10 saves | {Saves} saves |\n|---|---|---|---|");
        Array.ForEach(histories, history =>
            Console.WriteLine($"| {history.Name} | {history.Psnr[0]:0.0} dB | {history.Psnr[9]:0.0} dB | {history.Psnr[^1]:0.0} dB |"));

        PixelImage FromRgb(byte[] ppm) => new(ppm[^original.Pixels.Length..], original.Width, original.Height, PixelFormat.Rgb24);
    }

    private static byte[] Pipe(string program, string arguments, byte[] input)
    {
        (int status, byte[] output) = Outside.Run(program, arguments, input);
        return status == 0 ? output : throw new IOException($"{program} ended with status {status}.");
    }

    private static long SquaredError(PixelImage a, PixelImage b)
    {
        long sum = 0;
        for (int i = 0; i < a.Pixels.Length; i++)
        {
            sum += (a.Pixels[i] - b.Pixels[i]) * (a.Pixels[i] - b.Pixels[i]);
        }

        return sum;
    }

    private static History Follow(
        string name, string color, PixelImage original, Func<PixelImage, byte[]> encode, Func<byte[], PixelImage> decode)
    {
        PixelImage image = original;
        double[] psnr = [.. Enumerable.Range(0, Saves).Select(_ => Pictures.Psnr(original.Pixels, (image = decode(encode(image))).Pixels))];
        return new History(name, color, psnr, image);
    }

    private static string Chart(History[] histories)
    {
        const int Left = 56, Top = 40, Width = 480, Height = 240;
        int low = 2 * (int)Math.Floor(histories.Min(history => history.Psnr.Min()) / 2),
            high = 2 * (int)Math.Ceiling(histories.Max(history => history.Psnr.Max()) / 2);
        static double X(int save) => Left + (Width * (save - 1.0) / (Saves - 1));
        double Y(double psnr) => Top + (Height * (high - psnr) / (high - low));
        List<string> parts =
            [$"""<text x="10" y="20" fill="#555">PSNR against the original, by the number of saves; quality {Quality}, 4:2:0</text>"""];
        for (int level = low; level <= high; level += 2)
        {
            parts.Add(
                $"""<path d="M{Left} {Y(level):0.0}h{Width}" stroke="#ddd"/><text x="{Left - 6}" y="{Y(level) + 4:0.0}" text-anchor="end">{level} dB</text>""");
        }

        parts.AddRange(((int[])[1, 20, 40, 60, 80, Saves])
            .Select(save => $"""<text x="{X(save):0.0}" y="{Top + Height + 18}" text-anchor="middle">{save}</text>"""));
        double lastLabel = 0;
        foreach (History history in histories.OrderByDescending(history => history.Psnr[^1]))
        {
            lastLabel = Math.Max(Y(history.Psnr[^1]) + 4, lastLabel + 14);
            parts.Add(
                $"""<polyline fill="none" stroke="{history.Color}" stroke-width="2" points="{string.Join(' ', history.Psnr.Select((psnr, i) => $"{X(i + 1):0.0},{Y(psnr):0.0}"))}"/>""");
            parts.Add($"""<text x="{Left + Width + 8}" y="{lastLabel:0.0}" fill="{history.Color}">{history.Name}</text>""");
        }

        return Svg.Page(Left + Width + 120, Top + Height + 30, parts);
    }

    /// <summary>Shows the window in which both of the others lose most.</summary>
    private static string Strip(PixelImage original, History[] histories)
    {
        const int Gap = 8, Pitch = (Across * Zoom) + Gap;
        (int left, int top) = (from y in Enumerable.Range(0, 1 + ((original.Height - Down) / 16))
                               from x in Enumerable.Range(0,
            1 + ((original.Width - Across) / 16))
                               select (16 * x, 16 * y))
            .MaxBy(at => histories.SkipLast(1).Min(history => Lost(history, at) - Lost(histories[^1], at)));
        List<string> parts = [];
        foreach ((int i, (string name, PixelImage image)) in histories.Select(history => ($"{history.Name}, {Saves} saves", history.Last))
            .Prepend(("original", original)).Index())
        {
            parts.Add(Svg.Enlarged(Window(image, (left, top)), Gap + (i * Pitch), Gap, Zoom));
            parts.Add($"""<text x="{Gap + (i * Pitch)}" y="{(Down * Zoom) + Gap + 16}">{name}</text>""");
        }

        return Svg.Page(Gap + ((histories.Length + 1) * Pitch), (Down * Zoom) + Gap + 26, parts);

        long Lost(History history, (int X, int Y) at) => SquaredError(Window(original, at), Window(history.Last, at));

        static PixelImage Window(PixelImage image, (int X, int Y) at) => Photos.Tile(image, Across, Down, at.X, at.Y);
    }

    private sealed record History(string Name, string Color, double[] Psnr, PixelImage Last);
}
