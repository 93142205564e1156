using CsCheck;

namespace JpegIntDct.Cli.Tests;

/// <summary>cjpeg and djpeg, beyond the recorded cases.</summary>
public class ClassicTests
{
    private static readonly PixelImage Scene = Pictures.Scene(67, 45);

    private static byte[] Photo => Jpeg.Encode(Scene.View);

    [Test]
    public void RandomDjpegSwitchesGiveLibjpegsBytes()
    {
        using Scratch scratch = Files();
        AgreeWithLibjpeg(scratch, 150, pick =>
        {
            string format = pick("-pnm", "-bmp", "-os2", "-gif", "-gif0", "-targa"),
                colours = pick("", "", "-c 256", "-colors 9", "-map map.ppm");
            bool plain = colours.Length == 0;
            return string.Join(' ',
                "djpeg", format, colours, pick("", "-onepass", "-fast"), pick("", "-dither none", "-di ordered"), pick("", "-nosmooth"),
                pick("", "-gray", "-rgb", plain && format == "-bmp" ? "-rgb565" : ""), pick("", "-scale 2/3", "-scale 3/1"),
                plain && format is "-pnm" or "-targa" ? pick("", "-crop 9x7+19+2", "-skip 5,17") : "", pick("colour.jpg", "grey.jpg"));
        });
    }

    [Test]
    public void RandomCjpegSwitchesGiveLibjpegsBytes()
    {
        using Scratch scratch = Files();
        foreach (string format in (string[])["bmp", "os2", "gif", "targa"])
        {
            scratch.Run($"djpeg -{format} -outfile colour.{format} colour.jpg").Succeeded();
            scratch.Run($"djpeg -{format} -colors 20 -outfile few.{format} colour.jpg").Succeeded();
            scratch.Run($"djpeg -{format} -outfile grey.{format} grey.jpg").Succeeded();
        }

        AgreeWithLibjpeg(scratch, 100, pick => string.Join(' ',
            "cjpeg", pick("", "-q 5", "-quality 90,30"), pick("", "", "-gray", "-rgb"),
            pick("", "-sample 4x2", "-sample 4x4", "-sample 1x1,2x2"),
            pick("", "-baseline"), pick("", "-opt", "-prog"), pick("", "-restart 3B"), pick("", "-qslots 1,0"),
            pick("", "-qtables tables.txt"),
            $"{pick("colour", "few", "grey")}.{pick("bmp", "os2", "gif", "targa")}"));
    }

    [TestCase("cjpeg -sample 4x4 scene.ppm", "18 blocks in an MCU")]
    [TestCase("cjpeg -precision 10 scene.ppm", "needs -lossless")]
    [TestCase("cjpeg -quality high scene.ppm", "-quality cannot be 'high'")]
    [TestCase("cjpeg -optimize -maxmemory 1 scene.ppm", "-maxmemory sets it")]
    [TestCase("cjpeg -maxpixels 3000 scene.ppm", "-maxpixels sets it")]
    [TestCase("cjpeg -frob scene.ppm", "-frob is not a switch")]
    [TestCase("cjpeg colour.jpg", "a JPEG already")]
    [TestCase("cjpeg cut.ppm", "ends after 1500 of its 2000 rows")]
    [TestCase("djpeg -strict cut.jpg", "ends early")]
    [TestCase("djpeg -nooverwrite colour.jpg", "exists already")]
    [TestCase("djpeg -crop 60x10+8+0 colour.jpg", "outside the image")]
    [TestCase("djpeg -skip 40,45 colour.jpg", "rows 0 to 44")]
    [TestCase("djpeg -precision 12 -bmp colour.jpg", "BMP holds 8")]
    [TestCase("djpeg -map scene.ppm colour.jpg", "must have 1 to 256")]
    [TestCase("djpeg -rgb565 colour.jpg", "needs -bmp")]
    public void AFailedRunKeepsTheOldOutput(string line, string reason)
    {
        using Scratch scratch = Files();
        scratch.Write("cut.ppm", [.. "P5 400 2000 255\n"u8, .. new byte[400 * 1500]]);
        scratch.Write("cut.jpg", Jpeg.Encode(Pictures.Scene(400, 2000, PixelFormat.Gray8).View).AsSpan(..^2000));
        scratch.Write("old.out", "old"u8);
        string[] before = scratch.Names;

        scratch.Run(line.Insert("cjpeg".Length, " -outfile old.out")).Failed(reason);

        Assert.That(scratch.Read("old.out"), Is.EqualTo("old"u8.ToArray()));
        Assert.That(scratch.Names, Is.EqualTo(before));
    }

    [Test]
    public void ALargeMcuIsAllowedInScansOfOneComponent()
    {
        using Scratch scratch = Files();
        scratch.Write("scans.txt", "0; 1; 2;"u8);
        Assert.That(
            Jpeg.ReadInfo(scratch.Run("cjpeg -sample 4x4 -scans scans.txt scene.ppm").Succeeded().Output).Scans, Has.Count.EqualTo(3));
    }

