namespace JpegIntDct.Cli.Tests;

public class SavingAgainTests
{
    [Test]
    public void StableFilesSurviveLibjpegTurbo([Values("444", "422", "420")] string sampling, [Values("50", "95")] string quality)
    {
        using var scratch = new Scratch();
        string[] encode = ["encode", "-", "-o", "-", "--stable", "--sampling", sampling, "--quality", quality];
        byte[][] inputs = [File.ReadAllBytes(Inputs.Landscape), File.ReadAllBytes(Inputs.Grey), Inputs.Pnm(HardPicture.Static.Draw(45, 33)),
            Inputs.Pnm(HardPicture.Text.Draw(49, 39))];
        foreach (byte[] input in inputs)
        {
            byte[] first = ToolRun.Piping(input, [.. encode, "--strip"]).Succeeded().Output;
            byte[] pixels = ToolRun.OfLibjpeg("djpeg", scratch.Write("first.jpg", first)).Succeeded().Output;
            Assert.That(ToolRun.Piping(pixels, encode).Succeeded().Output, Is.EqualTo(first));
        }
    }

    [Test]
    public void StableFilesSurviveDecodeAndEncode([Values("int", "fast", "ortho24")] string dct)
    {
        string[] encode = ["encode", "-", "-o", "-", "--stable", "--dct", dct, "--progressive"];
        byte[] first = ToolRun.Piping(File.ReadAllBytes(Inputs.Screenshot), encode).Succeeded().Output;
        Assert.That(ToolRun.Piping(ToolRun.Piping(first, "decode", "-", "-o", "-").Succeeded().Output, encode).Succeeded()
            .Output, Is.EqualTo(first));
        Assert.That(ToolRun.Piping(first, encode).Succeeded().Output, Is.EqualTo(first));
    }

    [Test]
    public void ResaveReportsWhatItKept()
    {
        using var scratch = new Scratch();
        byte[] original = Jpeg.Encode(Pictures.Scene(64, 32).View);
        string path = scratch.Write("original.jpg", original);
        PixelImage edited = Jpeg.Decode(original).Paint(1, 1, 2, 2, 5);
        ToolRun run = ToolRun.Of("resave", path, scratch.Write("edited.ppm", Inputs.Pnm(edited)), "-o", scratch["out.jpg"]).Succeeded();
        Assert.That(run.Error, Does.Contain("Kept 42 of 48 blocks (87.5%)."));
        Assert.That(scratch.Read("out.jpg"), Is.EqualTo(Jpeg.Resave(original, edited.View).Bytes));

        byte[] png = ToolRun.Of("decode", path, "-o", "-").Succeeded().Output;
        Assert.That(ToolRun.Piping(png, "resave", path, "-", "-o", "-").Succeeded().Output, Is.EqualTo(original));
    }

    [Test]
    public void ResaveOffersATolerance()
    {
        using var scratch = new Scratch();
        byte[] original = Jpeg.Encode(Pictures.Scene(64, 64).View);
        byte[] edited = Inputs.Pnm(Jpeg.Decode(original, new DecodeOptions { Dct = Dct.Fast }));
        string[] resave = ["resave", scratch.Write("original.jpg", original), "-", "-o", "-"];
        ToolRun run = ToolRun.Piping(edited, resave);
        Assert.That((run.Exit, run.Output.Length > 0), Is.EqualTo((ExitCode.Warnings, true)));
        Assert.That(run.Error, Does.Match(@"another library.*--tolerance \d"));
        Assert.That(ToolRun.Piping(edited, [.. resave, "--tolerance", "12"]).Succeeded().Output, Is.EqualTo(original));
    }

    [Test]
    public void BadRequestsWriteNothing()
    {
        using var scratch = new Scratch();
        string original = scratch.Write("original.jpg", Jpeg.Encode(Pictures.Scene(64, 32).View)), output = scratch["out.jpg"];
        ToolRun.Of("resave", original, Inputs.Landscape, "-o", output).Failed("-crop or -rotate");
        ToolRun.Of("resave", Inputs.Landscape, original, "-o", output).Failed("landscape.png");
        ToolRun.Of("resave", original, original, "-o", original).Failed("original.jpg");
        ToolRun.Of("encode", Inputs.Landscape, "-o", output, "--stable", "--lossless").Failed("--stable cannot go with");
        ToolRun.Of("encode", Inputs.Landscape, "-o", output, "--like", original, "-q", "80").Failed("--quality cannot go with --like");
        ToolRun.Of("encode", Inputs.Landscape, "-o", output, "--like", Inputs.Grey).Failed("grey.png");
        Assert.That(scratch.Names, Is.EqualTo(["original.jpg"]));
    }

    [Test]
    public void EncodeTakesTablesAndSamplingFromAFile()
    {
        using var scratch = new Scratch();
        byte[] model = ToolRun.Of("encode", Inputs.Screenshot, "-o", "-", "-q", "37", "--sampling", "422").Succeeded().Output;
        Assert.That(ToolRun.Of("encode", Inputs.Screenshot, "-o", "-", "--like", scratch.Write("model.jpg", model)).Succeeded()
            .Output, Is.EqualTo(model));
    }

    [Test]
    public void AnEditThatDeclaresSrgbIsNotSavedUnderTheOriginalsProfile([Values] bool declares)
    {
        using var scratch = new Scratch();
        byte[] wide = Tagged.Icc(200);
        byte[] original = Jpeg.Encode(Pictures.Scene(8, 8).View, new EncodeOptions { Metadata = JpegMetadata.Empty.WithIccProfile(wide) });
        byte[] edit = Pngs.Build(8, new int[8 * 8 * 3], Pngs.Rgb, 8, false, declares ? [new PngChunk("sRGB", new byte[1])] : []);
        ToolRun run = ToolRun.Piping(edit, "resave", scratch.Write("photo.jpg", original), "-", "-o", "-").Succeeded();

        Assert.That(Jpeg.ReadInfo(run.Output).Metadata.IccProfile.Span.SequenceEqual(wide), Is.EqualTo(!declares));
        Assert.That(run.Error, Does.Contain(declares ? "replaces the original's" : "has no ICC profile"));
    }
}
