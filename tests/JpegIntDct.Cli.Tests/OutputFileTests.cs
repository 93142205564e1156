using System.Diagnostics;
using System.Runtime.Versioning;

namespace JpegIntDct.Cli.Tests;

public class OutputFileTests
{
    private static readonly Terminal Quiet = new() { Error = TextWriter.Null };

    [Test]
    public void WithoutACommitThingsStayAsTheyWere([Values(null, "", "old")] string before)
    {
        using var scratch = new Scratch();
        if (before is not null)
        {
            File.WriteAllText(scratch["out"], before);
        }

        using (var file = OutputFile.Create(Quiet, scratch["out"]))
        {
            file.Stream.Write("half"u8);
        }

        Assert.That(scratch.Names.Select(name => File.ReadAllText(scratch[name])), Is.EqualTo(before is null ? [] : (string[])[before]));
    }

    [Test]
    [Platform("Linux")]
    public void AReplacedFileKeepsItsOwnerAndItsHardLinks([Values] bool hasTwin, [Values("x", "longer")] string content)
    {
        using var scratch = new Scratch();
        string path = scratch.Write("out", "old"u8);

        // Only root can give a file away. For other users the owner is their own.
        ToolRun.OfProcess(new ProcessStartInfo("sh", ["-c", $"chown 1234:4321 $0; {(hasTwin ? "ln $0 $0.twin" : "true")}", path]))
            .Succeeded();
        FileStatus before = Libc.Status(path).Value;
        OutputFile.Write(Quiet, path, System.Text.Encoding.ASCII.GetBytes(content));

        Assert.That(ToolRun.OfProcess(new ProcessStartInfo("stat", ["-c", "%u %g %h", path])).Text.Trim(),
            Is.EqualTo($"{before.Owner} {before.Group} {(hasTwin ? 2 : 1)}"));
        Assert.That(scratch.Names.Select(name => File.ReadAllText(scratch[name])), Is.EqualTo(Enumerable.Repeat(content, hasTwin ? 2 : 1)));
        Assert.That(Paths.AreSameFile(path, $"{path}.twin"), Is.EqualTo(hasTwin));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void DotsAfterALinkGoUpFromItsTarget()
    {
        using var scratch = new Scratch();
        scratch.Write("far/inner/other", "other"u8);
        Directory.CreateSymbolicLink(scratch["link"], "far/inner");

        OutputFile.Write(Quiet, scratch["link/../out"], "new"u8);

        Assert.That(scratch.Read("far/out"), Is.EqualTo("new"u8.ToArray()));
        Assert.That(InputFile.ReadAll(scratch["link/../out"]), Is.EqualTo("new"u8.ToArray()));
    }

    [Test]
    [Platform("Linux")]
    public void AFileCanBeReplacedWhileItIsRead()
    {
        using var scratch = new Scratch();
        using Stream input = InputFile.Open(scratch.Write("both", "old"u8));

        OutputFile.Write(Quiet, scratch["both"], "newer"u8);

        Assert.That(InputFile.ReadRest(input), Is.EqualTo("old"u8.ToArray()));
        Assert.That(scratch.Read("both"), Is.EqualTo("newer"u8.ToArray()));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void ALinkIsWrittenThrough([Values] bool dangling)
    {
        using var scratch = new Scratch();
        scratch.Write(dangling ? "real/other" : "real/target", "old"u8);
        File.CreateSymbolicLink(scratch["link"], "real/target");

        OutputFile.Write(Quiet, scratch["link"], "new"u8);

        Assert.That(new FileInfo(scratch["link"]).LinkTarget, Is.EqualTo("real/target"));
        Assert.That(scratch.Read("real/target"), Is.EqualTo("new"u8.ToArray()));
        Assert.That(Paths.AreSameFile(scratch["link"], scratch["real/target"]));
    }

    [Test]
    [Platform(Exclude = "Win")]
    [UnsupportedOSPlatform("windows")]
    public void AReplacedFileKeepsItsMode()
    {
        using var scratch = new Scratch();
        File.SetUnixFileMode(scratch.Write("private", "old"u8), UnixFileMode.UserRead | UnixFileMode.UserWrite);

        OutputFile.Write(Quiet, scratch["private"], "new"u8);

        Assert.That(File.GetUnixFileMode(scratch["private"]), Is.EqualTo(UnixFileMode.UserRead | UnixFileMode.UserWrite));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public async Task APipeIsWrittenIntoAndStaysAPipe()
    {
        using var scratch = new Scratch();
        ToolRun.OfProcess(new ProcessStartInfo("mkfifo", [scratch["pipe"]])).Succeeded();
        Task<byte[]> reading = Task.Run(() => InputFile.ReadAll(scratch["pipe"]));

        OutputFile.Write(Quiet, scratch["pipe"], "through"u8);

        Assert.That(await reading, Is.EqualTo("through"u8.ToArray()));
        Assert.That(new FileInfo(scratch["pipe"]).Length, Is.Zero);
    }

    [TestCase("missing/out", "its folder does not exist")]
    [TestCase("", "it is a folder")]
    public void AnImpossiblePathGetsItsReason(string name, string reason)
    {
        using var scratch = new Scratch();
        Assert.That(() => OutputFile.Create(Quiet, scratch[name]), Throws.TypeOf<ToolException>().With.Message.Contains(reason));
    }
}
