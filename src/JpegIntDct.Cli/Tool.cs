using System.Reflection;

namespace JpegIntDct.Cli;

/// <summary>The whole tool, from arguments to exit status.</summary>
internal static class Tool
{
    public static string Version =>
        typeof(Tool).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    /// <summary>Whether this is one of libjpeg's programs.</summary>
    public static bool IsClassic(string name) => name is "cjpeg" or "djpeg" or "jpegtran";

    public static int Run(string[] args, Terminal terminal)
    {
        string verb = args.Length > 0 ? args[0] : "";
        terminal.Program = IsClassic(verb) ? verb : "jpegint";
        try
        {
            // libjpeg's programs have a syntax of their own, and start sooner without the general parser.
            return verb switch
            {
                "cjpeg" => Cjpeg.Run(args.AsSpan(1), terminal),
                "djpeg" => Djpeg.Run(args.AsSpan(1), terminal),
                "jpegtran" => Jpegtran.Run(args.AsSpan(1), terminal),
                "help" => Run([.. args[1..], "--help"], terminal),
                _ => Verbs.Run(args, terminal),
            };
        }
        catch (Exception failure) when (Failure.IsClosedPipe(failure.GetBaseException()))
        {
            return ExitCode.ClosedPipe;
        }
        catch (Exception failure) when (Failure.IsExpected(failure))
        {
            terminal.Fail(Failure.Describe(failure, terminal));
            return ExitCode.Failure;
        }
    }
}
