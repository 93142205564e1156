using System.CommandLine;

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
    private readonly Option<bool> _baseline = CommandOptions.Flag("--baseline", "Write a file that is not progressive, even with --compact.");

    /// <summary>Adds the options to a command.</summary>
    /// <param name="command">The command.</param>
    /// <param name="progressive">Its option that <c>--baseline</c> contradicts.</param>
    /// <param name="choosers">Its options that choose tables or coefficients in their own way.</param>
    public CompactOptions(Command command, Option progressive, params Option[] choosers)
    {
        command.AddAll(_compact, _baseline);
        command.Exclude(_compact, "which chooses the tables and the coefficients itself", choosers);
        command.Exclude(_baseline, "which is its opposite", progressive);
    }

    /// <summary>Gives a bare <c>--compact</c> its value. If that were optional, the parser would take the next file's name for it.</summary>
    public static string[] Complete(string[] args)
    {
        bool IsBare(int i) => args[i] == Name && !args.AsSpan(0, i).Contains("--") && ParseEffort(args.ElementAtOrDefault(i + 1)) is null;

        return [.. args.Select((word, i) => IsBare(i) ? $"{Name}=normal" : word)];
    }

    public EncodeOptions Apply(ParseResult parsed, EncodeOptions options) => parsed.GetValue(_compact) is { } effort
        ? options with { Compact = effort, Progressive = !parsed.GetValue(_baseline) }
        : options;

    private static CompactEffort? ParseEffort(string? word) => word?.ToLowerInvariant() switch
    {
        "fast" => CompactEffort.Fast,
        "normal" => CompactEffort.Normal,
        "best" => CompactEffort.Best,
        _ => null,
    };
}
