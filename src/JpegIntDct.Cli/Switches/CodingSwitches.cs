namespace JpegIntDct.Cli;

/// <summary>The switches of the programs that write JPEG: cjpeg and jpegtran.</summary>
internal sealed class CodingSwitches
{
    private readonly Terminal _terminal;
    private EncodeOptions _options = new() { Threads = Environment.ProcessorCount };
    private string? _scansFile;
    private string? _iccFile;

    public CodingSwitches(SwitchTable table)
    {
        _terminal = table.Terminal;
        table.Flag("a|rithmetic", "Use arithmetic coding.", () => _options = _options with { Arithmetic = true });
        table.Flag(
            "o|ptimize o|ptimise", "Fit the Huffman tables to the image.", () => _options = _options with { OptimizeHuffman = true });
        table.Flag("p|rogressive", "Write a progressive file.", () => _options = _options with { Progressive = true });
        table.Value("r|estart", "N[B]", "Put a restart marker after every N rows of MCUs, or N MCUs, up to 65535.", SetRestart);
        table.Value("i|cc", "FILE", "Embed this ICC profile.", path => _iccFile = path);
        table.Value(table.Terminal.Program == "cjpeg" ? "sc|ans" : "s|cans", "FILE", "Follow this scan script.", path => _scansFile = path);
    }

    /// <summary>Whether any switch asks for a way of coding.</summary>
    public bool ChoosesCoding => _scansFile is not null || _options != new EncodeOptions { Threads = _options.Threads };

    /// <summary>The options that the switches ask for. This reads the scan script.</summary>
    public EncodeOptions ToOptions()
    {
        List<JpegScan>? scans = _scansFile is null ? null : ScanScriptFile.Read(_scansFile);
        if (_scansFile is not null && scans is null)
        {
            _terminal.Notice("The file has no scans, so the usual ones are used.", _scansFile);
        }

        return _options with { Scans = scans };
    }

    /// <summary>The profile of <c>-icc</c>, or null.</summary>
    public byte[]? ReadIccProfile() => _iccFile is null ? null
        : InputFile.ReadAll(_iccFile) is { Length: > 0 } profile ? profile
        : throw new ToolException($"The ICC profile '{_iccFile}' is empty.");

    private void SetRestart(string text)
    {
        var value = new SwitchValue(text);
        int count = value.Next(0, 65535);
        _options = value.Take('b') ? _options with { RestartInterval = count, RestartRows = 0 } : _options with { RestartRows = count };
    }
}
