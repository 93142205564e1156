using System.CommandLine;

namespace JpegIntDct.Cli;

/// <summary><c>jpegint decode</c>: JPEG to other formats.</summary>
internal sealed class DecodeCommand : Command
{
    private const string Formats = "png, pnm, ppm, pgm, bmp, tga or gif";

    private readonly Option<string?> _format = CommandOptions.Parsed(
        "--format", "name", $"{Formats}, where no output's name says. Default: png.", Formats, text =>
            Extension($".{text.TrimStart('.')}"));

    private readonly Option<int?> _scale = CommandOptions.Parsed(
        "--scale", "m/n", "Scale by a number of eighths, from 1/8 to 2.", "a number of eighths from 1/8 to 2, such as 1/2", Eighths);

    private readonly Option<Dct?> _dct = CommandOptions.Transform("The inverse transform. Default: the one that the file names, or int.");
    private readonly Option<JpegColorSpace?> _space = ColorSpaceOption.Create();
    private readonly Option<bool> _gray = CommandOptions.Gray();
    private readonly Option<bool> _asStored = CommandOptions.Flag("--no-orient", "Do not turn the image upright by its Exif orientation.");
    private readonly Option<bool> _strip = CommandOptions.Strip();
    private readonly Terminal _terminal;
    private readonly Batch _batch;
    private readonly WebOptions _web;
    private readonly ReadingOptions _reading;

    public DecodeCommand(Terminal terminal)
        : base("decode", "Convert JPEG files to PNG, PNM, BMP, Targa or GIF, upright and with their metadata.")
    {
        _terminal = terminal;
        _batch = new Batch(this, terminal);
        this.AddAll(_format, _scale, _dct, _space, _gray, _asStored, _strip);
        _web = new WebOptions(this);
        this.Exclude(_web.Fit, "which chooses the scale", _scale);
        _reading = new ReadingOptions(this);
        SetAction(parsed => _batch.Run(
            parsed, parsed.GetValue(_format) ?? ".png", kind => kind == ImageKind.Jpeg, (job, threads) =>
                Decode(parsed, job, threads)));
    }

    /// <summary>A path's extension, if it names a format that can be written.</summary>
    private static string? Extension(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is not ".pbm" and string extension
            && ImageKinds.OfPath(path)?.IsWritten() == true
            ? extension
            : null;

    private static int? Eighths(string text)
    {
        static double Number(string part) =>
            double.TryParse(part, System.Globalization.CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

        double eighths = 8 * (text.Split('/') is [string over, string under] ? Number(over) / Number(under) : Number(text));
        return eighths is >= 1 and <= 16 && double.IsInteger(eighths) ? (int)eighths : null;
    }

    /// <summary>
    /// No output format holds CMYK, so its profile is used unasked. Pixels that stay CMYK are converted as they are written.
    /// </summary>
    private PixelImage DecodeInks(byte[] file, JpegInfo info, DecodeOptions options, Job job)
    {
        bool hasProfile = !info.Metadata.IccProfile.IsEmpty;
        PixelImage image = Jpeg.Decode(file, options with { ConvertToSrgb = hasProfile });
        bool isManaged = hasProfile && !image.Warnings.Any(warning => warning.Kind == JpegWarningKind.UnusableProfile);
        if (!image.Format.IsCmyk() && !(isManaged && options.ConvertToSrgb))
        {
            _terminal.Notice(isManaged ? Inks.Managed : Inks.Unmanaged, job.Input);
        }

        return image;
    }

    private void Decode(ParseResult parsed, Job job, int threads)
    {
        string? asked = parsed.GetValue(_format);
        string extension = Extension(job.Output) ?? asked ?? (Path.HasExtension(job.Output)
            ? throw Failure.Cannot("write", job.Output, $"its extension must be {Formats}, or --format must give one.")
            : ".png");
        if (ImageKinds.OfPath(job.Output) is ImageKind named && asked is not null && named != ImageKinds.OfPath(asked))
        {
            throw Failure.Cannot("write", job.Output, $"its name says {named.Name()}, and --format says {asked[1..]}.");
        }

        OutputFile.RefuseSame(job.Input, job.Output);
        byte[] file = InputFile.ReadAll(_terminal, job.Input);
        DecodeOptions options = _web.Apply(parsed, _reading.ToOptions(parsed)) with
        {
            Threads = threads,
            AutoOrient = !parsed.GetValue(_asStored),
            Dct = parsed.GetValue(_dct),
            ColorSpace = parsed.GetValue(_space),
            ScaleEighths = parsed.GetValue(_scale) ?? 8,
        };
        JpegInfo info = Jpeg.ReadInfo(file, options);
        if (options.ColorSpace is null && ColorSpaceOption.Doubt(info) is string doubt)
        {
            _terminal.Notice(doubt, job.Input);
        }

        if (parsed.GetValue(_gray) || extension == ".pgm")
        {
            options = options with { Format = Samples.Format(1, 8 * info.PixelFormat.BytesPerSample()) };
        }

        // A PNG holds the orientation too, so a lossless file gives back the very pixels and tag that it was made from.
        if (extension == ".png" && options is { ScaleEighths: 8, Fit: null } && !parsed.GetValue(_strip)
            && info.Lossless != LosslessMode.None)
        {
            options = options with { AutoOrient = false };
        }

        PixelImage image = info.PixelFormat.IsCmyk() ? DecodeInks(file, info, options, job) : Jpeg.Decode(file, options);
        bool strips = parsed.GetValue(_strip);
        ImageFiles.Write(_terminal, job, extension, strips ? image.Stripped() : image, strips ? null : info.Trailer);
        _terminal.Warn(image.Warnings, job.Input);
    }
}
