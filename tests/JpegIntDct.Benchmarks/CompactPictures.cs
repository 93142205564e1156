namespace JpegIntDct.Benchmarks;

/// <summary>Draws the chart and the crops of docs/compact.md.</summary>
internal static class CompactPictures
{
    private const string Yardstick = "jpegli";

    private static readonly int[] Levels = [50, 65, 78, 88, 94];
    private static readonly string[] Metrics = ["SSIMULACRA 2", "Butteraugli", "PSNR"];
    private static readonly (string Name, string Color)[] Encoders =
        [("cjpeg", "#9aa4af"), ("mozjpeg", "#d29922"), (Yardstick, "#24292f"), ("fast", "#79c0ff"), ("normal", "#1f6feb"),
            ("best", "#8250df")];

    /// <summary>Takes files of recorded points, whose lines hold an image, an encoder, a quality, bytes, and the three scores.</summary>
    public static string Chart(IEnumerable<string> paths)
    {
        const int Left = 44, Top = 50, Width = 230, Height = 300, Pitch = 280;
        const double Least = 0.7, Most = 1.5;
        ILookup<(string Image, string Encoder), double[]> points = paths.SelectMany(File.ReadLines).Where(line => line[0] != '#')
            .Select(line => line.Split('\t')).ToLookup(row => (row[0], row[1]), row => row[2..].Select(double.Parse).ToArray());
        string[] images = [.. points.Select(group => group.Key.Image).Distinct()];
        static double Y(double ratio) => Top + (Height * (Most - Math.Min(ratio, Most)) / (Most - Least));
        List<string> parts =
            [.. Encoders.Select((encoder, i) => $"""<text x="{Left + (80 * i)}" y="18" fill="{encoder.Color}">━ {encoder.Name}</text>""")];
        for (int metric = 0; metric < Metrics.Length; metric++)
        {
            int left = Left + (metric * Pitch);
            double X(int level) => left + (Width * level / (Levels.Length - 1.0));
            parts.Add($"""<text x="{left}" y="{Top - 10}" font-weight="bold">Size over jpegli's at equal {Metrics[metric]}</text>""");
            parts.AddRange(Enumerable.Range(7, 9).Select(tenths =>
                $"""<path d="M{left} {Y(tenths / 10.0):0.0}h{Width}" stroke="#e5e8eb"/>"""
                + $"""<text x="{left - 26}" y="{Y(tenths / 10.0) + 4:0.0}">{tenths / 10.0:0.0}</text>"""));
            parts.AddRange(Levels.Select((quality, i) => $"""<text x="{X(i) - 7:0.0}" y="{Top + Height + 16}">{quality}</text>"""));
            parts.Add($"""<text x="{left + 70}" y="{Top + Height + 32}" fill="#555">jpegli's quality</text>""");
            foreach ((string name, string color) in Encoders)
            {
                double Ratio(int quality) => Math.Exp(images.Average(image =>
                {
                    double merit = Merit(points[(image, Yardstick)].First(point => point[0] == quality), metric);
                    return LogSize(points[(image, name)], metric, merit) - LogSize(points[(image, Yardstick)], metric, merit);
                }) ?? 0);
                string line = string.Join(' ', Levels.Select((quality, i) => $"{X(i):0.0},{Y(Ratio(quality)):0.0}"));
                parts.Add($"""<polyline points="{line}" fill="none" stroke="{color}" stroke-width="2"/>""");
            }
        }

        return Svg.Page(Left + (3 * Pitch) - 30, Top + Height + 42, parts);
    }

    /// <summary>Sky, skin, red edges and text, from files of one size for each.</summary>
    public static string Crops()
    {
        const int Across = 72, Down = 48, Zoom = 3, Gap = 6, Pitch = (Across * Zoom) + Gap, RowPitch = (Down * Zoom) + 28;
        (string Path, int Left, int Top)[] windows =
        [
            (Path.Combine(Photos.Corpus, "photos/kodak21.png"), 270, 60),
            (Path.Combine(Photos.Corpus, "photos/kodak15.png"), 440, 215),
            (Path.Combine(Photos.Corpus, "photos/kodak23.png"), 440, 165),
            (Repository.PathOf("testimages/screenshot.png"), 8, 16),
        ];
        List<string> parts = [];
        foreach ((int row, (string path, int left, int top)) in windows.Index())
        {
            PixelImage original = Photos.Load(path);
            int budget = Jpeg.Encode(original.View, new EncodeOptions { Quality = 60, Progressive = true }).Length;
            (string, PixelImage) Shown(string name, EncodeOptions options)
            {
                byte[] file = Jpeg.Encode(original.View, options);
                return ($"{name}, {file.Length / 1000.0:0.0} kB", Jpeg.Decode(file));
            }

            (string Label, PixelImage Image)[] columns =
            [
                ("original", original),
                Shown("cjpeg -progressive", new() { Quality = 60, Progressive = true }),
                Shown("normal", new() { Compact = CompactEffort.Normal, MaxBytes = budget }),
                Shown("best", new() { Compact = CompactEffort.Best, MaxBytes = budget }),
            ];
            foreach ((int i, (string label, PixelImage image)) in columns.Index())
            {
                parts.Add(Svg.Enlarged(Photos.Tile(image, Across, Down, left, top), Gap + (i * Pitch), Gap + (row * RowPitch), Zoom));
                parts.Add($"""<text x="{Gap + (i * Pitch)}" y="{Gap + (row * RowPitch) + (Down * Zoom) + 15}">{label}</text>""");
            }
        }

        return Svg.Page(Gap + (4 * Pitch), Gap + (windows.Length * RowPitch), parts);
    }

    /// <summary>A score on a scale against which the logarithm of size is nearly straight.</summary>
    private static double Merit(double[] point, int metric) =>
        metric switch { 0 => -Math.Log(100 - point[2]), 1 => -Math.Log(point[3]), _ => point[4] };

    /// <summary>Null if no file is that good, which leaves the image out of that mean.</summary>
    private static double? LogSize(IEnumerable<double[]> points, int metric, double merit)
    {
        double[][] bySize = [.. points.OrderBy(point => point[1])];
        int above = Array.FindIndex(bySize, point => Merit(point, metric) >= merit);
        if (above <= 0)
        {
            return above < 0 ? null : Math.Log(bySize[0][1]);
        }

        (double[] low, double[] high) = (bySize[above - 1], bySize[above]);
        return double.Lerp(Math.Log(low[1]), Math.Log(high[1]), (merit - Merit(low, metric)) / (Merit(high, metric) - Merit(low, metric)));
    }
}
