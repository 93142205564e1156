using SixLabors.ImageSharp;

namespace JpegIntDct.Cli.Tests;

public class EncodeDecodeTests
{
    private static readonly PixelImage Scene = Pictures.Scene(37, 21);

    private static readonly JpegMetadata Camera = JpegMetadata.Empty.WithExif(Tagged.Exif(6)).WithIccProfile(Inputs.Profile("RGB "))
        .WithXmp(Tagged.Xmp()).WithComments("Zoë").WithDensity(new JpegDensity(300, 300));

    private static byte[] Photo => Jpeg.Encode(Scene.View, new EncodeOptions { Metadata = Camera });

    [Test]
    public void EncodeGivesTheLibrarysBytes()
    {
        var options = new EncodeOptions { Quality = 90, Sampling = ChromaSampling.Yuv422, Progressive = true };
        ToolRun run = ToolRun.Piping(Inputs.Pnm(Scene), "encode", "-", "-q", "90", "--sampling", "4:2:2", "--progressive").Succeeded();

        Assert.That(run.Output, Is.EqualTo(Jpeg.Encode(Scene.View, options)));
        Assert.That(run.Error, Is.Empty);
    }

    [Test]
    public void DecodeWritesTheFormatThatTheNameSays([Values("png", "ppm", "bmp", "TGA")] string extension)
    {
        using var scratch = new Scratch();
        byte[] jpeg = Jpeg.Encode(Scene.View);
        ToolRun.Of("decode", scratch.Write("in.jpg", jpeg), "-o", scratch[$"out.{extension}"]).Succeeded();

        Assert.That(Image.DetectFormat(scratch[$"out.{extension}"]).FileExtensions, Does.Contain(extension.ToLowerInvariant()));
        Assert.That(Pictures.Load(scratch[$"out.{extension}"]).Pixels, Is.EqualTo(Jpeg.Decode(jpeg).Pixels));
    }

    [TestCase(PixelFormat.Rgb24, "pgm", "P5")]
    [TestCase(PixelFormat.Gray8, "ppm", "P6")]
    [TestCase(PixelFormat.Gray8, "pnm", "P5")]
    [TestCase(PixelFormat.Cmyk32, "pnm", "P6")]
    [TestCase(PixelFormat.Rgb24, "gif", "GIF")]
    public void TheFormatDecidesTheChannels(PixelFormat stored, string format, string start) => Assert.That(
        ToolRun.Piping(Jpeg.Encode(Pictures.Scene(9, 9, stored).View), "decode", "-", "--format", format).Succeeded().Text,
        Does.StartWith(start));

    [Test]
    public void MetadataSurvivesTheWayToPngAndBack()
    {
        byte[] png = ToolRun.Piping(Photo, "decode", "-", "--no-orient").Succeeded().Output;
        JpegMetadata back = Jpeg.ReadInfo(ToolRun.Piping(png, "encode", "-").Succeeded().Output).Metadata;

        Assert.That(
            back.Segments.Select(segment => segment.Data.ToArray()), Is.EqualTo(Camera.Segments.Select(segment => segment.Data.ToArray())));
        using var seenByOthers = Image.Load(png);
        Assert.That(seenByOthers.Metadata.XmpProfile.ToByteArray(), Is.EqualTo(Tagged.Xmp()));
        Assert.That(seenByOthers.Metadata.HorizontalResolution, Is.EqualTo(11811));
    }

    [Test]
    public void DecodeTurnsTheImageUprightAndResetsTheTag()
    {
        PixelImage image = Inputs.Read(ToolRun.Piping(Photo, "decode", "-").Succeeded().Output, new());
        Assert.That((image.Width, image.Height, (int)image.Metadata.Orientation), Is.EqualTo((21, 37, 1)));
    }

    [Test]
    public void StrippingAppliesTheOrientationAndKeepsOnlyTheProfile([Values] bool fromPng)
    {
        byte[] input = fromPng ? ToolRun.Piping(Photo, "decode", "-", "--no-orient").Output : Photo;
        JpegInfo info = Jpeg.ReadInfo(ToolRun.Piping(input, "encode", "-", "--strip").Succeeded().Output);
        Assert.That((info.Width, info.Height), Is.EqualTo((21, 37)));
        Assert.That(info.Metadata.Segments.Select(segment => segment.Signature).Distinct(), Is.EqualTo((string[])["JFIF", "ICC_PROFILE"]));
    }

    [Test]
    public void WhatAFormatCannotHoldIsNamed()
    {
        JpegSegment other = new(0xEC, "Ducky"u8.ToArray());
        byte[] jpeg = Jpeg.Encode(Scene.View, new EncodeOptions { Metadata = new([.. Camera.Segments, other]) });

        Assert.That(ToolRun.Piping(jpeg, "decode", "-").Succeeded().Error, Does.Contain("Left out of the PNG file: APP12 Ducky."));
        Assert.That(ToolRun.Piping(jpeg, "decode", "-", "--format", "bmp").Succeeded().Error,
            Does.Contain("Left out of the BMP file: Exif, XMP, the colour profile, comments, APP12 Ducky."));
    }

