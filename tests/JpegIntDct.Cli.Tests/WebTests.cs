using System.Drawing;

namespace JpegIntDct.Cli.Tests;

public class WebTests
{
    private static readonly DecodeOptions Converting = new() { ConvertToSrgb = true };

    /// <summary>Upright, it is 60×90.</summary>
    private static byte[] Portrait => Tagged(SampleProfiles.DisplayP3, JpegOrientation.Rotate90);

    [TestCase("--fit 30x30", 20, 30)]
    [TestCase("--fit 30x", 30, 45)]
    [TestCase("--fit x45", 30, 45)]
    [TestCase("--fit 30X20 --cover", 30, 20)]
    [TestCase("--fit 500x500", 60, 90)]
    public void BothCommandsFitTheUprightImage(string switches, int width, int height)
    {
        byte[] png = Run(Portrait, "decode - --no-orient").Output;

        PixelImage[] images =
        [
            Jpeg.Decode(Run(Portrait, $"encode - {switches}").Output),
            Jpeg.Decode(Run(png, $"encode - {switches}").Output),
            Jpeg.Decode(Run(Run(Portrait, $"decode - {switches}").Output, "encode -").Output),
        ];

        Assert.That(
            images.Select(image => (image.Width, image.Height, image.Metadata.Orientation)),
            Is.All.EqualTo((width, height, JpegOrientation.Normal)));
        Assert.That(images.Select(image => image.Metadata.IccProfile.ToArray()), Is.All.EqualTo(SampleProfiles.DisplayP3));
        Assert.That(images.Select(image => Pictures.Psnr(image.Pixels, images[0].Pixels)), Is.All.GreaterThan(33));
    }

    [Test]
    public void SrgbGivesTheLibrarysPixelsAndNoProfile()
    {
        byte[] jpeg = Tagged(SampleProfiles.DisplayP3), png = Run(jpeg, "decode -").Output;
        PixelImage expected = Jpeg.Decode(jpeg, Converting), small = Jpeg.Decode(jpeg, Converting with { Fit = new Size(9, 9) });

        Assert.That(Run(jpeg, "decode - --srgb --format ppm").Output, Is.EqualTo(Outside.Pnm(expected)));
        Assert.That(Run(jpeg, "decode - --srgb --fit 9x9 --format ppm").Output, Is.EqualTo(Outside.Pnm(small)));
        Assert.That(Run(jpeg, "decode - --srgb").Output.AsSpan().IndexOf("iCCP"u8), Is.Negative);
        Assert.That(Run(jpeg, "encode - --srgb").Output, Is.EqualTo(Jpeg.Encode(expected.View)));
        Assert.That(Run(png, "encode - --srgb --strip").Output, Is.EqualTo(Jpeg.Encode(expected.View)));
    }

    [Test]
    public void CmykTakesItsProfileUnaskedButNotInDjpeg()
    {
        byte[] jpeg = Tagged(SampleProfiles.Cmyk);
        PixelImage managed = Jpeg.Decode(jpeg, Converting), plain = Jpeg.Decode(jpeg, new DecodeOptions { Format = PixelFormat.Rgb24 });

        ToolRun decoded = Run(jpeg, "decode - --format ppm --strip");

        Assert.That(decoded.Output, Is.EqualTo(Outside.Pnm(managed)));
        Assert.That(decoded.Error, Does.Contain("with its colour profile"));
        Assert.That(
            Run(jpeg, "decode - --format pgm").Output,
            Is.EqualTo(Outside.Pnm(Jpeg.Decode(jpeg, Converting with { Format = PixelFormat.Gray8 }))));
        Assert.That(
            Run(jpeg, "encode - --compact fast").Output, Is.EqualTo(Jpeg.Encode(managed.View, new() { Compact = CompactEffort.Fast })));
        Assert.That(Jpeg.ReadInfo(Run(jpeg, "encode -").Output).PixelFormat, Is.EqualTo(PixelFormat.Cmyk32));
        Assert.That(Run(jpeg, "djpeg").Output, Is.EqualTo(Outside.Pnm(plain)));
    }

    [Test]
    public void CmykWithoutAProfileIsSaidToBeUnmanaged([Values("decode", "encode")] string verb) =>
        Assert.That(Run(Specimens.All["ycck"], $"{verb} - --srgb").Error, Does.Contain("without colour management"));

    [Test]
    public void ADamagedProfileIsAWarning([Values("decode", "encode")] string verb)
    {
        byte[] jpeg = Tagged(SampleProfiles.DisplayP3[..^20]);

        ToolRun run = ToolRun.Piping(jpeg, verb, "-", "--srgb");

        Assert.That(run.Exit, Is.EqualTo(2));
        Assert.That(run.Error, Does.Contain("profile was not applied"));
        Assert.That(run.Output, Is.EqualTo(ToolRun.Piping(jpeg, verb, "-").Output));
        ToolRun.Piping(jpeg, verb, "-", "--srgb", "--strict").Failed("profile was not applied");
    }

    [TestCase("--fit 400", "not a box")]
    [TestCase("--fit 0x5", "not a box")]
    [TestCase("--fit x", "not a box")]
    [TestCase("--cover", "--cover needs --fit")]
    [TestCase("--cover --fit 9x", "both a width and a height")]
    [TestCase("--fit 9x9 --scale 1/2", "--scale cannot go with --fit")]
    public void BadSwitchesAreRefused(string switches, string reason) =>
        ToolRun.Piping(Portrait, $"decode - {switches}".Split(' ')).Failed(reason);

    private static ToolRun Run(byte[] input, string line) => ToolRun.Piping(input, line.Split(' ')).Succeeded();

    private static byte[] Tagged(byte[] profile, JpegOrientation orientation = JpegOrientation.Normal) => Specimens.Make(
        new EncodeOptions { Metadata = JpegMetadata.Empty.WithOrientation(orientation).WithIccProfile(profile) },
        SampleProfiles.FormatOf(profile), 90, 60);
}
