using System.CommandLine;

namespace JpegIntDct.Cli;

/// <summary><c>jpegint encode</c>: images to JPEG.</summary>
internal sealed class EncodeCommand : Command
{
    private readonly Option<int?> _quality = CommandOptions.Number("--quality", "1 to 100, on libjpeg's scale. Default: 75.", 1, 100);
    private readonly Option<ChromaSampling?> _sampling = CommandOptions.Sampling();
    private readonly Option<Dct?> _dct = CommandOptions.Transform("The transform; 'jpegint conform' lists them. Default: int.");
    private readonly Option<LosslessMode?> _lossless = LosslessOption.Create();
    private readonly Option<bool> _stable = CommandOptions.Flag(
        "--stable", "Write a file that decoding and encoding again, with these options, leaves as it is.");
    private readonly Option<string> _like = new("--like")
    {
        Description = "Take the quantization tables and the sampling from this JPEG.",
        HelpName = "file",
    };
    private readonly Option<bool> _progressive = CommandOptions.Flag("--progressive", "Write a file that sharpens as it loads.");
    private readonly Option<bool> _optimize = CommandOptions.Flag("--optimize", "Fit the Huffman tables to the image, for a smaller file.");
    private readonly Option<bool> _gray = CommandOptions.Gray();
    private readonly Option<bool> _strip = CommandOptions.Strip();
    private readonly Terminal _terminal;
    private readonly Batch _batch;
    private readonly CompactOptions _compact;
    private readonly WebOptions _web;
    private readonly ReadingOptions _reading;

    public EncodeCommand(Terminal terminal)
        : base("encode", "Convert PNG, TIFF, WebP, PNM, BMP, GIF, Targa or JPEG images to JPEG, keeping their metadata.")
    {
        _terminal = terminal;
        _batch = new Batch(this, terminal);
        _quality.Aliases.Add("-q");
        this.AddAll(_quality, _sampling, _like, _dct, _stable, _lossless, _progressive, _optimize, _gray, _strip);
        this.Exclude(_lossless, LosslessOption.All, "which keeps the colour", _gray);
        this.Exclude(_lossless, [LosslessMode.Lifting, LosslessMode.XtLifting], "which sets it", _quality, _sampling, _dct, _like);
        this.Exclude(_lossless, [LosslessMode.Xt], "which sets it", _sampling, _dct, _like);
        this.Exclude(_lossless, LosslessOption.All, "which loses nothing as it is", _stable);
        this.Exclude(_like, "which sets it", _quality, _sampling);
        _compact = new CompactOptions(this, _progressive, _dct, _like, _stable, _lossless);
        _web = new WebOptions(this);
        _reading = new ReadingOptions(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        LosslessMode lossless = parsed.GetValue(_lossless) ?? LosslessMode.None;
        var reading = new ImageReadOptions
        {
            Alpha = lossless == LosslessMode.None ? AlphaUse.Flatten : AlphaUse.Keep,
            Metadata = parsed.GetValue(_strip) ? MetadataUse.Strip : MetadataUse.All,
            Jpeg = _web.Apply(parsed, _reading.ToOptions(parsed)),
        };
        var options = new EncodeOptions
        {
            Dct = parsed.GetValue(_dct) ?? Dct.Accurate,
            Lossless = lossless,
            Stable = parsed.GetValue(_stable),
            Progressive = parsed.GetValue(_progressive),
            OptimizeHuffman = parsed.GetValue(_optimize),
            ColorSpace = parsed.GetValue(_gray) ? JpegColorSpace.Gray : null,
        };
        options = parsed.GetValue(_quality) is { } quality ? options with { Quality = quality } : options;
        options = parsed.GetValue(_sampling) is { } sampling ? options with { Sampling = sampling } : options;
        options = _compact.Apply(parsed, options);
        reading = reading with { RefusesInks = options.Compact != CompactEffort.None || options.ColorSpace == JpegColorSpace.Gray };

        JpegInfo? model = null;
        if (parsed.GetValue(_like) is { } like && !_terminal.Try(like, () => model = Jpeg.ReadInfo(InputFile.ReadAll(like), reading.Jpeg)))
        {
            return ExitCode.Failure;
        }

        int status = _batch.Run(parsed, ".jpg", _ => true, (job, threads) =>
            Encode(job, reading with { Jpeg = reading.Jpeg with { Threads = threads } }, options with { Threads = threads }, model));
        if (_batch.Written > 0)
        {
            _terminal.NoteTransform(options);
        }

        return status;
    }

    private void Encode(Job job, ImageReadOptions reading, EncodeOptions options, JpegInfo? model)
    {
        ImageKinds.RefuseOtherThanJpeg(job.Output, Name);
        OutputFile.RefuseSame(job.Input, job.Output);
        PixelImage image = ImageFiles.Read(_terminal, job.Input, reading, out OriginalJpeg? original);
        options = model is null ? options : options.WithTablesOf(model, image.Format);
        ImageFiles.WriteJpeg(_terminal, job, image, options, original);
    }
}
