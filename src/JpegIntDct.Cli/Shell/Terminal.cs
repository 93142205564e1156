using System.Text;

namespace JpegIntDct.Cli;

/// <summary>The standard streams, and the messages of one run. Streams are opened on first use, since most runs need few of them.</summary>
internal sealed class Terminal
{
    private readonly Lock _writing = new();
    private readonly HashSet<string?> _warnedOf = [];
    private string _statusLine = "";

    public Stream Input { get => field ??= Console.OpenStandardInput(); init; }

    public Stream Output { get => field ??= OperatingSystem.IsWindows() ? Console.OpenStandardOutput() : new UnixOutput(); init; }

    /// <summary><see cref="Output"/>, for text.</summary>
    public TextWriter Out => field ??= new StreamWriter(Output, new UTF8Encoding(false), leaveOpen: true) { AutoFlush = true };

    public TextWriter Error { get => field ??= Console.Error; init; }

    /// <summary>Whether a person is watching <see cref="Error"/>.</summary>
    public Func<bool> IsWatched { get; init; } = () => !Console.IsErrorRedirected;

    /// <summary>The name that messages begin with.</summary>
    public string Program { get; set; } = "jpegint";

    /// <summary>The exit status of a run that has written its output.</summary>
    public int Status => FilesWarnedOf > 0 ? ExitCode.Warnings : ExitCode.Success;

    public int FilesWarnedOf => _warnedOf.Count;

    /// <summary>Tells of something that is as it should be, but may surprise. The exit status stays.</summary>
    public void Notice(string message, string? path = null) => Write("", path, message);

    /// <summary>Tells of damage or loss, and makes <see cref="Status"/> say so.</summary>
    public void Warn(string message, string? path = null)
    {
        lock (_writing)
        {
            _warnedOf.Add(path);
            Write("warning: ", path, message);
        }
    }

    public void Warn(IEnumerable<JpegWarning> warnings, string? path = null)
    {
        foreach (JpegWarning warning in warnings)
        {
            Warn(warning.ToString(), path);
        }
    }

    public void Fail(string message, string? path = null) => Write("error: ", path, message);

    /// <summary>Keeps one line below the messages, in place of the last such line. An empty one removes it.</summary>
    public void ShowStatusLine(string line)
    {
        lock (_writing)
        {
            Error.Write(EraseStatusLine() + line);
            _statusLine = line;
        }
    }

    private string EraseStatusLine() => _statusLine.Length == 0 ? "" : $"\r{new string(' ', _statusLine.Length)}\r";

    private void Write(string kind, string? path, string message)
    {
        string text = Printable.Escape(path is null ? message : $"{InputFile.NameOf(path)}: {message}");
        lock (_writing)
        {
            Error.Write($"{EraseStatusLine()}{Program}: {kind}{text}{Error.NewLine}{_statusLine}");
        }
    }
}
