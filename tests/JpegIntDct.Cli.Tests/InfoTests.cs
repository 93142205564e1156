using System.Text.Json;

namespace JpegIntDct.Cli.Tests;

public class InfoTests
{
    private const string Hostile = "red \u001B[31m\r\n\u009B\u202E";

    private static byte[] Photo =>
    [
        .. Jpeg.Encode(Pictures.Scene(37, 21).View, new EncodeOptions
        {
            Quality = 83,
            Progressive = true,
            RestartInterval = 2,
            Metadata = JpegMetadata.Empty.WithExif(Tagged.Exif(6)).WithIccProfile(Tagged.Icc(70_000)).WithComments(Hostile),
        }),
        .. "trailer"u8,
    ];

    [Test]
    public Task Text() => Snapshot.Match(ToolRun.Piping(Photo, "info", "-").Succeeded().Text);

    [Test]
    public void JsonGivesTheSameFacts()
    {
        using var document = JsonDocument.Parse(ToolRun.Piping(Photo, "info", "-", "--json").Succeeded().Output);
        JsonElement root = document.RootElement;

        Assert.That(
            "width height process sampling quality qualityIsExact orientation iccBytes trailerBytes".Split(' ')
                .Select(key => $"{root.GetProperty(key)}"),
            Is.EqualTo("37 21 progressive 4:2:0 83 True 6 70000 7".Split(' ')));
        Assert.That(root.GetProperty("scans").GetArrayLength(), Is.EqualTo(10));
        Assert.That(root.GetProperty("comments")[0].GetString(), Is.EqualTo(Hostile));
    }

    [Test]
    public void AnotherBlockSizeIsNamedAndDecoded()
    {
        byte[] jpeg = Specimens.OtherBlockSizes["blocks-5-progressive"];

        Assert.That(ToolRun.Piping(jpeg, "info", "-", "--check").Succeeded().Text, Does.Contain("5x5, an extension"));
        Assert.That(ToolRun.Piping(jpeg, "info", "-", "--json").Succeeded().Text, Does.Contain("\"blockSize\": 5"));
    }

    [TestCase("info", "-")]
    [TestCase("info", "-", "--json")]
    [TestCase("djpeg", "-verbose", "-memsrc", "-outfile", "missing/" + Hostile)]
    public void ControlCharactersAreEscaped(params string[] args)
    {
        var run = ToolRun.Piping(Photo, args);
        Assert.That((run.Text + run.Error).Replace(Environment.NewLine, ""), Does.Contain("[31m").And.Not.Match(@"[\p{Cc}\u202E]"));
    }

    [Test]
    public void CheckFindsDamageThatTheHeadersDoNotShow()
    {
        byte[] whole = Jpeg.Encode(Pictures.Scene(37, 21).View), cut = [.. whole[..^60], 0xFF, 0xD9];

        ToolRun.Piping(cut, "info", "-").Succeeded();
        var run = ToolRun.Piping(cut, "info", "-", "--check");

        Assert.That((run.Exit, run.Text.Contains("ends early")), Is.EqualTo((ExitCode.Warnings, true)));
    }
}
