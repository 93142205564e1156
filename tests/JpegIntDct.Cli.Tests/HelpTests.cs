namespace JpegIntDct.Cli.Tests;

public class HelpTests
{
    [Test]
    public Task Help([Values("jpegint", "encode", "decode", "recover", "info", "cjpeg", "djpeg", "jpegtran")] string verb) =>
        Snapshot.Match(ToolRun.Of(verb == "jpegint" ? ["--help"] : [verb, "--help"]).Succeeded().Text, verb);
}
