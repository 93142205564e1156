namespace JpegIntDct.Cli.Tests;

public class BatchTests
{
    private static readonly byte[] Image = Inputs.Pnm(Pictures.Scene(9, 9));

    private static Scratch With(params string[] names)
    {
        var scratch = new Scratch();
        Array.ForEach(names, name => scratch.Write(name, Image));
        return scratch;
    }

    [Test]
    public void ABadFileDoesNotStopTheOthers()
    {
        using Scratch scratch = With("in/a.ppm", "in/z.ppm", "in/notes.txt", "in/deeper/b.ppm");
        scratch.Write("in/bad.png", "<html>"u8);

        ToolRun run = scratch.Run("encode ./in -o ./out");

        run.Failed("bad.png: The file looks like HTML");
        Assert.That(run.Error.TrimEnd(), Does.EndWith("2 of 3 files written, 0 with warnings; 1 failed; 1 of other kinds passed over."));
        Assert.That(scratch.Names.Where(name => name.StartsWith("out", StringComparison.Ordinal)),
            Is.EqualTo((string[])["out/a.jpg", "out/z.jpg"]));
    }

    [Test]
    public void RecursionKeepsTheTreeAndSkipsItsOwnOutput()
    {
        using Scratch scratch = With("a.ppm", "sub/a.ppm", "out/old.ppm");

        scratch.Run("encode ./ -r -o ./out").Succeeded();
        scratch.Run("decode ./out -r --format bmp").Succeeded();

        Assert.That(scratch.Names, Is.EqualTo("a.ppm out/a.bmp out/a.jpg out/old.ppm out/sub/a.bmp out/sub/a.jpg sub/a.ppm".Split(' ')));
    }

    [Test]
    public void InputsOfOneNameNeverShareAnOutput()
    {
        using Scratch scratch = With("a.ppm", "a.pnm", "x/b.ppm", "y/b.ppm");

        scratch.Run("encode a.ppm a.pnm x/b.ppm y/b.ppm -o ./out").Failed("is the output of another file");

        Assert.That(scratch.Names, Does.Contain("out/a.ppm.jpg").And.Contain("out/a.pnm.jpg").And.Contain("out/b.ppm.jpg"));
    }

    [Test]
    public void AFolderOfJpegsShrinksIntoAnother()
    {
        using Scratch scratch = With("in/b.ppm", "in/b.jpg");
        byte[] photo = Jpeg.Encode(Pictures.Scene(40, 40).View, new EncodeOptions { Quality = 100 });
        scratch.Write("in/a.jpg", photo);

        ToolRun run = scratch.Run("encode ./in -o ./out -q 50").Succeeded();

        (int before, int after) = (photo.Length + Image.Length, scratch.Read("out/a.jpg").Length + scratch.Read("out/b.jpg").Length);
        Assert.That(run.Error,
            Does.Contain($"{before} bytes became {after} bytes: {before - after} bytes saved").And.Contain("1 file grew"));
        Assert.That(scratch.Names, Is.EqualTo("in/a.jpg in/b.jpg in/b.ppm out/a.jpg out/b.jpg".Split(' ')));
        scratch.Run("encode ./out").Failed("name another folder for them with -o");
        scratch.Run("encode ./out -o ./out/").Failed("name another folder for them with -o");
    }

    [Test]
    public void AMadeUpNameReplacesNothing()
    {
        using Scratch scratch = With("a.ppm", "a.jpg");

        scratch.Run("encode a.ppm").Failed("exists already");

        Assert.That(scratch.Read("a.jpg"), Is.EqualTo(Image));
    }

    [Test]
    public void OnlyATerminalGetsAProgressBar([Values] bool watched)
    {
        using Scratch scratch = With("a.ppm", "b.ppm");
        using var error = new StringWriter();

        Tool.Run(["encode", scratch.Folder], new Terminal { Error = error, IsWatched = () => watched });

        Assert.That(error.ToString().Contains("...] 1/2"), Is.EqualTo(watched));
        Assert.That(error.ToString().TrimEnd().Split('\r', '\n')[^1],
            Is.EqualTo("jpegint: 2 of 2 files written, 0 with warnings; 0 failed."));
    }
}
