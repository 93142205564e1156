using System.Drawing;
using CsCheck;
using JpegIntDct.Compatibility;

namespace JpegIntDct.Tests;

public class DecodeOptionTests
{
    private static readonly Gen<JpegComponent[]> Samplings = Gen.OneOf(
        (1, 1, 1, 1), (2, 1, 1, 1), (2, 2, 1, 1), (1, 2, 1, 1), (4, 1, 1, 1), (4, 2, 1, 1), (2, 2, 2, 1), (3, 1, 1, 1), (1, 1, 2, 2))
        .Select(factors =>
            (JpegComponent[])[new(1, factors.Item1, factors.Item2, 0), new(2, factors.Item3, factors.Item4, 1), new(3, 1, 1, 1)]);

    private static readonly Gen<(byte[] Jpeg, int Eighths, Random Random)> Scaled = Gen.Select(
        Gen.Int[1, 100], Gen.Int[1, 80], Samplings, Gen.Int[1, 22], Gen.Int)
        .Select((width, height, components, eighths, seed) => (
            Specimens.Make(new EncodeOptions { Components = components, Progressive = seed % 3 == 0 }, PixelFormat.Rgb24, width, height),
            eighths > 16 ? 8 : eighths, new Random(seed)));

    [Test]
    public void ScalingAndCroppingGiveDjpegsPixels() => Seeded.Holds(Scaled, test =>
    {
        var options = new DecodeOptions { ScaleEighths = test.Eighths };
        PixelImage whole = Jpeg.Decode(test.Jpeg, options);

        // Version 2 of libjpeg-turbo misplaces the right edge of a reduced crop with 4×2 sampling.
        bool crops = Jpeg.ReadInfo(test.Jpeg).Components[0] is not { HorizontalSampling: 4, VerticalSampling: 2 }
            && test.Random.Next(3) > 0;
        Rectangle crop = crops ? Inside(whole, test.Random) : new(0, 0, whole.Width, whole.Height);

        byte[] expected =
            Outside.Run("djpeg", $"-scale {test.Eighths}/8 -crop {crop.Width}x{crop.Height}+{crop.X}+{crop.Y}", test.Jpeg).Output;

        using JpegReader reader = LibjpegSeam.OpenLikeDjpeg(new MemoryStream(test.Jpeg), options with { Region = crop });
        var cropped = new PixelImage(new byte[3 * reader.Width * reader.Height], reader.Width, reader.Height, reader.Format);
        reader.ReadRows(cropped.Pixels);

        Assert.That(Pictures.Hash(Outside.Pnm(cropped)), Is.EqualTo(Pictures.Hash(expected)), $"{crop}");
    }, 100);

    [Test]
    public void ARegionIsACropOfTheWhole() => Seeded.Holds(
        Gen.Select(Scaled, Gen.Enum<Upsampling>(),
            Gen.OneOf([.. Specimens.All.Keys.Where(kind => !kind.StartsWith("large", StringComparison.Ordinal))])), test =>
    {
        ((byte[] jpeg, int eighths, Random random), Upsampling upsampling, string kind) = test;
        jpeg = random.Next(3) == 0 ? Specimens.All[kind] : random.Next(3) == 0 ? jpeg[..^3] : jpeg;
        var options = new DecodeOptions { ScaleEighths = eighths, Upsampling = upsampling };
        PixelImage whole = Jpeg.Decode(jpeg, options);
        Rectangle region = Inside(whole, random);
        int size = whole.Format.BytesPerPixel();

        PixelImage part = Jpeg.Decode(jpeg, options with { Region = region });

        Assert.That(
            part.Pixels.SequenceEqual(Enumerable.Range(region.Y, region.Height)
                .SelectMany(y => whole.View.Row(y).Slice(region.X * size, region.Width * size).ToArray())));
    }, 600);

    /// <summary>Since version 2, libjpeg-turbo has changed only how subsampled and very narrow files are smoothed.</summary>
    [Test]
    public void SmoothingGivesDjpegsPixels() => Seeded.Holds(
        Gen.Select(Gen.Int[40, 120], Gen.Int[40, 90], Gen.Bool, Gen.Double[0, 1], Gen.OneOf(0, 0, 3)), test =>
    {
        (int width, int height, bool isGray, double share, int restart) = test;
        var options = new EncodeOptions { Progressive = true, Sampling = ChromaSampling.Yuv444, RestartInterval = restart };
        List<byte[]> parts = Parts.Of(Specimens.Make(options, isGray ? PixelFormat.Gray8 : PixelFormat.Rgb24, width, height));
        int last = parts.FindIndex((int)(share * share * (parts.Count - 2)), part => Parts.MarkerOf(part) == Parts.Data);
        byte[] cut = [.. Parts.Join(parts[..last]), .. parts[last][..(parts[last].Length * (1 + (width % 3)) / 3)]];

        Assert.That(Pictures.Hash(Outside.Pnm(Jpeg.Decode(cut))), Is.EqualTo(Pictures.Hash(Outside.Run("djpeg", "", cut).Output)));
    }, 60);

