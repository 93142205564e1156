// Calls that need no marshalling can be compiled ahead of time.
[assembly: DisableRuntimeMarshalling]

// The C library is never beside the tool, and looking there takes time.
[assembly: DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]

namespace JpegIntDct.Cli;

/// <summary>What identifies a file on Linux, and what a new file in its place would lack.</summary>
internal readonly record struct FileStatus(ulong Device, ulong Inode, uint Links, uint Owner, uint Group);

/// <summary>The few calls of a Unix system that .NET has no API for.</summary>
internal static unsafe class Libc
{
    public const int Interrupted = 4, BrokenPipe = 32;

    public static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    /// <summary>Null if the system cannot tell. Of all the ways to ask, only Linux's statx has one layout on every processor.</summary>
    public static FileStatus? Status(string path)
    {
        const int WorkingFolder = -100, BasicFields = 0x7FF;
        uint* words = stackalloc uint[64];
        try
        {
            fixed (byte* name = System.Text.Encoding.UTF8.GetBytes(path + '\0'))
            {
                return OperatingSystem.IsLinux() && Statx(WorkingFolder, name, 0, BasicFields, words) == 0
                    ? new FileStatus(*(ulong*)(words + 34), *(ulong*)(words + 8), words[4], words[5], words[6])
                    : null;
            }
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    /// <summary>
    /// Asks Linux to back the managed heap with huge pages. Touching a whole image's memory 4 KiB at a time takes a third of a run.
    /// It is only advice, so a failure does not matter.
    /// </summary>
    public static void PreferHugePages()
    {
        const int HugePages = 14, LargeObjectBytes = 85_000, HugePageBytes = 2 << 20;
        if (OperatingSystem.IsLinux() && Environment.Is64BitProcess)
        {
            // The collector reserves one range, and large arrays fill it upwards from the first.
            fixed (byte* first = GC.AllocateUninitializedArray<byte>(LargeObjectBytes))
            {
                _ = Advise((nint)first & -HugePageBytes, (nint)int.MaxValue, HugePages);
            }
        }
    }

    /// <summary>On Linux: whether a file has extended attributes, such as an access control list.</summary>
    public static bool HasAttributes(FileStream file) => ListAttributes(Descriptor(file), null, 0) > 0;

    public static bool TrySetOwner(FileStream file, uint owner, uint group) => SetOwner(Descriptor(file), owner, group) == 0;

    [DllImport("libc", EntryPoint = "write")]
    public static extern nint Write(int descriptor, byte* bytes, nint count);

    [DllImport("libc", EntryPoint = "getprogname")]
    public static extern nint GetProgramName();

    private static int Descriptor(FileStream file) => (int)file.SafeFileHandle.DangerousGetHandle();

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int folder, byte* path, int flags, uint fields, uint* status);

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint address, nint length, int advice);

    [DllImport("libc", EntryPoint = "flistxattr")]
    private static extern nint ListAttributes(int descriptor, byte* names, nint size);

    [DllImport("libc", EntryPoint = "fchown")]
    private static extern int SetOwner(int descriptor, uint owner, uint group);
}
