namespace JpegIntDct.Cli;

/// <summary>Tells which file a path leads to.</summary>
internal static class Paths
{
    private const int MostLinks = 40;

    /// <summary>Compares resolved paths as the platform's usual file system does.</summary>
    public static StringComparer Comparer =>
        OperatingSystem.IsWindows() || OperatingSystem.IsMacOS() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <summary>Whether two paths lead to one file, through links of either kind.</summary>
    public static bool AreSameFile(string a, string b)
    {
        if (a == InputFile.Standard || b == InputFile.Standard || !File.Exists(Physical(a)) || !File.Exists(Physical(b)))
        {
            return false;
        }

        if (Libc.Status(a) is FileStatus first && Libc.Status(b) is FileStatus second)
        {
            return first.Inode == second.Inode && first.Device == second.Device;
        }

        // Elsewhere, hard links show only in that they share their length and both times.
        (FileInfo one, FileInfo other) = (new(Resolve(a)), new(Resolve(b)));
        return Comparer.Equals(one.FullName, other.FullName) || (one.Exists && other.Exists && one.Length == other.Length
            && one.LastWriteTimeUtc == other.LastWriteTimeUtc && one.CreationTimeUtc == other.CreationTimeUtc);
    }

    /// <summary>
    /// The path to hand to .NET, which would shorten <c>link/../x</c> to <c>x</c>. Unix follows the link, and goes up from there.
    /// </summary>
    public static string Physical(string path)
    {
        int up = OperatingSystem.IsWindows() ? -1 : $"{path}/".LastIndexOf("/../", StringComparison.Ordinal);
        if (up <= 0)
        {
            return path;
        }

        string folder = Resolve(path[..(up + 3)]);
        return folder == Path.GetFullPath(path[..(up + 3)]) ? path : folder + path[(up + 3)..];
    }

    /// <summary>The full path with every link in it followed. The file need not exist.</summary>
    public static string Resolve(string path)
    {
        int linksLeft = MostLinks;
        return OperatingSystem.IsWindows()
            ? Walk("", Path.GetFullPath(path))
            : Walk(path.StartsWith('/') ? "" : Directory.GetCurrentDirectory(), path);

        string Walk(string place, string steps)
        {
            string root = Path.GetPathRoot(steps) ?? "";
            place = root.Length > 0 ? root : place;
            foreach (string step in steps[root.Length..].Split(Path.DirectorySeparatorChar))
            {
                string next = step is "" or "." ? place : step == ".." ? Path.GetDirectoryName(place) ?? place : Path.Join(place, step);
                place = new FileInfo(next).LinkTarget is not string target ? next
                    : linksLeft-- > 0 ? Walk(place, target)
                    : throw new IOException("its links form a loop.");
            }

            return place;
        }
    }

    /// <summary>Whether this is one of Windows' devices, such as NUL, which no folder lists.</summary>
    public static bool IsWindowsDevice(string path) =>
        OperatingSystem.IsWindows() && Path.GetFullPath(path).StartsWith(@"\\.\", StringComparison.Ordinal);

    /// <summary>Whether the path names an open descriptor, as /dev/stdout does. Its file cannot be exchanged for another.</summary>
    public static bool IsDescriptor(string path) => Path.GetFullPath(path).Split('/') is ["", "dev" or "proc", not "shm", ..];

    /// <summary>Whether the runtime may have replaced bytes of the name that are not UTF-8.</summary>
    public static bool MayBeGarbled(string path) => !OperatingSystem.IsWindows() && path.Contains('\uFFFD');
}
