using System.CommandLine;
using System.Globalization;

namespace JpegIntDct.Cli;

/// <summary>Makes options whose bad values get a message that says what is allowed.</summary>
internal static class CommandOptions
{
    /// <summary>An option whose <paramref name="parse"/> gives null for a value that is not <paramref name="allowed"/>.</summary>
    public static Option<T?> Parsed<T>(string name, string form, string description, string allowed, Func<string, T?> parse) =>
        Parsed(name, form, description, text => parse(text) ?? throw new FormatException($"'{text}' is not {allowed}."));

    /// <summary>An option whose <paramref name="parse"/> throws FormatException with the message for a bad value.</summary>
    public static Option<T?> Parsed<T>(string name, string form, string description, Func<string, T> parse) => new(name)
    {
        Description = description,
        HelpName = form,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            try
            {
                return parse(result.Tokens[0].Value);
            }
            catch (FormatException fault)
            {
                result.AddError($"{name}: {fault.Message}");
                return default;
            }
        },
    };

    public static void AddAll(this Command command, params ReadOnlySpan<Option> options)
    {
        foreach (Option option in options)
        {
            command.Add(option);
        }
    }

    /// <summary>An option without a value, which so never takes a file named "true" for one.</summary>
    public static Option<bool> Flag(string name, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<bool> Gray() => Flag("--grayscale", "Drop the colour.");

    public static Option<bool> Strip() =>
        Flag("--strip", "Turn the image upright, and leave out all metadata but a profile that is not sRGB.");

    /// <summary>The output of a verb that writes one file.</summary>
    public static Option<string> OutputFile() =>
        new("--output", "-o") { Description = "The file to write; - for standard output.", HelpName = "path", Required = true };

    public static Option<int?> Threads() => Number("--threads", "The most threads to use. Default: one for each core.", 1, 1024);

    /// <summary>Refuses <paramref name="option"/> together with any of the <paramref name="others"/>.</summary>
    public static void Exclude(
        this Command command, Option option, string reason, params Option[] others) => command.Validators.Add(result =>
    {
        foreach (Option other in others.Where(
            other => result.GetResult(option) is { Implicit: false } && result.GetResult(other) is { Implicit: false }))
        {
            result.AddError($"{other.Name} cannot go with {option.Name}, {reason}.");
        }
    });


    /// <summary>One or more paths. The parser would take a misspelt option for one of them.</summary>
    public static Argument<string[]> Files(string name, string description)
    {
        var files = new Argument<string[]>(name) { Description = description, Arity = ArgumentArity.OneOrMore };
        files.Validators.Add(result =>
        {
            foreach (string word in result.Tokens.Select(token => token.Value).Where(word => word is ['-', _, ..] && !Path.Exists(word)))
            {
                result.AddError($"{word} is not an option.");
            }
        });
        return files;
    }

    public static Option<int?> Number(string name, string description, int least, int most = int.MaxValue) => Parsed<int?>(
        name, "n", description, most == int.MaxValue ? $"a whole number from {least} up" : $"a whole number from {least} to {most}",
        text => int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most ? value : null);

    public static Option<ChromaSampling?> Sampling() => Parsed<ChromaSampling?>(
        "--sampling", "444|422|420|440|411", "How finely colour is stored. Default: 420.", "444, 422, 420, 440 or 411",
        text => Enum.TryParse($"Yuv{text.Replace(":", "")}", out ChromaSampling sampling) && !text.Contains(',') ? sampling : null);

    public static Option<Dct?> Transform(string description) => Parsed<Dct?>("--dct", "name", description, Dct.Parse);
}
