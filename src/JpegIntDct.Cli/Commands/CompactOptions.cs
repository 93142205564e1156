using System.CommandLine;
using System.Globalization;

namespace JpegIntDct.Cli;

/// <summary><c>--compact [fast|normal|best]</c> and the options around it.</summary>
internal sealed class CompactOptions
{
    private const string Name = "--compact";

    private readonly Option<CompactEffort?> _compact = CommandOptions.Parsed(
        Name,
        "fast|normal|best",
        "Write the smallest ordinary JPEG of that quality. It is progressive, and chooses its sampling. Without a value: normal.",
        "fast, normal or best",
        ParseEffort);
    private readonly Option<bool> _baseline =
        CommandOptions.Flag("--baseline", "Write a file that is not progressive, even with --compact.");
    private readonly Option<long?> _maxBytes = CommandOptions.Parsed(
        "--max-bytes",
        "size",
        "Take the highest quality, up to --quality if given, whose file fits: 9000, 200k or 1.5M, where k is 1000.",
        "a size such as 9000, 200k, 1.5M or 64KiB",
        ParseSize);

    /// <summary>Adds the options to a command.</summary>
    /// <param name="command">The command.</param>
    /// <param name="progressive">Its option that <c>--baseline</c> contradicts.</param>
    /// <param name="transform">Its option that chooses the DCT.</param>
    /// <param name="choosers">Its options that choose tables or coefficients in their own way.</param>
    public CompactOptions(Command command, Option progressive, Option transform, params Option[] choosers)
    {
        command.AddAll(_compact, _baseline, _maxBytes);
        command.Exclude(_compact, "which chooses the tables and the coefficients itself", [transform, .. choosers]);
        command.Exclude(_maxBytes, "which chooses the tables itself", choosers);
        command.Exclude(_baseline, "which is its opposite", progressive);
    }

    /// <summary>
    /// Gives a bare <c>--compact</c> its value. If that were optional, the parser would take the next file's name for it.
    /// </summary>
    public static string[] Complete(string[] args)
    {
        bool IsBare(int i) => args[i] == Name && !args.AsSpan(0, i).Contains("--") && ParseEffort(args.ElementAtOrDefault(i + 1)) is null;

        return [.. args.Select((word, i) => IsBare(i) ? $"{Name}=normal" : word)];
    }

    public EncodeOptions Apply(ParseResult parsed, EncodeOptions options)
    {
        options = options with { MaxBytes = parsed.GetValue(_maxBytes) };
        return parsed.GetValue(_compact) is { } effort
            ? options with { Compact = effort, Progressive = !parsed.GetValue(_baseline) }
            : options;
    }

    /// <summary>k and M are decimal, so a file also meets a limit that meant 1024.</summary>
    private static long? ParseSize(string text)
    {
        int end = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        int unit = text[end..].ToUpperInvariant() switch
        {
            "" or "B" => 1,
            "K" or "KB" => 1000,
            "M" or "MB" => 1_000_000,
            "KIB" => 1 << 10,
            "MIB" => 1 << 20,
            _ => 0,
        };
        return decimal.TryParse(text[..end], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal count)
            && count < 1e12m && count * unit >= 1
            ? (long)(count * unit)
            : null;
    }

    private static CompactEffort? ParseEffort(string? word) => word?.ToLowerInvariant() switch
    {
        "fast" => CompactEffort.Fast,
        "normal" => CompactEffort.Normal,
        "best" => CompactEffort.Best,
        _ => null,
    };
}
