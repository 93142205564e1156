namespace JpegIntDct.Cli;

/// <summary>The switches that cjpeg, djpeg and jpegtran all take.</summary>
internal sealed class CommonSwitches
{
    private readonly Terminal _terminal;
    private bool _overwrite = true;
    private bool _report;
    private int _reported = -1;

    public CommonSwitches(SwitchTable table)
    {
        _terminal = table.Terminal;
        table.Value("outf|ile", "FILE", "Write to this file.", path => Output = path);
        table.Flag("noo|verwrite", "Fail if the output file exists.", () => _overwrite = false);
        table.Value("max|memory", "N[M]", "Fail if a whole image must be held in more than N kilobytes, or megabytes.", SetMemory);
        table.Value("maxp|ixels", "N[M]", "Fail if the image has more than N pixels, or megapixels. The default is 512M.", text =>
            Limits = Limits with { MaxPixels = Amount(text, unit: 1) });
        table.Value("maxmet|adata", "N[M]", "Fail if the file has more than N kilobytes, or megabytes, of metadata.", text =>
            Limits = Limits with { MaxMetadata = Amount(text, unit: 1000) });
        table.Flag(_terminal.Program == "djpeg" ? "re|port" : "rep|ort", "Show progress.", () => _report = true);
        table.Flag("st|rict", "Treat warnings as errors.", () => Strict = true);
        table.Flag("v|erbose d|ebug", "Describe the file on standard error.", () => Verbose = true);
        table.Flag("h|elp -help", "Print this and stop.", () =>
        {
            table.WriteUsage(_terminal.Out);
            table.Stop();
        });
        table.Flag("vers|ion", "Print the version and stop.", () =>
        {
            _terminal.Error.WriteLine($"jpegint version {Tool.Version}, compatible with libjpeg-turbo version 3.2.0");
            table.Stop();
        });

        if (Environment.GetEnvironmentVariable("JPEGMEM") is [>= '0' and <= '9', ..] memory)
        {
            SetMemory(memory);
        }
    }

    /// <summary>The file of <c>-outfile</c>, or <see cref="InputFile.Standard"/>.</summary>
    public string Output { get; private set; } = InputFile.Standard;

    public bool Strict { get; private set; }

    public bool Verbose { get; private set; }

    public JpegLimits Limits { get; private set; } = JpegLimits.Default;

    /// <summary>Adds <c>-maxscans</c>, for the programs that read JPEG.</summary>
    public void AddMaxScans(SwitchTable table) =>
        table.Value("maxs|cans", "N", "Fail if the file has more scans; 0 for any number.", text =>
        Limits = Limits with { MaxScans = SwitchValue.Number(text) is > 0 and int most ? most : int.MaxValue });

    public OutputFile CreateOutput() => OutputFile.Create(_terminal, Output, _overwrite);

    /// <summary>Shows progress, under <c>-report</c>.</summary>
    public void Report(long done, long total)
    {
        int percent = (int)(100 * done / Math.Max(total, 1));
        if (_report && percent != _reported)
        {
            _reported = percent;
            _terminal.ShowStatusLine(done < total ? $"{percent,3}%" : "");
        }
    }

    /// <summary>So many units, or with an M millions. Zero lifts a limit.</summary>
    private static long Amount(string text, long unit)
    {
        var value = new SwitchValue(text);
        long amount = value.Next() * (value.Take('m') ? 1_000_000 : unit);
        return amount > 0 ? amount : long.MaxValue;
    }

    private void SetMemory(string text) => Limits = Limits with { MaxMemory = Amount(text, unit: 1000) };
}
