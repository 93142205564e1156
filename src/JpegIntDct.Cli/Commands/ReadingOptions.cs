using System.CommandLine;

namespace JpegIntDct.Cli;

/// <summary>The options that say how much damage and cost to put up with in an input.</summary>
internal sealed class ReadingOptions
{
    private const long Mebibyte = 1 << 20, Megapixel = 1_000_000;

    private static readonly JpegLimits Usual = JpegLimits.Default;

    private readonly Option<bool> _strict = CommandOptions.Flag("--strict", "Refuse a damaged JPEG instead of warning.");
    private readonly Option<int?> _pixels = Limit("--max-megapixels", "The largest image.", Usual.MaxPixels / Megapixel);
    private readonly Option<int?> _memory = Limit(
        "--max-memory", "The most working memory for a JPEG, in MiB.", Usual.MaxMemory / Mebibyte);
    private readonly Option<int?> _scans = Limit("--max-scans", "The most scans in a JPEG.", Usual.MaxScans);
    private readonly Option<int?> _metadata = Limit("--max-metadata", "The most metadata, in MiB.", Usual.MaxMetadata / Mebibyte);

    public ReadingOptions(Command command) => command.AddAll(_strict, _pixels, _memory, _scans, _metadata);

    public DecodeOptions ToOptions(ParseResult parsed) => new()
    {
        Strict = parsed.GetValue(_strict),
        Limits = new JpegLimits
        {
            MaxPixels = parsed.GetValue(_pixels) * Megapixel ?? Usual.MaxPixels,
            MaxMemory = parsed.GetValue(_memory) * Mebibyte ?? Usual.MaxMemory,
            MaxScans = parsed.GetValue(_scans) ?? Usual.MaxScans,
            MaxMetadata = parsed.GetValue(_metadata) * Mebibyte ?? Usual.MaxMetadata,
        },
    };

    private static Option<int?> Limit(string name, string description, long usual) =>
        CommandOptions.Number(name, $"{description} Default: {usual}.", 1);
}
