using System.Text.Json;
using System.Text.Json.Nodes;

namespace JpegIntDct.Cli;

/// <summary>A <see cref="FileReport"/> for programs. Every key is always there, and all but printable ASCII is escaped.</summary>
internal static class InfoJson
{
    public static void Write(FileReport report, TextWriter writer) =>
        writer.WriteLine(ToJson(report).ToJsonString(new JsonSerializerOptions { WriteIndented = true }));

    private static JsonObject ToJson(FileReport report)
    {
        JpegInfo info = report.Info;
        JpegMetadata metadata = info.Metadata;
        QualityEstimate? estimate = info.Quality;
        return new JsonObject
        {
            ["file"] = report.Path,
            ["bytes"] = report.Length,
            ["width"] = info.Width,
            ["height"] = info.Height,
            ["precision"] = info.Precision,
            ["process"] = report.Process,
            ["arithmetic"] = info.IsArithmetic,
            ["blockSize"] = info.BlockSize,
            ["colorSpace"] = report.ColorSpace,
            ["sampling"] = report.Sampling,
            ["quality"] = estimate?.Quality,
            ["qualityIsExact"] = estimate?.IsExact,
            ["transform"] = info.Transform,
            ["residual"] = report.HasResidual,
            ["lossless"] = report.Lossless,
            ["restartInterval"] = info.RestartInterval,
            ["components"] = Array(info.Components, ToJson),
            ["scans"] = Array(info.Scans, ToJson),
            ["quantizationTables"] = Array(
                info.QuantizationTables, table => table is null ? null : Array(table.Values.ToArray(), value => value)),
            ["orientation"] = (int)metadata.Orientation,
            ["density"] = metadata.Density is JpegDensity density ? ToJson(density) : null,
            ["exifBytes"] = metadata.Exif.Length,
            ["iccBytes"] = metadata.IccProfile.Length,
            ["xmpBytes"] = metadata.Xmp.Length,
            ["iptcBytes"] = metadata.Iptc.Length,
            ["comments"] = Array(metadata.Comments, comment => comment),
            ["segments"] = Array(metadata.Segments, ToJson),
            ["trailerBytes"] = report.Trailer,
            ["trailer"] = Array(info.Trailer, ToJson),
            ["warnings"] = Array(report.Warnings, ToJson),
        };
    }

    private static JsonObject ToJson(JpegComponent component) => new()
    {
        ["id"] = component.Id,
        ["horizontalSampling"] = component.HorizontalSampling,
        ["verticalSampling"] = component.VerticalSampling,
        ["table"] = component.TableSlot,
    };

    private static JsonObject ToJson(JpegScan scan) => new()
    {
        ["components"] = Array(scan.Components, component => component),
        ["ss"] = scan.SpectralStart,
        ["se"] = scan.SpectralEnd,
        ["ah"] = scan.PreviousLowBit,
        ["al"] = scan.LowBit,
    };

    private static JsonObject ToJson(JpegDensity density) =>
        new() { ["x"] = density.X, ["y"] = density.Y, ["unit"] = density.Unit.ToString().ToLowerInvariant() };

    private static JsonObject ToJson(JpegSegment segment) => new()
    {
        ["marker"] = segment.MarkerName,
        ["signature"] = segment.Signature,
        ["offset"] = segment.Offset,
        ["bytes"] = segment.Data.Length,
    };

    private static JsonObject ToJson(JpegTrailerPart part) =>
        new() { ["kind"] = part.Kind.ToString(), ["offset"] = part.Offset, ["bytes"] = part.Length };

    private static JsonObject ToJson(JpegWarning warning) =>
        new() { ["kind"] = warning.Kind.ToString(), ["message"] = warning.Message, ["offset"] = warning.Offset };

    private static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> toJson) => new(items.Select(toJson).ToArray());
}
