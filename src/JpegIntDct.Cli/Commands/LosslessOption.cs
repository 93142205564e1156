using System.CommandLine;

namespace JpegIntDct.Cli;

/// <summary><c>--lossless [residual|lifting|xt|xt-lifting]</c>.</summary>
internal static class LosslessOption
{
    private const string Name = "--lossless";

    public static LosslessMode[] All => [LosslessMode.Residual, LosslessMode.Lifting, LosslessMode.Xt, LosslessMode.XtLifting];

    public static Option<LosslessMode?> Create() => CommandOptions.Parsed(
        Name,
        "way",
        "Also keep the exact pixels: residual (the default, and the smallest) or lifting, with alpha and depth; " +
        "or as standard JPEG XT, xt or xt-lifting.",
        "residual, lifting, xt or xt-lifting",
        Parse);

    /// <summary>
    /// Gives a bare <c>--lossless</c> its value. If that were optional, the parser would take the next file's name for it.
    /// </summary>
    public static string[] Complete(string[] args)
    {
        bool IsBare(int i) =>
            args[0] == "encode" && args[i] == Name && !args.AsSpan(0, i).Contains("--") && Parse(args.ElementAtOrDefault(i + 1)) is null;

        return [.. args.Select((word, i) => IsBare(i) ? $"{Name}=residual" : word)];
    }

    /// <summary>Refuses <paramref name="others"/> beside the given modes.</summary>
    public static void Exclude(
        this Command command, Option<LosslessMode?> lossless, LosslessMode[] modes, string reason, params Option[] others) =>
        command.Validators.Add(result =>
        {
            if (result.GetResult(lossless)?.Tokens is [var token] && Parse(token.Value) is { } mode && modes.Contains(mode))
            {
                foreach (Option other in others.Where(other => result.GetResult(other) is { Implicit: false }))
                {
                    result.AddError($"{other.Name} cannot go with {Name} {token.Value}, {reason}.");
                }
            }
        });

    private static LosslessMode? Parse(string? word) => word?.ToLowerInvariant() switch
    {
        "residual" => LosslessMode.Residual,
        "lifting" => LosslessMode.Lifting,
        "xt" => LosslessMode.Xt,
        "xt-lifting" => LosslessMode.XtLifting,
        _ => null,
    };
}
