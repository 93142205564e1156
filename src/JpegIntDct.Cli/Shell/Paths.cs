namespace JpegIntDct.Cli;

/// <summary>Tells which file a path leads to.</summary>
internal static class Paths
{
    private const int MostLinks = 40;

    /// <summary>Compares resolved paths as the platform's usual file system does.</summary>
    public static StringComparer Comparer =>
        OperatingSystem.IsWindows() || OperatingSystem.IsMacOS() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    public static bool AreSameFile(string a, string b) =>
        a != InputFile.Standard && b != InputFile.Standard && File.Exists(a) && File.Exists(b) && Comparer.Equals(Resolve(a), Resolve(b));

    /// <summary>The full path with every link in it followed. The file need not exist.</summary>
    public static string Resolve(string path) => Resolve(Path.GetFullPath(path), MostLinks);

    private static string Resolve(string full, int linksLeft)
    {
        if (Path.GetDirectoryName(full) is not string parent)
        {
            return full;
        }

        string folder = Resolve(parent, linksLeft);
        string path = Path.Join(folder, Path.GetFileName(full.AsSpan()));
        return new FileInfo(path).LinkTarget switch
        {
            null => path,
            _ when linksLeft == 0 => throw new IOException("its links form a loop."),
            string target => Resolve(Path.GetFullPath(target, folder), linksLeft - 1),
        };
    }
}
