using SixLabors.ImageSharp.PixelFormats;

namespace JpegIntDct.Benchmarks;

/// <summary>Some images, and the kind of file that they are encoded to and decoded from.</summary>
internal sealed record Workload(string Name, EncodeOptions Options, Func<PixelImage[]> Images)
{
    private static readonly EncodeOptions Usual = new() { Quality = 85 };

    /// <summary>Those that every peer runs.</summary>
    public static Workload[] Headline { get; } =
    [
        new("4:2:0, quality 85", Usual, () => Photos.Large),
        new("4:4:4, quality 95", new() { Quality = 95, Sampling = ChromaSampling.Yuv444 }, () => Photos.Large),
        new("progressive 4:2:0, quality 85", Usual with { Progressive = true }, () => Photos.Large),
    ];

    /// <summary>Each differs from the first headline workload in one way.</summary>
    public static Workload[] Variations { get; } =
    [
        new("Bgra32", Usual, () => Photos.As<Bgra32>(PixelFormat.Bgra32)),
        new("grey", Usual, () => Photos.As<L8>(PixelFormat.Gray8)),
        new("optimized tables", Usual with { OptimizeHuffman = true }, () => Photos.Large),
        new("a restart every 4 MCUs", Usual with { RestartInterval = 4 }, () => Photos.Large),
        new("64×64", Usual, () => Photos.Squares(64, 64)),
        new("64×64, optimized tables", Usual with { OptimizeHuffman = true }, () => Photos.Squares(64, 64)),
        new("64×64, progressive", Usual with { Progressive = true }, () => Photos.Squares(64, 64)),
        new("256×256", Usual, () => Photos.Squares(256, 8)),
        new("27 megapixels", Usual, Tenfold),
        new("27 megapixels, progressive", Usual with { Progressive = true }, Tenfold),
    ];

    /// <summary>The codec's job for each image, or null if it cannot do the work. The files to decode are libjpeg-turbo's.</summary>
    public Job[]? Jobs(Codec codec, PixelImage[] images, bool encodes)
    {
        Job?[] jobs = [.. images.Select(
            image => encodes ? codec.Encoder(image, Options) : codec.Decoder(Codec.Turbo.Encoder(image, Options)!().ToArray(), image))];
        return jobs.Contains(null) ? null : [.. jobs.OfType<Job>()];
    }

    public override string ToString() => Name;

    private static PixelImage[] Tenfold() => [.. Photos.Large.Select(photo => Photos.Tile(photo, 3 * photo.Width, 10 * photo.Height / 3))];
}
