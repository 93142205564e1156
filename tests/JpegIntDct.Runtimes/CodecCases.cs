using System.Drawing;
using static JpegIntDct.Runtimes.Hashes;

namespace JpegIntDct.Runtimes;

/// <summary>Every process, format, sampling, scale and transform, both ways.</summary>
internal static class CodecCases
{
    private static readonly PixelImage Small = Scenes.Make(139, 45);

    private static readonly (string Name, EncodeOptions Options)[] Processes =
    [
        ("baseline", new()),
        ("quality 100", new() { Quality = 100 }),
        ("quality 3", new() { Quality = 3 }),
        ("optimized", new() { OptimizeHuffman = true, RestartInterval = 5 }),
        ("progressive", new() { Progressive = true, Quality = 95 }),
        ("arithmetic", new() { Arithmetic = true }),
        ("arithmetic progressive", new() { Arithmetic = true, Progressive = true }),
        ("12-bit", new() { Precision = 12 }),
        ("predictive", new() { Predictor = 4 }),
        ("smoothed", new() { Smoothing = 30 }),
        ("RGB", new() { ColorSpace = JpegColorSpace.Rgb }),
        ("grey", new() { ColorSpace = JpegColorSpace.Gray }),
        ("halved in the DCT", new() { Downsampling = Downsampling.InsideDct }),
    ];

    public static void Print()
    {
        PrintProcesses();
        PrintLayouts();
        PrintTransforms();
        PrintThreadsAndStreams();
    }

    private static void PrintProcesses()
    {
        foreach ((string name, EncodeOptions options) in Processes)
        {
            byte[] file = RoundTrip(name, Small, options);
            Hashes.Print($"{name}, cut short", Jpeg.Decode(file.AsSpan(0, file.Length * 2 / 3)));
            for (uint seed = 0; seed < 12; seed++)
            {
                Try(name, () => Hashes.Print($"{name}, damage {seed}", Jpeg.Decode(Scenes.Damage(file, seed))));
            }
        }
    }

    private static void PrintLayouts()
    {
        for (var format = PixelFormat.Gray8; format <= PixelFormat.TwoChannel32; format++)
        {
            RoundTrip($"{format}", Scenes.Make(83, 21, format), new(), new() { Format = format });
        }

        PixelImage ink = Scenes.Make(83, 21, PixelFormat.Cmyk32);
        RoundTrip("YCCK", ink, new() { ColorSpace = JpegColorSpace.Ycck });
        RoundTrip("YCCK inverted", ink, new() { ColorSpace = JpegColorSpace.Ycck }, new() { InvertCmyk = true });
        for (var sampling = ChromaSampling.Yuv444; sampling <= ChromaSampling.Yuv411; sampling++)
        {
            byte[] file = RoundTrip($"{sampling}", Small, new() { Sampling = sampling });
            RoundTrip($"{sampling} in the DCT", Small, new() { Sampling = sampling, Downsampling = Downsampling.InsideDct });
            Hashes.Print($"{sampling} plain", Jpeg.Decode(file, new() { Upsampling = Upsampling.Plain }));
            Hashes.Print($"{sampling} region", Jpeg.Decode(file, new() { Region = new Rectangle(21, 9, 70, 30) }));
            Hashes.Print($"{sampling} planes", Jpeg.EncodePlanes(Jpeg.DecodePlanes(file)));
            for (int eighths = 1; eighths <= 16; eighths++)
            {
                var scaled = new DecodeOptions { ScaleEighths = eighths };
                Hashes.Print($"{sampling} {eighths}/8", Jpeg.Decode(file, scaled));
                Hashes.Print($"{sampling} {eighths}/8 in the DCT", Jpeg.Decode(file, scaled with { Upsampling = Upsampling.InsideDct }));
            }
        }
    }

    private static void PrintTransforms()
    {
        // Coefficients that no picture has, so that products wrap and saturate.
        JpegCoefficients wild = Jpeg.ToCoefficients(Small.View, new() { Quality = 1 });
        uint seed = 1;
        foreach (ref short value in wild.Planes[0].Row(0))
        {
            value = (short)(Scenes.Next(ref seed, 2047) - 1023);
        }

        foreach (Dct dct in Dct.BuiltIn)
        {
            var decoding = new DecodeOptions { Dct = dct };
            RoundTrip($"{dct}", Small, new() { Dct = dct, Quality = 98 }, decoding);
            RoundTrip($"{dct} 12-bit", Scenes.Make(24, 24), new() { Dct = dct, Precision = 12 }, decoding);
            Hashes.Print($"{dct} wild", Jpeg.Decode(wild, decoding));
        }

        for (int eighths = 1; eighths <= 16; eighths++)
        {
            Hashes.Print($"wild {eighths}/8", Jpeg.Decode(wild, new() { ScaleEighths = eighths }));
        }
    }

    /// <summary>The picture is large enough to be decoded in lanes, and shared among threads.</summary>
    private static void PrintThreadsAndStreams()
    {
        PixelImage large = Scenes.Make(1000, 700);
        foreach ((string name, EncodeOptions options) in Processes.Take(5))
        {
            RoundTrip($"large {name}", large, options with { Threads = 2 }, new() { Threads = 2 });
        }

        using var stream = new MemoryStream();
        Jpeg.EncodeAsync(large, stream).Wait();
        stream.Position = 0;
        Hashes.Print("async", Jpeg.DecodeAsync(stream).Result);

        stream.Position = 0;
        using var copy = new MemoryStream();
        using var reader = JpegReader.Open(stream);
        using var writer = new JpegWriter(copy, reader.Width, reader.Height, reader.Format);
        byte[] rows = new byte[7 * large.Stride];
        while (reader.ReadRows(rows) is > 0 and int count)
        {
            writer.WriteRows(rows.AsSpan(0, count * large.Stride));
        }

        writer.Finish();
        Hashes.Print("row by row", copy.ToArray());
    }
}