    [Test]
    public void AVideoFollowsItsPhotographUnlessThatIsStripped([Values("--progressive", "--lossless", "--strip")] string option)
    {
        byte[] video = [0, 0, 0, 16, .. "ftypmp42"u8, 0, 0, 0, 0, 0, 0, 0, 12, .. "mdat1234"u8];
        byte[] output = ToolRun.Piping([.. Photo, .. video], "encode", "-", option).Succeeded().Output;

        Assert.That(output.AsSpan().EndsWith(video), Is.EqualTo(option != "--strip"));
        Assert.That(Jpeg.Decode(output).IsExact, Is.EqualTo(option == "--lossless"));
    }

    [Test]
    public void AColourProfileDoesNotFollowAnImageIntoGrey()
    {
        ToolRun run = ToolRun.Piping(Photo, "encode", "-", "--grayscale").Succeeded();

        Assert.That(Jpeg.ReadInfo(run.Output).Metadata.IccProfile.IsEmpty);
        Assert.That(run.Error, Does.Contain("ICC profile"));
    }

    [Test]
    public void TwelveBitsReachPngAndPnm([Values("png", "pnm")] string format)
    {
        byte[] jpeg = ToolRun.Of("cjpeg", "-precision", "12", Inputs.Deep).Succeeded().Output;
        PixelImage image = Inputs.Read(ToolRun.Piping(jpeg, "decode", "-", "--format", format).Succeeded().Output, new() { Bits = 12 });
        Assert.That(image.Pixels, Is.EqualTo(Jpeg.Decode(jpeg).Pixels));
    }

    [Test]
    public void ALosslessFileComesBackInRedGreenBlueOrder([Values(PixelFormat.Bgr24, PixelFormat.Bgra32)] PixelFormat format)
    {
        byte[] jpeg = Jpeg.Encode(new PixelView([1, 2, 3, 4], 1, 1, format), new EncodeOptions { Lossless = LosslessMode.Residual });
        PixelImage image = Inputs.Read(ToolRun.Piping(jpeg, "decode", "-").Succeeded().Output, new() { Alpha = AlphaUse.Keep });
        Assert.That(image.Pixels, Is.EqualTo(((int[])[3, 2, 1, 4])[..format.BytesPerPixel()]));
    }

    [Test]
    public void TwoComponentsAreWrittenSideBySide()
    {
        PixelImage mosaic = Pictures.Noise(5, 3, PixelFormat.TwoChannel32);
        PixelImage image = Inputs.Read(
            ToolRun.Piping(Jpeg.Encode(mosaic.View, new() { Predictor = 1 }), "decode", "-").Succeeded().Output, new());
        Assert.That((image.Width, image.Format), Is.EqualTo((10, PixelFormat.Gray16)));
        Assert.That(image.Pixels, Is.EqualTo(mosaic.Pixels));
    }

    [Test]
    public void SurprisesGetANoticeAndStatusZero()
    {
        Assert.That(ToolRun.Of("encode", Inputs.Alpha, "-o", "-").Succeeded().Error, Does.Contain("laid on white"));
        Assert.That(ToolRun.Of("encode", Inputs.Grey, "-o", "-", "--dct", "ortho24").Succeeded().Error, Does.Contain("names it"));
        Assert.That(ToolRun.Of("cjpeg", "-dct", "ortho24", Inputs.Grey).Succeeded().Error, Does.Contain("names it"));
    }

    [Test]
    public void DamageGivesStatusTwoOrWhenStrictNoFile()
    {
        using var scratch = new Scratch();
        string cut = scratch.Write("cut.jpg", Jpeg.Encode(Scene.View).AsSpan(..^50));

        Assert.That(ToolRun.Of("decode", cut, "-o", scratch["lax.png"]).Exit, Is.EqualTo(ExitCode.Warnings));
        ToolRun.Of("decode", cut, "--strict", "-o", scratch["strict.png"]).Failed("ends early");
        Assert.That(scratch.Names, Is.EqualTo((string[])["cut.jpg", "lax.png"]));
    }

    [TestCase("encode in.jpg -o in.jpg", "it is the input")]
    [TestCase("encode in.jpg -o old.png", "encode writes JPEG")]
    [TestCase("encode none.png -o in.jpg", "no such file")]
    [TestCase("encode in.jpg --quality 101", "from 1 to 100")]
    [TestCase("encode in.jpg --qualty 9", "--qualty is not an option")]
    [TestCase("decode in.jpg -o out.webp", "its extension must be")]
    [TestCase("decode in.jpg -o old.png --format bmp", "its name says PNG")]
    [TestCase("decode in.jpg -o old.png --scale 1/3", "eighths")]
    [TestCase("decode in.jpg -o old.png --max-scans 2", "--max-scans sets it")]
    [TestCase("decode old.png -o new.png", "looks like PNG")]
    [TestCase("decod in.jpg", "'decod' is not a command")]
    public void ARefusalGivesItsReasonAndChangesNothing(string line, string reason)
    {
        using var scratch = new Scratch();
        byte[] jpeg = Jpeg.Encode(Scene.View, new EncodeOptions { Progressive = true }), png = File.ReadAllBytes(Inputs.Grey);
        scratch.Write("in.jpg", jpeg);
        scratch.Write("old.png", png);

        scratch.Run(line).Failed(reason);

        Assert.That(scratch.Names.Select(scratch.Read), Is.EqualTo((byte[][])[jpeg, png]));
    }
}
