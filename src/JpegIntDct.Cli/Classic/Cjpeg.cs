namespace JpegIntDct.Cli;

/// <summary>libjpeg-turbo's cjpeg.</summary>
internal sealed class Cjpeg(Terminal terminal, CjpegSwitches switches)
{
    public static int Run(ReadOnlySpan<string> args, Terminal terminal)
    {
        var table = new SwitchTable(terminal);
        var switches = new CjpegSwitches(table);
        if (table.Parse(args))
        {
            new Cjpeg(terminal, switches).Compress(table.Input);
        }

        return terminal.Status;
    }

    private void Compress(string path)
    {
        OutputFile.RefuseSame(path, switches.Common.Output);
        using var input = ImageInput.Open(terminal, path, new ImageReadOptions
        {
            Alpha = AlphaUse.Ignore,
            Metadata = MetadataUse.LikeCjpeg,
            Bits = switches.Precision,
            Kind = switches.IsTarga ? ImageKind.Targa : null,
            Jpeg = new DecodeOptions { Limits = switches.Common.Limits },
        });
        if (input.Kind == ImageKind.Jpeg)
        {
            throw new ToolException("The input is a JPEG already. Use jpegtran, or 'jpegint encode' to compress it again.");
        }

        if (switches.OnlyMeasures)
        {
            using var memory = new MemoryStream();
            Compress(input, memory);
            terminal.Error.WriteLine($"Compressed size:  {memory.Length} bytes");
            return;
        }

        using OutputFile output = switches.Common.CreateOutput();
        Compress(input, output.Stream);
        output.Commit();
    }

    private void Compress(ImageInput input, Stream output)
    {
        if (input.Kind == ImageKind.Pnm)
        {
            Stream(input.OpenPnm(), output);
            return;
        }

        PixelImage image = input.ReadImage();
        terminal.Warn(switches.Common.Strict && image.Warnings is [JpegWarning first, ..] ? throw new ToolException(first.Message) : image.Warnings);
        Describe(input.Kind, image.Width, image.Height, image.Format);
        Jpeg.Encode(image.View, output, Options(image.Format, switches.KeepsProfile ? image.Metadata : image.Metadata.WithIccProfile([])));
    }

    private void Stream(PnmReader reader, Stream output)
    {
        Describe(ImageKind.Pnm, reader.Width, reader.Height, reader.Format);
        using var writer = new JpegWriter(output, reader.Width, reader.Height, reader.Format, Options(reader.Format, JpegMetadata.Empty), reader.Bits);
        Bands.Move(reader.RowBytes, reader.Height, reader.ReadRows, (band, y) =>
        {
            switches.Common.Report(y, reader.Height);
            writer.WriteRows(band);
        });
        writer.Finish();
        switches.Common.Report(reader.Height, reader.Height);
    }

    private EncodeOptions Options(PixelFormat format, JpegMetadata metadata)
    {
        EncodeOptions options = switches.ToOptions(format.IsGray());
        if (options.Components?.Any(component => options.QuantizationTables![component.TableSlot] is { IsWide: true }) == true)
        {
            terminal.Notice("Quantizers above 255 make this an extended JPEG, which some decoders refuse. -baseline caps them.");
        }

        terminal.NoteTransform(options);
        return options with { Metadata = switches.Coding.ReadIccProfile() is byte[] profile ? metadata.WithIccProfile(profile) : metadata };
    }

    private void Describe(ImageKind kind, int width, int height, PixelFormat format)
    {
        if (switches.Common.Verbose)
        {
            terminal.Notice($"The input is a {width}x{height} {(format.IsGray() ? "grey" : "colour")} {kind.Name()} image.");
        }
    }
}
