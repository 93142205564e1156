using System.Text;

namespace JpegIntDct.Cli.Tests;

public class SwitchFileTests
{
    private const string Script = "# DC, première passe\n0,1,2: 0-0, 0, 1 ;\n0: 1 63 0 0; # luma\n1 2\n";

    private static readonly JpegScan[] Scans = [new([0, 1, 2], 0, 0, 0, 1), new([0], 1, 63, 0, 0), new([1, 2])];

    private static IEnumerable<byte[]> SavedEveryWay(string text) =>
        from encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1 }
        from marked in (bool[])[false, true]
        from newline in (string[])["\n", "\r\n", "\r"]
        select (byte[])[.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text.Replace("\n", newline))];

    [Test]
    public void ScanScriptsReadTheSameHoweverTheyWereSaved()
    {
        using var scratch = new Scratch();
        foreach (byte[] saved in SavedEveryWay(Script))
        {
            Assert.That(ScanScriptFile.Read(scratch.Write("scans", saved)), Is.EqualTo(Scans));
        }
    }

    [Test]
    public void TablesReadTheSameHoweverTheyWereSaved()
    {
        using var scratch = new Scratch();
        int[] values = [.. Enumerable.Range(1, 128)];
        foreach (string separator in (string[])[" ", ", ", "\t", ";", "\u00A0"])
        {
            string text = "# tables\n" + string.Concat(values.Chunk(8).Select(row => string.Join(separator, row) + "#row\n"));
            foreach (byte[] saved in SavedEveryWay(text))
            {
                Assert.That(QuantizationFile.Read(scratch.Write("tables", saved)).SelectMany(table => table), Is.EqualTo(values));
            }
        }
    }

    [Test]
    public void AFileWithNothingInItIsPassedOverWithANotice([Values("-qtables", "-scans")] string name)
    {
        using var scratch = new Scratch();
        ToolRun run = ToolRun.Of("cjpeg", name, scratch.Write("empty", [.. "# To do\n"u8]), Inputs.Grey);

        Assert.That(run.Exit, Is.Zero);
        Assert.That(run.Error, Does.Contain("empty: The file has no"));
        Assert.That(run.Output, Is.EqualTo(ToolRun.Of("cjpeg", Inputs.Grey).Output));
    }

    [TestCase("0: 1 63 0;", "line 1: expected Al, but found ';'")]
    [TestCase("0;\nY;", "line 2: expected a component's number, but found 'Y;'")]
    [TestCase("0: 0 0 0 0\n1: 0 0 0 0", "line 2: expected ';' after the scan")]
    [TestCase("0 1 2 3 4;", "at most 4 components")]
    public void ABadScriptIsRefusedAtItsLine(string text, string message)
    {
        using var scratch = new Scratch();
        Assert.That(
            () => ScanScriptFile.Read(scratch.Write("scans", Encoding.UTF8.GetBytes(text))), Throws.Exception.Message.Contains(message));
    }

    [TestCase("1 2\n3\n", "line 2: expected value 4 of the 64 in table 0, but the file ends")]
    [TestCase("1 2.5", "expected a whole number, but found '2.5'")]
    [TestCase("1 -2", "found '-2'")]
    public void BadTablesAreRefusedAtTheirLine(string text, string message)
    {
        using var scratch = new Scratch();
        Assert.That(
            () => QuantizationFile.Read(scratch.Write("tables", Encoding.UTF8.GetBytes(text))), Throws.Exception.Message.Contains(message));
    }
}
