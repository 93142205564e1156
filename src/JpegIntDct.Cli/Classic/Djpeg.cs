using JpegIntDct.Compatibility;

namespace JpegIntDct.Cli;

/// <summary>libjpeg-turbo's djpeg.</summary>
internal sealed class Djpeg(Terminal terminal, DjpegSwitches switches)
{
    public static int Run(ReadOnlySpan<string> args, Terminal terminal)
    {
        var table = new SwitchTable(terminal);
        var switches = new DjpegSwitches(table);
        if (table.Parse(args))
        {
            new Djpeg(terminal, switches).Decompress(table.Input);
        }

        return terminal.Status;
    }

    /// <summary>The format to decode to depends on the header, which is therefore read twice.</summary>
    private void Decompress(string path)
    {
        OutputFile.RefuseSame(path, switches.Common.Output);
        OutputFile.RefuseSame(path, switches.ProfileFile ?? InputFile.Standard);
        using Stream file = switches.ReadsAllFirst ? new MemoryStream(InputFile.ReadAll(terminal, path)) : InputFile.Open(terminal, path);
        using var input = new RewindableStream(file);
        JpegInfo info = LibjpegSeam.ReadBaseInfo(input, switches.ToOptions());
        input.Rewind();
        if (switches.Common.Verbose)
        {
            InfoText.Write(new FileReport(path, info), terminal.Error);
        }

        if (switches.Widens && info.Precision == 8 && info.Process != JpegProcess.Lossless)
        {
            byte[] widened = Widen(Jpeg.ReadCoefficients(input, switches.ToOptions(holdsImage: true)), info.Metadata);
            Decompress(new MemoryStream(widened), Jpeg.ReadInfo(widened, switches.ToOptions()));
        }
        else
        {
            Decompress(input, info);
        }
    }

    /// <summary>
    /// With quantizers 16 times as large, the coefficients are those of a 12-bit file, whose low bits rounding would have lost.
    /// </summary>
    private byte[] Widen(JpegCoefficients narrow, JpegMetadata metadata)
    {
        terminal.Warn(narrow.Warnings);
        var wide = new JpegCoefficients(
            narrow.Width, narrow.Height, narrow.ColorSpace, [.. narrow.Planes.Select(plane => plane.Component)],
            [.. narrow.Planes.Select(plane => LibjpegSeam.ScaleTable(plane.Table.Values, 1600, baseline: false))], precision: 12);
        foreach ((CoefficientPlane from, CoefficientPlane to) in narrow.Planes.Zip(wide.Planes))
        {
            for (int y = 0; y < from.HeightInBlocks; y++)
            {
                from.Row(y).CopyTo(to.Row(y));
            }
        }

        return Jpeg.WriteCoefficients(wide, new EncodeOptions { Metadata = metadata });
    }

    private void Decompress(Stream input, JpegInfo info)
    {
        DecodeOptions options = switches.ToOptions(info);
        using JpegReader reader = LibjpegSeam.OpenLikeDjpeg(input, options);
        bool usesProfile = switches.ProfileFile is not null || (switches.Format.Kind == ImageKind.Png && switches.KeepsProfile);
        ReadOnlyMemory<byte> profile = usesProfile ? ReadProfile(info) : default;
        var layout = new RowLayout(
            reader.Width, reader.Height - switches.Skipped.Count, reader.Format.IsGray() ? 1 : 3, reader.BitsPerSample)
        {
            Metadata = Carried(info.Metadata, profile.Span, reader.Format),
        };

        using OutputFile output = switches.Common.CreateOutput();
        using (RowWriter writer = switches.Palette.Start(switches.Format, output.Stream, layout))
        {
            Copy(reader, writer, info.ColorSpace);
            writer.Finish();
        }

        terminal.Warn(reader.Warnings);
        SaveProfile(profile.Span);
        output.Commit();
    }

    private void Copy(JpegReader reader, RowWriter writer, JpegColorSpace space)
    {
        int rowBytes = reader.Width * reader.Format.BytesPerPixel();
        (int skipFrom, int skipped) = switches.Skipped;
        Bands.Move(rowBytes, reader.Height, band => reader.ReadRows(band), (band, y) =>
        {
            int rows = band.Length / rowBytes;
            for (int i = 0; switches.IsRgb565 && i < rows; i++)
            {
                Rgb565.Reduce(band.Slice(i * rowBytes, rowBytes), y + i, space, switches.Palette.Dithers);
            }

            int above = Math.Clamp(skipFrom - y, 0, rows), below = Math.Clamp(skipFrom + skipped - y, 0, rows);
            writer.Write(Samples.AsWritten(band[..(above * rowBytes)], reader.Format, reader.BitsPerSample));
            writer.Write(Samples.AsWritten(band[(below * rowBytes)..], reader.Format, reader.BitsPerSample));
            switches.Common.Report(y + rows, reader.Height);
        });
    }

    /// <summary>djpeg passes on only a profile, to PNG, and a density in centimetres, to BMP.</summary>
    private JpegMetadata Carried(JpegMetadata metadata, ReadOnlySpan<byte> profile, PixelFormat format) => switches.Format.Kind switch
    {
        ImageKind.Png when switches.KeepsProfile => JpegMetadata.Empty.WithIccProfile(profile)
            .CarryTo(new PictureChange { Format = format.IsGray() ? format : PixelFormat.Rgb24 })
                .Telling(message => terminal.Notice(message)),
        ImageKind.Bmp when LibjpegSeam.JfifDensity(metadata) is { Unit: JpegDensityUnit.Centimeter } density =>
            JpegMetadata.Empty.WithDensity(density),
        _ => JpegMetadata.Empty,
    };

    private ReadOnlyMemory<byte> ReadProfile(JpegInfo info)
    {
        ReadOnlyMemory<byte> profile = info.Metadata.IccProfile;
        JpegWarning? damage = info.Metadata.FindDamage() is [JpegWarning first, ..] ? first : null;
        if (damage is not null)
        {
            terminal.Warn(switches.Common.Strict ? throw new ToolException(damage.ToString()) : damage.ToString());
        }

        return profile;
    }

    private void SaveProfile(ReadOnlySpan<byte> profile)
    {
        if (switches.ProfileFile is not null && profile.IsEmpty)
        {
            terminal.Notice("The file has no ICC profile to save.");
        }
        else if (switches.ProfileFile is not null)
        {
            OutputFile.Write(terminal, switches.ProfileFile, profile);
        }
    }
}
