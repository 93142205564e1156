using JpegIntDct.Compatibility;

namespace JpegIntDct.Cli;

/// <summary>libjpeg-turbo's jpegtran. Any switch of our own makes it keep all that it is not told to change.</summary>
internal sealed class Jpegtran
{
    private readonly Terminal _terminal;
    private readonly CommonSwitches _common;
    private readonly CodingSwitches _coding;
    private readonly GeometrySwitches _geometry;
    private readonly MetadataSwitches _metadata;

    private Jpegtran(SwitchTable table)
    {
        _terminal = table.Terminal;
        _common = new CommonSwitches(table);
        _common.AddMaxScans(table);
        _coding = new CodingSwitches(table);
        _geometry = new GeometrySwitches(table);
        _metadata = new MetadataSwitches(table);
    }

    private bool IsClassic => !_geometry.Edits && !_metadata.Edits;

    public static int Run(ReadOnlySpan<string> args, Terminal terminal)
    {
        var table = new SwitchTable(terminal);
        var program = new Jpegtran(table);
        if (table.Parse(args))
        {
            program.Transform(table.Input);
        }

        return terminal.Status;
    }

    private void Transform(string path)
    {
        var options = new EditOptions
        {
            Coding = IsClassic || _coding.ChoosesCoding ? _coding.ToOptions() : null,
            Strict = _common.Strict,
            Limits = _common.Limits,
        };
        JpegtranEdit edit = _geometry.ToEdit(options, IsClassic);
        byte[] file = InputFile.ReadAll(_terminal, path);
        using OutputFile output = _common.CreateOutput();
        _common.Report(0, 1);
        JpegInfo info = Jpeg.ReadInfo(file, new DecodeOptions { Strict = options.Strict, Limits = options.Limits });
        if (_common.Verbose)
        {
            InfoText.Write(new FileReport(path, info), _terminal.Error);
        }

        (byte[] edited, List<JpegWarning> warnings, List<string> notices) =
            _metadata.AddTo(edit, info.Metadata, _coding.ReadIccProfile()).Apply(file, info);
        _common.Report(1, 1);
        warnings.ForEach(warning => _terminal.Warn(_common.Strict ? throw new ToolException(warning.Message) : warning.ToString()));
        notices.ForEach(notice => _terminal.Notice(notice));
        output.Stream.Write(edited);
        output.Commit();
    }
}
