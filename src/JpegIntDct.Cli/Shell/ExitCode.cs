namespace JpegIntDct.Cli;

/// <summary>libjpeg's exit statuses.</summary>
internal static class ExitCode
{
    public const int Success = 0;
    public const int Failure = 1;

    /// <summary>The output was written, but something was wrong.</summary>
    public const int Warnings = 2;
}
