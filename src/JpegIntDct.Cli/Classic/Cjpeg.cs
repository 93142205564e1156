using JpegIntDct.Compatibility;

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

    /// <summary>What libjpeg counts against <c>-maxmemory</c>: the whole image, if coding it takes more than one pass.</summary>
    private static long SamplesHeld(long pixels, PixelFormat format, EncodeOptions options)
    {
        bool fitsTables = !options.Arithmetic && (options.OptimizeHuffman || options.Precision > 8 || options.Predictor > 0);
        return !fitsTables && !options.Progressive && options.Scans is not { Count: > 1 } ? 0
            : options.Components is not { } components ? pixels * format.Channels()
            : pixels * components.Sum(Blocks) / components.Max(Blocks);

        static int Blocks(JpegComponent component) => component.HorizontalSampling * component.VerticalSampling;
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
        terminal.Warn(
            switches.Common.Strict && image.Warnings is [JpegWarning first, ..] ? throw new ToolException(first.Message) : image.Warnings);
        Describe(input.Kind, image.Width, image.Height, image.Format);
        JpegMetadata metadata = switches.KeepsProfile ? image.Metadata : image.Metadata.WithIccProfile([]);
        Jpeg.Encode(image.View, output, Options(image.Width, image.Height, image.Format, metadata));
    }

    private void Stream(PnmReader reader, Stream output)
    {
        Describe(ImageKind.Pnm, reader.Width, reader.Height, reader.Format);
        EncodeOptions options = Options(reader.Width, reader.Height, reader.Format, JpegMetadata.Empty);
        using var writer = new JpegWriter(output, reader.Width, reader.Height, reader.Format, options, reader.Bits);
        Bands.Move(reader.RowBytes, reader.Height, reader.ReadRows, (band, y) =>
        {
            switches.Common.Report(y, reader.Height);
            writer.WriteRows(band);
        });
        writer.Finish();
        switches.Common.Report(reader.Height, reader.Height);
    }

    private EncodeOptions Options(int width, int height, PixelFormat format, JpegMetadata metadata)
    {
        EncodeOptions options = switches.ToOptions(format.IsGray());
        LibjpegSeam.CheckMemory(switches.Common.Limits, sizeof(short) * SamplesHeld((long)width * height, format, options));
        if (options.Components?.Any(component =>
            options.QuantizationTables![component.TableSlot]?.Any(value => value > 255) == true) == true)
        {
            terminal.Notice("Quantizers above 255 make this an extended JPEG, which some decoders refuse. -baseline caps them.");
        }

        terminal.NoteTransform(options, LibjpegSeam.IsStandardAt(options.Dct, options.Precision == 12 ? 12 : 8));
        metadata = switches.Coding.ReadIccProfile() is byte[] profile ? metadata.WithIccProfile(profile) : metadata;
        return options with { Metadata = LibjpegSeam.Verbatim(metadata) };
    }

    private void Describe(ImageKind kind, int width, int height, PixelFormat format)
    {
        if (switches.Common.Verbose)
        {
            terminal.Notice($"The input is a {width}x{height} {(format.IsGray() ? "grey" : "colour")} {kind.Name()} image.");
        }
    }
}