    [Test]
    public void AStreamedImageIsNotHeldToMaxmemory() => ToolRun.Piping(Photo, "djpeg", "-maxmemory", "1").Succeeded();

    [Test]
    public void AProfileGoesThroughPngAndToAFile()
    {
        using Scratch scratch = Files();
        byte[] profile = Inputs.Profile("RGB ");
        scratch.Write("in.icc", profile);

        scratch.Run("cjpeg -icc in.icc -outfile a.jpg scene.ppm").Succeeded();
        scratch.Run("djpeg -png -icc out.icc -outfile a.png a.jpg").Succeeded();

        Assert.That(scratch.Read("out.icc"), Is.EqualTo(profile));
        Assert.That(Jpeg.ReadInfo(scratch.Run("cjpeg a.png").Output).Metadata.IccProfile.ToArray(), Is.EqualTo(profile));
        Assert.That(Jpeg.ReadInfo(scratch.Run("cjpeg -noicc a.png").Output).Metadata.IccProfile.IsEmpty);
        Assert.That(Inputs.Read(scratch.Run("djpeg -png -noicc a.jpg").Output, new()).Metadata.IccProfile.IsEmpty);
    }

    [Test]
    public void LosslessFilesOfAnyDepthComeBackExactly([Values(2, 7, 8, 11, 16)] int bits, [Values("-pnm", "-png")] string format)
    {
        byte[] jpeg = ToolRun.Of("cjpeg", "-lossless", "4", "-precision", $"{bits}", Inputs.Deep).Succeeded().Output;
        byte[] back = ToolRun.Piping(jpeg, "djpeg", format).Succeeded().Output;

        var reading = new ImageReadOptions { Bits = bits };
        Assert.That(Inputs.Read(back, reading).Pixels, Is.EqualTo(Inputs.Read(File.ReadAllBytes(Inputs.Deep), reading).Pixels));
    }

    [Test]
    public void TwelveBitsFromEightKeepWhatRoundingLoses()
    {
        byte[] jpeg = Jpeg.Encode(Pictures.Scene(40, 40, PixelFormat.Gray8).View);
        int[] wide = Inputs.SamplesOf(Inputs.Read(ToolRun.Piping(jpeg, "djpeg", "-precision", "12").Succeeded().Output, new()));

        Assert.That(wide.Select(sample => sample / 16.0), Is.EqualTo(Jpeg.Decode(jpeg).Pixels).Within(1.0));
        Assert.That(wide.Count(sample => sample % 16 != 0), Is.GreaterThan(wide.Length / 2));
    }

    [Test]
    public void ManyBandsGiveTheWholeImage()
    {
        PixelImage tall = Pictures.Scene(300, 1001);
        byte[] jpeg = ToolRun.Piping(Inputs.Pnm(tall), "cjpeg").Succeeded().Output;
        PixelImage decoded = Jpeg.Decode(jpeg);

        Assert.That(jpeg.SequenceEqual(Jpeg.Encode(tall.View)));
        Assert.That(Inputs.Read(ToolRun.Piping(jpeg, "djpeg", "-png", "-skip", "90,899").Succeeded().Output, new()).Pixels
            .SequenceEqual([.. decoded.Pixels[..(90 * decoded.Stride)], .. decoded.Pixels[(900 * decoded.Stride)..]]));
    }

    private static Scratch Files()
    {
        var scratch = new Scratch();
        scratch.Write("scene.ppm", Inputs.Pnm(Scene));
        scratch.Write("map.ppm", Inputs.Pnm(Pictures.Noise(5, 4)));
        scratch.Write("colour.jpg", Photo);
        scratch.Write("grey.jpg", Jpeg.Encode(Scene.View, new EncodeOptions { ColorSpace = JpegColorSpace.Gray }));
        File.WriteAllText(scratch["tables.txt"], string.Join(' ', Enumerable.Range(1, 128)));
        return scratch;
    }

    private static void AgreeWithLibjpeg(Scratch scratch, int count, Func<Pick, string> makeLine)
    {
        ToolRun.OfLibjpeg("cjpeg", "-version");
        int succeeded = 0;
        Seeded.Holds(Gen.Int, seed =>
        {
            var random = new Random(seed);
            string line = makeLine(choices => choices[random.Next(choices.Length)]);
            ToolRun theirs = ToolRun.OfLibjpeg(scratch.Words(line)), ours = scratch.Run(line);

            Assert.That(ours.Exit, Is.EqualTo(theirs.Exit), $"{line}\n{ours.Error}{theirs.Error}");
            Assert.That(ours.Exit != 0 || ours.Output.SequenceEqual(theirs.Output), line);
            succeeded += ours.Exit == 0 ? 1 : 0;
        }, count);
        Assert.That(succeeded, Is.GreaterThan(count / 2));
    }

    private delegate string Pick(params string[] choices);
}
