namespace JpegIntDct.Cli.Tests;

public class RecoverTests
{
    private static readonly byte[] Original = Jpeg.Encode(
        Pictures.Load(Inputs.Landscape).View,
            new EncodeOptions { OptimizeHuffman = true, Metadata = JpegMetadata.Empty.WithOrientation(JpegOrientation.Rotate90) });

    [Test]
    public void LibjpegTurbosPixelsComeBack([Values("1x1", "2x1", "2x2")] string sampling)
    {
        using var scratch = new Scratch();
        string source = scratch.Write("source.ppm", Inputs.Pnm(Pictures.Load(Inputs.Landscape)));
        byte[] Djpeg(byte[] jpeg) => ToolRun.OfLibjpeg("djpeg", scratch.Write("file.jpg", jpeg)).Succeeded().Output;
        byte[] pixels = Djpeg(ToolRun.OfLibjpeg("cjpeg", "-quality", "80", "-sample", sampling, source).Succeeded().Output);
        ToolRun run = ToolRun.Piping(pixels, "recover", "-", "-o", "-").Succeeded();
        Assert.That(run.Error, Does.Contain("2400 of 2400 blocks are exact."));
        Assert.That(Djpeg(run.Output).AsSpan().SequenceEqual(pixels));
    }

    [Test]
    public void TheMetadataIsKeptAndThePixelsAreNotTurned()
    {
        byte[] png = ToolRun.Piping(Original, "decode", "-", "-o", "-", "--no-orient").Succeeded().Output;
        byte[] recovered = ToolRun.Piping(png, "recover", "-", "-o", "-").Succeeded().Output;
        Assert.That(Jpeg.ReadInfo(recovered).Metadata.Orientation, Is.EqualTo(JpegOrientation.Rotate90));
        Assert.That(Jpeg.Decode(recovered).Pixels.AsSpan().SequenceEqual(Jpeg.Decode(Original).Pixels));
    }

    [Test]
    public void AnInexactFileIsWrittenWithStatus2()
    {
        ToolRun run = ToolRun.Piping(Inputs.Pnm(Jpeg.Decode(Original).Paint(20, 20, 3, 3, 1)), "recover", "-", "-o", "-");
        Assert.That((run.Exit, Jpeg.ReadInfo(run.Output).Width), Is.EqualTo((ExitCode.Warnings, 480)));
        Assert.That(run.Error, Does.Match(@"23\d\d of 2400 blocks are exact"));
    }

    [Test]
    public void OtherPicturesGetAMessageAndNoFile()
    {
        using var scratch = new Scratch();
        string cropped =
            scratch.Write("cropped.ppm", Inputs.Pnm(Jpeg.Decode(Original, new DecodeOptions { Region = new(3, 2, 400, 300) })));
        foreach ((string input, string message) in new[] { (Inputs.Landscape, "never a JPEG"), (cropped, "offset (13, 14)") })
        {
            ToolRun run = ToolRun.Of("recover", input, "-o", scratch["out.jpg"]);
            Assert.That((run.Exit, File.Exists(scratch["out.jpg"])), Is.EqualTo((ExitCode.Failure, false)));
            Assert.That(run.Error, Does.Contain(message));
        }
    }
}
