using JpegIntDct.Editing;
using JpegIntDct.Frames;
using JpegIntDct.Images;
using JpegIntDct.Metadata;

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

    private bool IsClassic => !_geometry.AutoOrients && !_metadata.Edits;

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
        EditOptions options = _geometry.ToOptions(IsClassic) with
        {
            Coding = IsClassic || _coding.ChoosesCoding ? _coding.ToOptions() : null,
            Strict = _common.Strict,
            Limits = _common.Limits,
            CopiesLikeLibjpeg = IsClassic,
        };
        byte[] file = InputFile.ReadAll(_terminal, path);
        using OutputFile output = _common.CreateOutput();
        _common.Report(0, 1);
        JpegInfo info = Jpeg.ReadInfo(file, options.Reading);
        if (_common.Verbose)
        {
            InfoText.Write(new FileReport(path, info), _terminal.Error);
        }

        options = _metadata.AddTo(options, info.Metadata, _coding.ReadIccProfile());
        EditResult result = Editor.Edit(file, info, options);
        _common.Report(1, 1);
        Tell(result, options, info.HasTrailer(file));
        if (_metadata.Edits && !options.AutoOrient && info.Metadata.Orientation != JpegOrientation.Normal && options.Metadata!.Exif.IsEmpty)
        {
            _terminal.Notice("The Exif orientation is gone, so the picture will no longer show upright. -autoorient turns it first.");
        }

        output.Stream.Write(result.Bytes);
        output.Commit();
    }

    /// <summary>What the switches asked to lose is no cause for status 2, which scripts written for libjpeg would not expect.</summary>
    private void Tell(EditResult result, EditOptions options, bool hasTrailer)
    {
        foreach (JpegWarning warning in result.Warnings.Where(warning => warning != EditLosses.Edges || !_geometry.Trims))
        {
            if (warning == EditLosses.Previews)
            {
                _terminal.Notice(warning.Message);
            }
            else
            {
                _terminal.Warn(_common.Strict ? throw new ToolException(warning.Message) : warning.ToString());
            }
        }

        if (hasTrailer && !options.KeepTrailer && IsClassic)
        {
            _terminal.Notice($"{EditLosses.Trailer.Message} -copy all keeps it, unless the image changes.");
        }

        if (IsClassic && options.Area is { Edit: not AreaEdit.Roll }
            && options.Metadata!.WithoutTrailerLinks().Without(OwnSegment.Is) is var kept &&
            kept.WithoutPreviews() != kept)
        {
            _terminal.Notice("The metadata may hold a thumbnail of the whole original image. -strip previews removes it.");
        }
    }
}
