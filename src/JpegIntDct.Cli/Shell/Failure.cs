namespace JpegIntDct.Cli;

/// <summary>Turns exceptions into messages.</summary>
internal static class Failure
{
    public const string NotUtf8 = "its name is not valid UTF-8, and .NET can use no other. Rename it, or redirect with < and >.";

    /// <summary>Whether whoever read the output has stopped, as <c>head</c> does. That ends a run without a message.</summary>
    public static bool IsClosedPipe(Exception failure) => failure is IOException { HResult: Libc.BrokenPipe };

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
        catch (Exception failure) when (IsExpected(failure) && !IsClosedPipe(failure))
        {
            terminal.Fail(Describe(failure, terminal), failure is ToolException { NamesFile: true } ? null : path);
            return false;
        }
    }

    /// <summary>Why a file cannot be opened, without the full path that the runtime's messages repeat.</summary>
    public static ToolException CannotOpen(string verb, string path, Exception failure) => Cannot(verb, path, failure switch
    {
        _ when Directory.Exists(path) => "it is a folder.",
        FileNotFoundException or DirectoryNotFoundException when Paths.MayBeGarbled(path) => NotUtf8,
        FileNotFoundException => "there is no such file.",
        DirectoryNotFoundException => "its folder does not exist.",
        UnauthorizedAccessException => "permission is denied.",
        ArgumentException => "that is not a file name.",
        _ => failure.Message,
    });

    public static ToolException Cannot(string verb, string path, string reason) => new(verb, path, reason);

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
