namespace JpegIntDct.Cli.Tests;

/// <summary>A folder that lasts for one test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("jpegint-").FullName;

    /// <summary>Every file in it, hidden ones too, by relative path.</summary>
    public string[] Names =>
    [
        .. Directory.GetFiles(Folder, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Folder, path).Replace('\\', '/')).Order(StringComparer.Ordinal),
    ];

    public string this[string name] => Path.Combine(Folder, name);

    /// <summary>Makes a file, and returns its path.</summary>
    public string Write(string name, ReadOnlySpan<byte> bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name]));
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    public byte[] Read(string name) => File.ReadAllBytes(this[name]);

    /// <summary>The words of a command line, in which any with a dot is a path in this folder.</summary>
    public string[] Words(string line) =>
        [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.Contains('.') ? this[word] : word)];

    public ToolRun Run(string line) => ToolRun.Of(Words(line));

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
