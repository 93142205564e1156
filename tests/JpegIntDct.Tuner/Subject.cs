using JpegIntDct.Plumbing;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing;

namespace JpegIntDct.Tuner;

/// <summary>An image to tune on.</summary>
internal sealed class Subject(string name, Func<Image<Rgb24>> load)
{
    private const string Diagram = "web/web07.png";

    public static string Corpus => Environment.GetEnvironmentVariable("JPEGINT_CORPUS") ?? "";

    public string Name => name;

    /// <summary>In memory that never moves.</summary>
    public PixelImage Pixels => field ??= Pin(load());

    public PixelReader Reader => field ??= new PixelReader(Pixels.View, isGray: false);

    /// <summary>The corpus's images on which no peer was recorded, so that none of those that are measured is tuned on.</summary>
    public static Subject[] All()
    {
        HashSet<string> measured = [.. File.ReadLines(Path.Combine(Corpus, "cases/peers.tsv")).Select(line => line.Split('\t')[0])];
        string[] In(string folder) =>
        [
            .. Directory.GetFiles(Path.Combine(Corpus, folder), "*.png").Order(StringComparer.Ordinal)
                .Where(path => !measured.Contains($"{folder}/{Path.GetFileName(path)}")),
        ];

        Subject Of(string path, string suffix = "", Action<IImageProcessingContext>? change = null) =>
            new(Path.GetFileNameWithoutExtension(path) + suffix, () => Image.Load<Rgb24>(path).Clone(change ?? (_ => { })));

        // The corpus has little coloured text and line art, so some is made from what there is.
        string diagram = Path.Combine(Corpus, Diagram), chart = Path.Combine(Corpus, "web/web41.png");
        const string Screenshot = "testimages/screenshot.png";
        return
        [
            .. In("web").Concat(In("photos")).Select(path => Of(path)),
            .. In("large").Select(path => Of(path, "-centre", image => image.Crop(new Rectangle(640, 380, 768, 512)))),
            .. In("large").Select(path => Of(path, "-corner", image => image.Crop(new Rectangle(0, 0, 512, 512)))),
            Of(Screenshot),
            Of(Screenshot, "-inverted", image => image.Invert().Hue(60)),
            Of(diagram, "-red", image =>
                image.Filter(new ColorMatrix { M11 = 0.15f, M22 = 0.9f, M33 = 0.8f, M44 = 1, M51 = 0.85f, M53 = 0.1f })),
            Of(chart, "-blue", image => image.Hue(150).Saturate(1.5f)),
            .. In("web").Skip(4).Take(5).Select((path, i) => Of(path, "-captioned", image => Caption(image, new Random(i)))),
        ];
    }

    /// <summary>Does a job for each subject, on all cores. Each gets its index, and random numbers of its own.</summary>
    public static T[] Each<T>(Subject[] subjects, Random random, Func<int, Random, T> job)
    {
        int[] seeds = [.. subjects.Select(_ => random.Next())];
        var results = new T[subjects.Length];
        Workers.For(subjects.Length, Environment.ProcessorCount, i => results[i] = job(i, new Random(seeds[i])));
        return results;
    }

    /// <inheritdoc cref="Each{T}(Subject[], Random, Func{int, Random, T})"/>
    public static T[] Each<T>(Subject[] subjects, Func<int, T> job) => Each(subjects, Random.Shared, (i, _) => job(i));

    /// <summary>The same picture with another hue, saturation and brightness, and perhaps on its side.</summary>
    public Subject Recolored(Random random)
    {
        (float hue, float saturation, float brightness) =
            (360 * random.NextSingle(), 1.6f * random.NextSingle(), 0.6f + (0.6f * random.NextSingle()));
        RotateMode turn = random.Next(2) == 0 ? RotateMode.None : RotateMode.Rotate90;
        return new(name, () => Image.LoadPixelData<Rgb24>(Pixels.Pixels, Pixels.Width, Pixels.Height)
            .Clone(image => image.Hue(hue).Saturate(saturation).Brightness(brightness).Rotate(turn))
            .Clone(image => _ = random.Next(2) == 0 ? Caption(image, random) : image));
    }

    public byte[] Encode(Tuning tuning, CompactEffort effort, int quality, ChromaSampling? sampling = null)
    {
        using var output = new OutputBuffer();
        var options = new EncodeOptions { Compact = effort, Quality = quality, GivenSampling = sampling };
        new CompactEncoder(tuning, Effort.Of(effort)).Encode(Pixels.View, output, options, CancellationToken.None);
        return output.Kept.ToArray();
    }

    /// <summary>Pastes in lettering and line art of strong colours, as posters and thumbnails have.</summary>
    private static IImageProcessingContext Caption(IImageProcessingContext image, Random random)
    {
        float Channel() => Math.Clamp((3 * random.NextSingle()) - 1, 0, 1);
        for (int count = 1 + random.Next(2); count > 0; count--)
        {
            float[] ink = [Channel(), Channel(), Channel()], paper = random.Next(3) == 0 ? [1, 1, 1] : [Channel(), Channel(), Channel()];
            (ink, paper) = random.Next(2) == 0 ? (ink, paper) : (paper, ink);
            var colors = new ColorMatrix { M11 = paper[0] - ink[0], M22 = paper[1] - ink[1], M33 = paper[2] - ink[2], M44 = 1 };
            (colors.M51, colors.M52, colors.M53) = (ink[0], ink[1], ink[2]);
            int side = random.Next(160, 512), height = random.Next(32, side / 2);
            using Image<Rgb24> art = Image.Load<Rgb24>(Path.Combine(Corpus, Diagram));
            art.Mutate(it => it.Resize(side, side).Crop(new Rectangle(0, random.Next(side - height), side, height)).Filter(colors));
            Size size = image.GetCurrentSize();
            image.DrawImage(art, new Point(random.Next(size.Width / 4), random.Next(size.Height * 3 / 4)), 1);
        }

        return image;
    }

    private static PixelImage Pin(Image<Rgb24> image)
    {
        byte[] pixels = GC.AllocateArray<byte>(3 * image.Width * image.Height, pinned: true);
        image.CopyPixelDataTo(pixels);
        return new PixelImage(pixels, image.Width, image.Height, PixelFormat.Rgb24);
    }
}
