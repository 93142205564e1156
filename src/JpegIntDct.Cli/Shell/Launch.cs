using System.Text;

namespace JpegIntDct.Cli;

/// <summary>What only the system knows of the command line. The runtime follows links, and replaces bytes that are not UTF-8.</summary>
internal static class Launch
{
    /// <summary>The name that the program was called by.</summary>
    public static string Name => Path.GetFileNameWithoutExtension(
        OperatingSystem.IsMacOS() ? Marshal.PtrToStringUTF8(Libc.GetProgramName())
            : RawLine(4096) is { Length: > 0 } line ? Encoding.UTF8.GetString(line[..Math.Max(line.IndexOf((byte)0), 0)])
            : Environment.ProcessPath)
        ?? "";

    /// <summary>Whether some argument is not valid UTF-8.</summary>
    public static bool HasInvalidText => !System.Text.Unicode.Utf8.IsValid(RawLine(4 << 20));

    /// <summary>The first bytes of the arguments, each of which ends in 0. Empty where the system does not show them.</summary>
    private static ReadOnlySpan<byte> RawLine(int most)
    {
        try
        {
            using var file = OperatingSystem.IsLinux() ? File.OpenHandle("/proc/self/cmdline") : null;
            byte[] line = new byte[most];
            return file is null ? [] : line.AsSpan(0, RandomAccess.Read(file, line, 0));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