    /// <summary>The hashes are of libjpeg-turbo 3.2.1's pixels.</summary>
    [TestCase(45, 38, 2, 1, "a5ef3e7071d91265259d7a6d26f68047")]
    [TestCase(45, 38, 2, 3, "4c256e5967d7292e704f3648512ca5f4")]
    [TestCase(20, 20, 2, 1, "bd4bdb51093a7fc0177ad9101c7b0953")]
    [TestCase(20, 20, 2, 3, "0de4f8dde8bf91a86a517be7146ca2ca")]
    [TestCase(13, 70, 2, 1, "b4c3af5fcb400c443bff593e59cdfa0d")]
    [TestCase(13, 70, 2, 3, "1d824f7bd54987478ffeb639e89ab58d")]
    [TestCase(50, 41, 4, 1, "d66e401afe34232e8171e5a402c49dc7")]
    [TestCase(50, 41, 4, 3, "f9ee2c28953c25c76e9e386c964bd9c6")]
    [TestCase(33, 52, 3, 1, "95817f3cda91cebecc69490e5efe51a5")]
    [TestCase(33, 52, 3, 3, "d3132e78feb808695c4a93c5c2247b22")]
    public void SubsampledFilesAreSmoothedAsInVersion3(int width, int height, int down, int wholeScans, string hash)
    {
        var options = new EncodeOptions { Progressive = true, Components = [new(1, 2, down, 0), new(2, 1, 1, 1), new(3, 1, 1, 1)] };
        List<byte[]> parts = Parts.Of(Specimens.Make(options, PixelFormat.Rgb24, width, height));
        int last = Enumerable.Range(0, parts.Count).Where(i => Parts.MarkerOf(parts[i]) == Parts.Data).ElementAt(wholeScans);

        Assert.That(Pictures.Hash(Jpeg.Decode([.. Parts.Join(parts[..last]), .. parts[last][..(parts[last].Length / 2)]]).Pixels),
            Is.EqualTo(hash));
    }

    [Test]
    public void SmoothingBringsAnIncompleteFileCloserToTheOriginal([Values] ChromaSampling sampling)
    {
        PixelImage image = Pictures.Load(Repository.PathOf("testimages/landscape.png"));
        byte[] jpeg = Jpeg.Encode(image.View, new EncodeOptions { Sampling = sampling, Scans = [new([0, 1, 2], 0, 0)] });

        double smooth = Pictures.Psnr(image.Pixels, Jpeg.Decode(jpeg).Pixels);

        Assert.That(smooth,
            Is.GreaterThan(0.3 + Pictures.Psnr(image.Pixels, Jpeg.Decode(jpeg, new DecodeOptions { BlockSmoothing = false }).Pixels)));
    }

    [Test]
    public void AnAbbreviatedImageAndItsTablesMakeTheWholeFile([Values(0, 1, 2, 3)] int coding)
    {
        var options = new EncodeOptions
        {
            Quality = 40,
            OptimizeHuffman = coding == 1,
            Progressive = coding == 2,
            Arithmetic = coding == 3,
        };
        byte[] tables = Jpeg.EncodeTables(options), image = Specimens.Make(options with { OmitTables = true });
        PixelImage expected = Jpeg.Decode(Specimens.Make(options));

        Assert.That(
            Parts.Of(image).Select(part => Parts.MarkerOf(part)), coding == 0 ? Has.None.AnyOf(0xDB, 0xC4) : Has.None.EqualTo(0xDB));
        Ways.AllGive(image, expected, [], new DecodeOptions { Tables = tables });
        Ways.AllGive([.. tables, .. image], expected, []);
        Assert.That(() => Jpeg.Decode(image), Throws.TypeOf<InvalidJpegException>().With.Message.Contains("quantization table 0"));
        Assert.That(() => Jpeg.Decode(image, new DecodeOptions { Tables = tables.AsMemory(1) }),
            Throws.TypeOf<InvalidJpegException>().With.Message.Contains("separate tables"));
        Assert.That(Outside.Run("djpeg", "", [.. tables[..^2], .. image[2..]]).Output, Is.EqualTo(Outside.Pnm(expected)));
    }

    [TestCase(JpegColorSpace.Rgb, PixelFormat.Rgb24)]
    [TestCase(JpegColorSpace.Ycck, PixelFormat.Cmyk32)]
    public void TheColourSpaceCanBeGivenWhereTheFileLacksIt(JpegColorSpace space, PixelFormat format)
    {
        JpegComponent[] components = [.. Enumerable.Range(1, format.Channels()).Select(id => new JpegComponent(id, 1, 1, 0))];
        byte[] marked = Specimens.Make(new EncodeOptions { ColorSpace = space, Components = components }, format),
            bare = Parts.Replace(marked, 0xEE, _ => []);

        Assert.That(Jpeg.Decode(bare).Pixels, Is.Not.EqualTo(Jpeg.Decode(marked).Pixels));
        Ways.AllGive(bare, Jpeg.Decode(marked), [], new DecodeOptions { ColorSpace = space });
        Assert.That(
            () => Jpeg.Decode(bare, new DecodeOptions { ColorSpace = JpegColorSpace.Gray }), Throws.TypeOf<UnsupportedJpegException>());
    }

    [Test]
    public void InkCanBeInverted([Values("ycck", "cmyk progressive")] string kind) => Assert.That(
        Jpeg.Decode(Specimens.All[kind], new DecodeOptions { InvertCmyk = true }).Pixels,
        Is.EqualTo(Jpeg.Decode(Specimens.All[kind]).Pixels.Select(sample => 255 - sample)));

    private static Rectangle Inside(PixelImage image, Random random)
    {
        int x = random.Next(image.Width), y = random.Next(image.Height);
        return new Rectangle(x, y, 1 + random.Next(image.Width - x), 1 + random.Next(image.Height - y));
    }
}
