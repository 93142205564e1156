using System.CommandLine;

namespace JpegIntDct.Cli;

/// <summary><c>jpegint recover</c>: a JPEG, from the pixels that it was decoded to.</summary>
internal sealed class RecoverCommand : Command
{
    private readonly Argument<string> _input = new("input")
    {
        Description = "A picture that was once a JPEG, such as a PNG; - for standard input.",
    };
    private readonly Option<string> _output = CommandOptions.OutputFile();
    private readonly Option<int?> _threads = CommandOptions.Threads();
    private readonly Terminal _terminal;
    private readonly ReadingOptions _reading;

    public RecoverCommand(Terminal terminal)
        : base("recover", "Get a JPEG back from its decoded pixels. The status is 2 unless every block is exact.")
    {
        _terminal = terminal;
        Add(_input);
        this.AddAll(_output, _threads);
        _reading = new ReadingOptions(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        (string input, string output) = (parsed.GetRequiredValue(_input), parsed.GetRequiredValue(_output));
        ImageKinds.RefuseOtherThanJpeg(output, Name);
        OutputFile.RefuseSame(input, output);
        var reading = new ImageReadOptions
        {
            Jpeg = _reading.ToOptions(parsed) with { Threads = parsed.GetValue(_threads) ?? Environment.ProcessorCount },
        };
        return _terminal.Try(input, () => Recover(input, output, reading)) ? _terminal.Status : ExitCode.Failure;
    }

    private void Recover(string input, string output, ImageReadOptions reading)
    {
        PixelImage image = ImageFiles.Read(_terminal, input, reading);
        if (image.Format is PixelFormat.Cmyk32 or PixelFormat.Cmyk64 or PixelFormat.TwoChannel16 or PixelFormat.TwoChannel32)
        {
            throw new ToolException("Only grey and RGB pictures can be recovered.");
        }

        StatusLine? progress = _terminal.IsWatched() ? new StatusLine(_terminal) : null;
        RecoverResult result = Jpeg.Recover(image.View, new RecoverOptions
        {
            Threads = reading.Jpeg.Threads,
            Metadata =
                image.Metadata.CarryTo(new PictureChange { Format = image.Format }).Telling(message => _terminal.Notice(message, input)),
            Progress = progress,
        });
        if (result.Outcome is RecoverOutcome.NotJpeg or RecoverOutcome.OffGrid)
        {
            throw new ToolException(result.Message);
        }

        OutputFile.Write(_terminal, output, result.Bytes);
        _terminal.Warn(result.Warnings, input);
        _terminal.Notice(result.Message);
    }

    private sealed class StatusLine(Terminal terminal) : IProgress<double>
    {
        private int _percent = -1;

        public void Report(double value)
        {
            if (_percent != (_percent = (int)(100 * value)))
            {
                terminal.ShowStatusLine(_percent < 100 ? $"Recovering: {_percent}%" : "");
            }
        }
    }
}
