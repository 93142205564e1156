using System.CommandLine;
using System.Text;
using JpegIntDct.Conformance;

namespace JpegIntDct.Cli;

/// <summary><c>jpegint conform</c>: the conformance suite.</summary>
internal sealed class ConformCommand : Command
{
    private readonly Argument<string[]> _images = CommandOptions.Files("image", "Images whose luma to test as well.");
    private readonly Option<Dct?> _dct = CommandOptions.Transform(
        "Test this transform, and exit with 1 if it fails. Default: list them all.");
    private readonly Option<int?> _quality = CommandOptions.Number("--quality", "1 to 100. Default: 50, 75, 90 and 100.", 1, 100);
    private readonly Option<string?> _tables = CommandOptions.Parsed(
        "--qtables", "file", "Test the tables in a file like cjpeg's.", path => path);
    private readonly Option<int?> _precision = CommandOptions.Parsed<int?>(
        "--precision", "8|12", "Bits in a sample. Default: 8.", "8 or 12", text => text switch { "8" => 8, "12" => 12, _ => null });
    private readonly Option<bool> _json = CommandOptions.Flag("--json", "Print every figure as JSON.");
    private readonly Option<string?> _html = CommandOptions.Parsed(
        "--html", "file", "Also write a page with heat maps, charts and crops.", path => path);
    private readonly Terminal _terminal;

    public ConformCommand(Terminal terminal)
        : base("conform", "Test and prove whether transforms are within ±1 of the DCT.")
    {
        _terminal = terminal;
        _images.Arity = ArgumentArity.ZeroOrMore;
        _quality.Aliases.Add("-q");
        Add(_images);
        this.AddAll(_dct, _quality, _tables, _precision, _json, _html);
        SetAction(Run);
    }

    private static QuantizationTable[] ReadTables(string path) => QuantizationFile.Read(path) is { Count: > 0 } tables
        ? [.. tables.Select(values => new QuantizationTable(values))]
        : throw Failure.Cannot("read", path, "it holds no table.");

    private int Run(ParseResult parsed)
    {
        string[] paths = parsed.GetValue(_images) ?? [];
        string? pagePath = parsed.GetValue(_html), tables = parsed.GetValue(_tables);
        bool json = parsed.GetValue(_json);
        using OutputFile? page = pagePath is null ? null : CreatePage(pagePath, tables is null ? paths : [.. paths, tables], json);

        List<(string, PixelImage)> images = [];
        var reading = new ImageReadOptions { Metadata = MetadataUse.None };
        if (!paths.All(path => _terminal.Try(path, () => images.Add((InputFile.NameOf(path), ImageFiles.Read(_terminal, path, reading))))))
        {
            return ExitCode.Failure;
        }

        Dct? only = parsed.GetValue(_dct);
        var report = ConformanceReport.Run(only is null ? Dct.BuiltIn : [only], new ConformanceOptions
        {
            Qualities = parsed.GetValue(_quality) is int quality ? [quality] : null,
            Tables = tables is null ? [] : ReadTables(tables),
            Images = images,
            Precision = parsed.GetValue(_precision) ?? 8,
            Threads = Environment.ProcessorCount,
        });
        page?.Stream.Write(Encoding.UTF8.GetBytes(report.ToHtml()));
        page?.Commit();
        if (pagePath != InputFile.Standard)
        {
            // The text holds the images' names.
            _terminal.Out.Write(json ? report.ToJson() : string.Join('\n', report.ToString().Split('\n').Select(Printable.Escape)));
        }

        return only is null ? _terminal.Status : report.Passed ? ExitCode.Success : ExitCode.Failure;
    }

    /// <summary>Opens the page before the work, so that a bad path is found at once.</summary>
    private OutputFile CreatePage(string path, string[] inputs, bool json)
    {
        if (path == InputFile.Standard && json)
        {
            throw new ToolException("--json and '--html -' cannot both have standard output.");
        }

        // With the page's name forgotten, the first image would be taken for it.
        if (ImageKinds.OfPath(path) is ImageKind kind)
        {
            throw Failure.Cannot("write", path, $"its name says {kind.Name()}, and --html writes HTML.");
        }

        Array.ForEach(inputs, input => OutputFile.RefuseSame(input, path));
        return OutputFile.Create(_terminal, path);
    }
}
