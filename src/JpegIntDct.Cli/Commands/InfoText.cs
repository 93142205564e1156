namespace JpegIntDct.Cli;

/// <summary>A <see cref="FileReport"/> for people.</summary>
internal static class InfoText
{
    public static void Write(FileReport report, TextWriter writer)
    {
        var text = new System.Text.StringBuilder().AppendLine(Printable.Escape(InputFile.NameOf(report.Path)));
        foreach ((string label, IEnumerable<string> lines) in Image(report).Concat(Metadata(report)))
        {
            foreach ((int index, string line) in lines.Index())
            {
                text.Append("  ").Append((index == 0 ? label : "").PadRight(13)).AppendLine(Printable.Escape(line));
            }
        }

        writer.Write(text.ToString());
    }

    private static IEnumerable<(string, IEnumerable<string>)> Image(FileReport report)
    {
        JpegInfo info = report.Info;
        yield return ("Size", [$"{info.Width}x{info.Height}" + (report.Length is long length ? $", {length} bytes" : "")]);
        yield return ("Process", [$"{report.Process}, {report.Coding}, {info.Precision} bits"]);
        yield return ("Blocks", info.BlockSize == 8 ? [] : [$"{info.BlockSize}x{info.BlockSize}, an extension of libjpeg 8 and 9"]);
        yield return ("Colour", [$"{report.ColorSpace} {report.Sampling}".TrimEnd()]);
        yield return ("Quality", info.Quality is QualityEstimate estimate ? [estimate.ToString()] : []);
        yield return ("Transform", info.Transform is string name ? [name] : []);
        string standard = info.Lossless is LosslessMode.Xt or LosslessMode.XtLifting ? " (JPEG XT, ISO/IEC 18477-8)" : "";
        yield return ("Lossless", report.Lossless is string way
            ? [$"{way}{standard}: 'jpegint decode' restores and checks the original's {info.PixelFormat} pixels"]
            : []);
        yield return ("Restarts", info.RestartInterval > 0 ? [$"every {info.RestartInterval} MCUs"] : []);
        yield return ("Components",
            info.Components.Select(c => $"id {c.Id}, {c.HorizontalSampling}x{c.VerticalSampling}, table {c.TableSlot}"));
        yield return ("Scans", info.Scans.Select(scan => scan.ToString()));
        foreach ((int slot, QuantizationTable? table) in info.QuantizationTables.Index())
        {
            yield return ($"Table {slot}",
                (table?.Values.ToArray() ?? []).Chunk(8).Select(row => string.Join(' ', row.Select(value => $"{value,3}"))));
        }
    }

    private static IEnumerable<(string, IEnumerable<string>)> Metadata(FileReport report)
    {
        static string[] Bytes(long count) => count > 0 ? [$"{count} bytes"] : [];

        JpegMetadata metadata = report.Info.Metadata;
        yield return ("Orientation", (int)metadata.Orientation > 1 ? [$"{(int)metadata.Orientation} ({metadata.Orientation})"] : []);
        yield return ("Density", metadata.Density is JpegDensity density ? [$"{density.X}x{density.Y} {UnitOf(density)}"] : []);
        yield return ("Exif", Bytes(metadata.Exif.Length));
        yield return ("ICC profile", Bytes(metadata.IccProfile.Length));
        yield return ("XMP", Bytes(metadata.Xmp.Length));
        yield return ("IPTC", Bytes(metadata.Iptc.Length));
        yield return ("Comments", metadata.Comments);
        yield return ("Segments", Runs(metadata.Segments));
        yield return ("Trailer", report.Info.Trailer.Select(part => $"{NameOf(part.Kind)}, {part.Length} bytes"));
        yield return ("Warnings", report.Warnings.Select(warning => warning.ToString()));
    }

    private static string NameOf(JpegTrailerKind kind) => kind == JpegTrailerKind.GainMap ? "gain map" : kind.ToString().ToLowerInvariant();

    private static string UnitOf(JpegDensity density) => density.Unit switch
    {
        JpegDensityUnit.Inch => "per inch",
        JpegDensityUnit.Centimeter => "per centimetre",
        _ => "(the pixels' shape)",
    };

    /// <summary>One line for each kind, since a profile or a residual can take hundreds of segments.</summary>
    private static IEnumerable<string> Runs(IEnumerable<JpegSegment> segments) =>
        from segment in segments
        group segment by $"{segment.MarkerName} {segment.Signature}".TrimEnd() into kind
        select $"{kind.Key}, {kind.Sum(segment => (long)segment.Data.Length)} bytes" +
            (kind.Count() > 1 ? $" in {kind.Count()} segments" : "");
}
