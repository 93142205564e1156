using System.Runtime.InteropServices;
using System.Text;

namespace JpegIntDct.Cli;

/// <summary>The name that the program was called by. The runtime follows links before it says, so this asks the system.</summary>
internal static class LaunchName
{
    public static string Read() => Path.GetFileNameWithoutExtension(
        OperatingSystem.IsLinux() ? FromProc()
            : OperatingSystem.IsMacOS() ? Marshal.PtrToStringUTF8(GetProgName())
            : Environment.ProcessPath)
        ?? "";

    private static string? FromProc()
    {
        try
        {
            Span<byte> line = stackalloc byte[4096];
            using var file = File.OpenHandle("/proc/self/cmdline");
            line = line[..RandomAccess.Read(file, line, 0)];
            return Encoding.UTF8.GetString(line.IndexOf((byte)0) is >= 0 and int end ? line[..end] : line);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return Environment.ProcessPath;
        }
    }

    [DllImport("libc", EntryPoint = "getprogname")]
    private static extern nint GetProgName();
}
