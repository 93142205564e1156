namespace JpegIntDct.Cli;

/// <summary>Opens what a command reads.</summary>
internal static class InputFile
{
    /// <summary>The path that stands for standard input or output.</summary>
    public const string Standard = "-";

    public static string NameOf(string path) => path == Standard ? "standard input" : path;

    /// <summary>An unbuffered stream, which may not be able to seek.</summary>
    public static Stream Open(Terminal terminal, string path) => path == Standard ? terminal.Input : Open(path);

    public static Stream Open(string path)
    {
        try
        {
            return new FileStream(Paths.Physical(path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
        }
        catch (Exception failure) when (Failure.IsExpected(failure))
        {
            throw Failure.CannotOpen("read", path, failure);
        }
    }

    public static byte[] ReadAll(Terminal terminal, string path)
    {
        using Stream stream = Open(terminal, path);
        return ReadRest(stream);
    }

    public static byte[] ReadAll(string path)
    {
        using Stream stream = Open(path);
        return ReadRest(stream);
    }

    /// <summary>The bytes already taken from a stream, and then all that are left in it.</summary>
    public static byte[] ReadRest(Stream stream, ReadOnlySpan<byte> taken = default)
    {
        long known = taken.Length + (stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : 0);
        if (known > Array.MaxLength)
        {
            throw new ToolException($"The file has {known} bytes, and at most {Array.MaxLength} can be held in memory.");
        }

        using var all = new MemoryStream((int)known);
        all.Write(taken);
        stream.CopyTo(all);
        return all.Length == all.Capacity ? all.GetBuffer() : all.ToArray();
    }
}
