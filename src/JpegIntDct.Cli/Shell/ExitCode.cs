namespace JpegIntDct.Cli;

/// <summary>libjpeg's exit statuses.</summary>
internal static class ExitCode
{
    public const int Success = 0;
    public const int Failure = 1;

    /// <summary>The output was written, but something was wrong.</summary>
    public const int Warnings = 2;

    /// <summary>What a shell reports for a program that SIGPIPE ended, as it ends libjpeg's when their reader goes away.</summary>
    public const int ClosedPipe = 141;
}
