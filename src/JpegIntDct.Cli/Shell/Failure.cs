namespace JpegIntDct.Cli;

/// <summary>A run cannot go on, for a reason that the message gives to the user.</summary>
internal sealed class ToolException(string message) : Exception(message)
{
    /// <summary>Whether the message says which file it is about.</summary>
    public bool NamesFile { get; init; }
}

/// <summary>Turns exceptions into messages.</summary>
internal static class Failure
{
    /// <summary>
    /// Whether the cause lies in the input, the options or the machine. Anything else is a bug, and keeps its stack trace.
    /// </summary>
    public static bool IsExpected(Exception failure) => failure
        is ToolException or JpegException or ArgumentException or NotSupportedException
        or IOException or UnauthorizedAccessException or OutOfMemoryException;

    public static string Describe(Exception failure, Terminal terminal) => failure switch
    {
        JpegLimitException limit => limit.Message + Advice(limit.Limit, Tool.IsClassic(terminal.Program)),
        JpegException { Offset: > 0 } damage => $"{damage.Message} (at byte {damage.Offset})",
        OutOfMemoryException => "There is not enough memory for this image.",

        // The runtime appends a parameter's name, which means nothing on a command line.
        ArgumentException => failure.Message.Split(" (Parameter '")[0],
        _ => failure.Message,
    };

    /// <summary>Does the work on one of many files, and reports a failure instead of ending the run.</summary>
    public static bool Try(this Terminal terminal, string path, Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (Exception failure) when (IsExpected(failure))
        {
            terminal.Fail(Describe(failure, terminal), failure is ToolException { NamesFile: true } ? null : path);
            return false;
        }
    }

    /// <summary>Why a file cannot be opened, without the full path that the runtime's messages repeat.</summary>
    public static ToolException CannotOpen(string verb, string path, Exception failure) => Cannot(verb, path, failure switch
    {
        _ when Directory.Exists(path) => "it is a folder.",
        FileNotFoundException => "there is no such file.",
        DirectoryNotFoundException => "its folder does not exist.",
        UnauthorizedAccessException => "permission is denied.",
        ArgumentException => "that is not a file name.",
        _ => failure.Message,
    });

    public static ToolException Cannot(string verb, string path, string reason) =>
        new($"Cannot {verb} '{path}': {reason}") { NamesFile = true };

    /// <summary>A sentence that names the option for a limit, or nothing.</summary>
    private static string Advice(string limit, bool classic) => limit switch
    {
        nameof(JpegLimits.MaxPixels) => classic ? " -maxpixels sets it." : " --max-megapixels sets it.",
        nameof(JpegLimits.MaxMemory) => classic ? " -maxmemory sets it." : " --max-memory sets it.",
        nameof(JpegLimits.MaxScans) => classic ? " -maxscans sets it." : " --max-scans sets it.",
        nameof(JpegLimits.MaxMetadata) => classic ? " -maxmetadata sets it." : " --max-metadata sets it.",
        _ => "",
    };
}
