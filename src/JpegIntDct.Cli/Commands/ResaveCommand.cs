using System.CommandLine;

namespace JpegIntDct.Cli;

/// <summary><c>jpegint resave</c>: an edit, into the JPEG that it started from.</summary>
internal sealed class ResaveCommand : Command
{
    private readonly Argument<string> _original = new("original") { Description = "The JPEG that the editor opened." };
    private readonly Argument<string> _edited = new("edited")
    {
        Description = "The edited image, best as PNG or PNM; - for standard input.",
    };
    private readonly Option<string> _output = CommandOptions.OutputFile();
    private readonly Option<int?> _tolerance = CommandOptions.Number(
        "--tolerance", "Take samples that differ by at most this, out of 255, for unchanged. Default: 0.", 0, 255);

    private readonly Option<bool> _upright = CommandOptions.Flag(
        "--upright", "The edit was turned by the original's Exif orientation. Default: by its own tag, or what fits better.");
    private readonly Option<bool> _asStored = CommandOptions.Flag("--no-orient", "It was not.");
    private readonly Option<int?> _threads = CommandOptions.Threads();
    private readonly Terminal _terminal;
    private readonly ReadingOptions _reading;

    public ResaveCommand(Terminal terminal)
        : base("resave", "Save an edited image, leaving the blocks of the original JPEG that it does not touch as they are.")
    {
        _terminal = terminal;
        Add(_original);
        Add(_edited);
        this.AddAll(_output, _tolerance, _upright, _asStored, _threads);
        this.Exclude(_upright, "which says the opposite", _asStored);
        _reading = new ReadingOptions(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        (string original, string edited, string output) =
            (parsed.GetRequiredValue(_original), parsed.GetRequiredValue(_edited), parsed.GetRequiredValue(_output));
        if (original == InputFile.Standard && edited == InputFile.Standard)
        {
            throw new ToolException("Only one of the two images can come from standard input.");
        }

        ImageKinds.RefuseOtherThanJpeg(output, Name);
        OutputFile.RefuseSame(original, output);
        OutputFile.RefuseSame(edited, output);
        DecodeOptions reading = _reading.ToOptions(parsed) with { Threads = parsed.GetValue(_threads) ?? Environment.ProcessorCount };
        var options = new ResaveOptions
        {
            Tolerance = parsed.GetValue(_tolerance) ?? 0,
            IsUpright = parsed.GetValue(_upright) ? true : parsed.GetValue(_asStored) ? false : null,
            Threads = reading.Threads,
            Strict = reading.Strict,
            Limits = reading.Limits,
        };

        byte[] jpeg = [];
        JpegInfo? info = null;
        PixelImage? image = null;
        bool isDone = _terminal.Try(original, () => info = Jpeg.ReadInfo(jpeg = InputFile.ReadAll(_terminal, original), reading))
            && _terminal.Try(edited, () => image = Read(edited, jpeg, info!.PixelFormat, reading))
            && _terminal.Try(
                original, () => Save(Jpeg.Resave(jpeg, image!.View, options with { Metadata = image.Metadata }), original, output));
        return isDone ? _terminal.Status : ExitCode.Failure;
    }

    /// <summary>
    /// Transparency is laid on white, so that what was erased is gone. The exception is an unedited lossless original with alpha.
    /// </summary>
    private PixelImage Read(string path, byte[] original, PixelFormat originalFormat, DecodeOptions reading)
    {
        PixelImage image = ImageFiles.Read(
            _terminal, path, new ImageReadOptions { Alpha = AlphaUse.Keep, Metadata = MetadataUse.All, StatesSrgb = true, Jpeg = reading });
        bool isAsItWas = image.Format == originalFormat && image.Format.Channels() == 4 &&
            Jpeg.Decode(original, reading with { AutoOrient = true }).Pixels.AsSpan().SequenceEqual(image.Pixels);
        return isAsItWas ? image : Transparency.Flatten(image, message => _terminal.Notice(message, path));
    }

    private void Save(ResaveResult result, string original, string output)
    {
        OutputFile.Write(_terminal, output, result.Bytes);
        foreach (JpegWarning warning in result.Warnings)
        {
            // Dropping the copies of the old picture is part of the job.
            if (warning.Kind is JpegWarningKind.DataDropped or JpegWarningKind.DataKept)
            {
                _terminal.Notice(warning.Message, original);
            }
            else
            {
                _terminal.Warn(warning.Kind == JpegWarningKind.DifferentDecoder
                    ? $"{warning} Try --tolerance {result.SuggestedTolerance}."
                    : $"{warning}", original);
            }
        }

        double share = Math.Floor(1000.0 * result.KeptBlocks / result.TotalBlocks) / 10;
        _terminal.Notice(FormattableString.Invariant($"Kept {result.KeptBlocks} of {result.TotalBlocks} blocks ({share:0.#}%)."));
    }
}
