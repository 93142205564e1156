using System.CommandLine;
using System.CommandLine.Help;

namespace JpegIntDct.Cli;

/// <summary>The tool's own verbs.</summary>
internal static class Verbs
{
    public static int Run(string[] args, Terminal terminal)
    {
        var root = new Command("jpegint", "Encodes, decodes, edits and inspects JPEG files.")
        {
            new HelpOption(),
            new VersionOption { Action = new ShowVersion(terminal) },
            new EncodeCommand(terminal),
            new DecodeCommand(terminal),
            new ResaveCommand(terminal),
            new RecoverCommand(terminal),
            new InfoCommand(terminal),
            new ConformCommand(terminal),
            new SolveCommand(terminal),
            new Command("cjpeg", "Compress, with the switches and output of libjpeg-turbo's cjpeg."),
            new Command("djpeg", "Decompress, with the switches and output of libjpeg-turbo's djpeg."),
            new Command("jpegtran", "Transform without loss, with the switches and output of libjpeg-turbo's jpegtran."),
        };

        // Response files are off, because a file's name may begin with @.
        ParseResult parsed = root.Parse(
            args.Length > 0 ? CompactOptions.Complete(LosslessOption.Complete(args)) : ["--help"],
            new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            return Refuse(parsed, terminal);
        }

        return parsed.Invoke(new InvocationConfiguration
        {
            Output = terminal.Out,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
        });
    }

    private static int Refuse(ParseResult parsed, Terminal terminal)
    {
        // After a misspelt verb, the parser would complain of every word.
        foreach (string message in parsed is { CommandResult.Parent: null, UnmatchedTokens: [string word, ..] }
            ? [$"'{word}' is not a command."]
            : parsed.Errors.Select(error => error.Message).Distinct())
        {
            terminal.Fail(message.ReplaceLineEndings("").Replace('\t', ' '));
        }

        string verb = parsed.CommandResult.Parent is null ? "" : $"{parsed.CommandResult.Command.Name} ";
        terminal.Error.WriteLine($"Run 'jpegint {verb}--help' for the usage.");
        return ExitCode.Failure;
    }

    private sealed class ShowVersion(Terminal terminal) : System.CommandLine.Invocation.SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            terminal.Out.WriteLine(Tool.Version);
            return ExitCode.Success;
        }
    }
}
