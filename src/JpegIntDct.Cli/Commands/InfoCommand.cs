using System.CommandLine;

namespace JpegIntDct.Cli;

/// <summary><c>jpegint info</c>: what a file holds.</summary>
internal sealed class InfoCommand : Command
{
    private readonly Argument<string[]> _files = CommandOptions.Files("file", "JPEG files; - for standard input.");
    private readonly Option<bool> _json = CommandOptions.Flag("--json", "Print a JSON object for each file.");
    private readonly Option<bool> _check = CommandOptions.Flag("--check", "Decode the image too, to find damage in its coded data.");
    private readonly Terminal _terminal;
    private readonly ReadingOptions _reading;

    public InfoCommand(Terminal terminal)
        : base("info", "Show a JPEG's structure, tables, estimated quality, metadata and damage.")
    {
        _terminal = terminal;
        Add(_files);
        this.AddAll(_json, _check);
        _reading = new ReadingOptions(this);
        SetAction(Run);
    }

    private static IReadOnlyList<JpegWarning> DamageInPixels(byte[] file, DecodeOptions options)
    {
        using var reader = JpegReader.Open(new MemoryStream(file), options with { Threads = Environment.ProcessorCount });
        Bands.Move(reader.Width * reader.Format.BytesPerPixel(), reader.Height, band => reader.ReadRows(band), (_, _) => { });
        return [.. reader.Warnings];
    }

    private int Run(ParseResult parsed)
    {
        bool failed = false;
        foreach (string path in parsed.GetRequiredValue(_files))
        {
            failed |= !_terminal.Try(path, () => Show(parsed, path));
        }

        return failed ? ExitCode.Failure : _terminal.Status;
    }

    private void Show(ParseResult parsed, string path)
    {
        DecodeOptions options = _reading.ToOptions(parsed);
        byte[] file = InputFile.ReadAll(_terminal, path);
        JpegInfo info = Jpeg.ReadInfo(file, options);
        IEnumerable<JpegWarning> damage =
            [.. info.Warnings, .. info.Metadata.FindDamage(), .. parsed.GetValue(_check) ? DamageInPixels(file, options) : []];
        var report = new FileReport(path, info) { Length = file.Length, Warnings = [.. damage.Distinct()] };
        if (parsed.GetValue(_json))
        {
            InfoJson.Write(report, _terminal.Out);
        }
        else
        {
            InfoText.Write(report, _terminal.Out);
        }

        if (report.Warnings.Count > 0)
        {
            _terminal.Warn("The file is damaged.", path);
        }
    }
}
