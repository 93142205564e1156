using BitMiracle.LibJpeg;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace JpegIntDct.Cli.Tests;

public class LosslessTests
{
    private static readonly string Landscape = Repository.PathOf("testimages/landscape.png");

    [Test]
    public void APngComesBack([Values("screenshot", "grey", "alpha", "16-bit")] string name, [Values("residual", "lifting")] string way)
    {
        using var scratch = new Scratch();
        string original = Repository.PathOf($"testimages/{name}.png");
        ToolRun.Of("encode", "--lossless", way, original, "-o", scratch["a.jpg"]).Succeeded();
        ToolRun.Of("decode", scratch["a.jpg"], "-o", scratch["a.png"]).Succeeded();
        Assert.That(Samples(scratch["a.png"]), Is.EqualTo(Samples(original)));
        Assert.That(ToolRun.Of("info", scratch["a.jpg"], "--json").Succeeded().Text, Does.Contain($"\"lossless\": \"{way}\""));
    }

    [TestCase("P5\n2 1\n65535\n", "pgm")]
    [TestCase("P5\n2 1\n4095\n", "pgm")]
    [TestCase("P5\n2 2\n255\n", "pnm")]
    public void APnmComesBackByteForByte(string header, string extension)
    {
        using var scratch = new Scratch();
        byte[] original = [.. System.Text.Encoding.ASCII.GetBytes(header), 1, 2, 15, 201];

        // The option stands before a file's name, which it must not take for its value.
        ToolRun.Of("encode", "--lossless", scratch.Write("a.pgm", original), "-o", scratch["a.jpg"]).Succeeded();
        ToolRun.Of("decode", scratch["a.jpg"], "-o", scratch[$"b.{extension}"]).Succeeded();
        Assert.That(scratch.Read($"b.{extension}"), Is.EqualTo(original));
    }

    [Test]
    public void APngKeepsItsOrientationAndOtherFormatsAreTurned()
    {
        using var scratch = new Scratch();
        var options = new EncodeOptions
        {
            Lossless = LosslessMode.Residual,
            Metadata = JpegMetadata.Empty.WithExif(Tagged.Exif(orientation: 6)),
        };
        scratch.Write("a.jpg", Jpeg.Encode(Pictures.Noise(5, 3).View, options));
        ToolRun.Of("decode", scratch["a.jpg"], "-o", scratch["a.png"]).Succeeded();
        ToolRun.Of("encode", scratch["a.png"], "-o", scratch["b.jpg"], "--lossless").Succeeded();
        PixelImage again = Jpeg.Decode(scratch.Read("b.jpg"));
        Assert.That(again.Pixels, Is.EqualTo(Pictures.Noise(5, 3).Pixels));
        Assert.That((int)again.Metadata.Orientation, Is.EqualTo(6));
        ToolRun.Of("decode", scratch["a.jpg"], "-o", scratch["a.bmp"]).Succeeded();
        Assert.That(Pictures.Load(scratch["a.bmp"]).Width, Is.EqualTo(3));
    }

    [TestCase("--lossless --grayscale", "--grayscale cannot go with --lossless")]
    [TestCase("--lossless lifting --quality 90", "--quality cannot go with --lossless lifting")]
    [TestCase("--lossless=zip", "'zip' is not residual, lifting, xt or xt-lifting")]
    public void OptionsThatContradictItAreRefused(string options, string reason) =>
        ToolRun.Of(["encode", Landscape, "-o", "-", .. options.Split(' ')]).Failed(reason);

    [TestCase("residual", 30)]
    [TestCase("lifting", 50)]
    public void OtherDecodersShowTheBase(string way, double leastPsnr)
    {
        using var scratch = new Scratch();
        string file = Encode(scratch, way);
        byte[] original = Pictures.Load(Landscape).Pixels, shown = ToolRun.Of("djpeg", file).Succeeded().Output;
        using var bitMiracle = new JpegImage(new MemoryStream(File.ReadAllBytes(file)));
        byte[] rows = [.. Enumerable.Range(0, bitMiracle.Height).SelectMany(y => bitMiracle.GetRow(y).ToBytes())];
        foreach (byte[] pixels in (byte[][])[shown[^original.Length..], Pictures.Load(file).Pixels, rows])
        {
            Assert.That(Pictures.Psnr(pixels, original), Is.InRange(leastPsnr, 70));
        }

        Assert.That(ToolRun.OfLibjpeg("djpeg", file).Succeeded().Output.SequenceEqual(shown));
    }

    [Test]
    public void LibjpegTranscodesWithoutLossAndItsEditsAreNoticed([Values("residual", "lifting")] string way)
    {
        using var scratch = new Scratch();
        string file = Encode(scratch, way);
        scratch.Write("same.jpg", ToolRun.OfLibjpeg("jpegtran", "-copy", "all", "-progressive", file).Output);
        ToolRun.Of("decode", "--strict", scratch["same.jpg"], "-o", scratch["same.png"]).Succeeded();
        Assert.That(Samples(scratch["same.png"]), Is.EqualTo(Samples(Landscape)));

        scratch.Write("turned.jpg", ToolRun.OfLibjpeg("jpegtran", "-copy", "all", "-rotate", "180", file).Output);
        ToolRun run = ToolRun.Of("decode", scratch["turned.jpg"], "-o", scratch["turned.png"]);
        Assert.That((run.Exit, run.Error.Contains("exact pixels cannot be restored")), Is.EqualTo((2, true)));
        ToolRun.Of("decode", "--strict", scratch["turned.jpg"], "-o", scratch["strict.png"]).Failed("exact pixels cannot be restored");
        Assert.That(scratch.Names, Does.Contain("turned.png").And.Not.Contain("strict.png"));
    }

    [Test]
    public void OurOwnCropDropsTheSegments([Values("residual", "lifting")] string way)
    {
        using var scratch = new Scratch();
        string file = Encode(scratch, way);
        Assert.That(Jpeg.Decode(ToolRun.Of("jpegtran", "-copy", "all", "-progressive", file).Succeeded().Output).IsExact);
        ToolRun run = ToolRun.Of("jpegtran", "-copy", "all", "-crop", "64x64+0+0", file);
        Assert.That(run.Exit, Is.EqualTo(2));
        Assert.That(Jpeg.ReadInfo(run.Output).Metadata.Segments.Any(segment => segment.Data.Span.StartsWith("JpegIntDct\0R"u8)), Is.False);
    }

    private static string Encode(Scratch scratch, string way)
    {
        ToolRun.Of("encode", Landscape, "-o", scratch["a.jpg"], "--lossless", way).Succeeded();
        return scratch["a.jpg"];
    }

    private static string Samples(string path)
    {
        using var image = Image.Load<Rgba64>(path);
        byte[] samples = new byte[8 * image.Width * image.Height];
        image.CopyPixelDataTo(samples);
        return $"{image.Size()}, {Image.Identify(path).PixelType.BitsPerPixel} bits, {Pictures.Hash(samples)}";
    }
}
