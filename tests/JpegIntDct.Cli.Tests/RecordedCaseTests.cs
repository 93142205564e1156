namespace JpegIntDct.Cli.Tests;

/// <summary>Commands whose exit status and output were recorded from libjpeg-turbo 3.2.</summary>
public class RecordedCaseTests
{
    [Test]
    public void GiveTheRecordedOutput([Values("core", "formats", "odd", "jpegtran")] string set)
    {
        string[] cases = [.. File.ReadLines(Corpus.PathOf($"cases/{set}.tsv")).Where(line => line is [not '#', ..])];

        Assert.That(cases, Is.Not.Empty);
        Assert.That(string.Join('\n', cases.Select(Fault).OfType<string>()), Is.Empty);
    }

    private static string Fault(string line)
    {
        string[] fields = line.Split('\t');
        var run = ToolRun.Of([.. fields[0].Split(' ').Select(word => File.Exists(Corpus.PathOf(word)) ? Corpus.PathOf(word) : word)]);
        return !fields[1].Split(',').Contains($"{run.Exit}") ? $"{fields[0]}: exit {run.Exit}, not {fields[1]}. {run.Error.Trim()}"
            : run.Exit != ExitCode.Success && run.Error.Length == 0 ? $"{fields[0]}: no message"
            : fields[2] != "-" && fields[2] != Pictures.Hash(run.Output) ? $"{fields[0]}: other output"
            : null;
    }
}
