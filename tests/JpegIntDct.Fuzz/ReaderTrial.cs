using JpegIntDct.Cli;
using JpegIntDct.Cli.Tests;
using JpegIntDct.Testing;
using static JpegIntDct.Cli.Tests.ImageBuilders;

namespace JpegIntDct.Fuzz;

/// <summary>Puts a file through the tool's readers of other formats. Any file must give a picture or a refusal.</summary>
internal static class ReaderTrial
{
    private static readonly byte[] Noise = Pictures.Noise(256, 1, PixelFormat.Gray8).Pixels;
    private static readonly byte[] GrayProfile = IccProfiles.Create("Grey", null, IccProfiles.Power(2));

    public static byte[][] Specimens { get; } =
    [
        Bmp(5, 3, 8, 1, Noise[..32], [2, 1, 0, 3, 1, 2, 3, 0, 0, 0, 0, 2, 1, 1, 4, 7, 0, 1]),
        Bmp(3, -2, 16, 6, Longs(0xF00, 0xF0, 0xF, 0xF000), Noise[..16]),
        Bmp(2, 2, 64, 0, [.. new byte[20], .. Longs([.. Noise[..12].Select(value => (long)value << 9)])], Noise[..32], 108),
        BmpWithProfile(GrayProfile[..140]),
        Targa(9, 4, 8, 8, [0x82, 3, 0, 4], (3, 32, Noise[..12])),
        WithExtensionArea(Targa(2, 2, 16, 1, Noise[..8], height: 2), "Author", 4),
        Gif(3, [1, 2, 3, 4, 5, 6], true, [(byte)'!', 0xF9, .. Blocks([1, 0, 0, 2]), (byte)'!', 0xFF, .. Blocks([.. "XMP DataXMP"u8])], 2),
        Tiff(4, 2, [Noise[..16], Noise[..16]], new()
        {
            [258] = 8, [262] = 2, [274] = 6, [277] = 4, [278] = 1, [282] = (72, 1), [283] = (72, 1), [315] = "Artist", [338] = 1,
            [34665] = new Dictionary<int, object> { [42036] = "Lens", [40965] = new Dictionary<int, object> { [1] = "R98" } },
        }),
        Tiff(9, 9, [Pngs.Deflate(Noise)], new() { [258] = 8, [259] = 8, [262] = 1, [317] = 2, [322] = 16, [323] = 16 }, bigEndian: true),
        Tiff(8, 1, [[0, 0x5A]], new() { [259] = 32773, [262] = 3, [320] = (int[])[1, 2, 3, 4, 5, 600] }),
        Tiff(8, 8, [[0xFF, 0, 0x10, 0x01]], new() { [259] = 4, [262] = 0 }),
        Tiff(2, 1, [[0x80, 0x01, 0x40, 0xD0, 0x10]], new() { [258] = 8, [259] = 5, [262] = 1 }),
        Tiff(2, 2, [Noise[..6]], new() { [258] = 8, [262] = 6, [277] = 3 }),
        Tiff(1, 1, [Noise[..4], Noise[..4], Noise[..4]], new() { [258] = 32, [262] = 2, [277] = 3, [284] = 2, [339] = 3 }),
        Tiff(8, 8, [Jpeg.Encode(Pictures.Scene(8, 8).View, new() { OptimizeHuffman = true })],
            new() { [258] = 8, [259] = 7, [262] = 6, [277] = 3 }),
        Webp(1, 2, 3, ("EXIF", [.. "MM\0*"u8, 0, 0, 0, 8]), ("XMP ", [.. "<x/>"u8])),
        Pngs.Build(1, [1, 2], Pngs.GrayAlpha, 8, true, PngMetadata.ProfileChunk(GrayProfile), new("tEXt", "Author\0A"u8.ToArray())),
        Pngs.Build(1, [1, 2, 3], Pngs.Rgb, 16, false, new("gAMA", Noise.AsMemory(0, 4)), new("cHRM", Noise.AsMemory(0, 32)),
            new("cICP", (byte[])[9, 16, 0, 1]), new("tEXt", "Raw profile type iptc\0\niptc\n 2\n1c02\n"u8.ToArray())),
    ];

    public static bool Takes(ReadOnlySpan<byte> file) => ImageKinds.OfContent(file) is not (null or ImageKind.Jpeg or ImageKind.Pnm);

    /// <summary>Returns whether the file gave a picture.</summary>
    public static bool Run(byte[] file, Choices choices)
    {
        var options = new ImageReadOptions
        {
            Alpha = choices.OneIn(2) ? AlphaUse.Keep : choices.OneIn(2) ? AlphaUse.Flatten : AlphaUse.Ignore,
            Jpeg = new DecodeOptions { Limits = new JpegLimits { MaxPixels = 1 << 16, MaxMemory = 1 << 22, MaxMetadata = 1 << 20 } },
        };
        try
        {
            PixelImage image = SourceFile.Read(file, ImageKinds.OfContent(file)!.Value, options, _ => { });
            Trial.Require(image.Width * image.Height <= options.Jpeg.Limits.MaxPixels, "a reader keeps to the pixel limit");
            Trial.Require(options.Alpha == AlphaUse.Keep || !image.Format.HasAlpha(), "only a caller that keeps alpha gets it");
            _ = PngMetadata.ToChunks(image.Metadata, image.Format.Channels());
            return true;
        }
        catch (Exception refusal) when (refusal is ToolException or JpegException)
        {
            return false;
        }
    }

    /// <summary>A specimen with a few bytes changed, and perhaps cut short.</summary>
    public static byte[] Damaged(int seed)
    {
        var random = new Random(seed);
        byte[] file = [.. Specimens[seed % Specimens.Length]];
        for (int left = random.Next(1, 4); left > 0; left--)
        {
            int at = random.Next(random.Next(3) == 0 ? Math.Min(file.Length, 60) : file.Length);
            int flipped = file[at] ^ (1 << random.Next(8));
            file[at] = (byte)(random.Next(4) switch { 0 => random.Next(9), 1 => 255, 2 => flipped, _ => random.Next(256) });
        }

        return Trial.Input(random.Next(10) == 0 ? file[..random.Next(file.Length)] : file, random);
    }
}
