namespace JpegIntDct.Cli;

/// <summary>
/// A file that is written whole or not at all. Bytes go to a temporary file, which <see cref="Commit"/> puts in place;
/// disposing without that leaves things as they were. So the output may also be an input.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string? _temporary;
    private readonly Action<FileStream>? _putInPlace;
    private readonly Replacement? _replacement;
    private readonly Interrupts? _onInterrupt;
    private readonly bool _isStandard;

    /// <summary>An interrupt waits for a commit that has begun.</summary>
    private readonly Lock _finishing = new();
    private bool _finished;

    private OutputFile(Stream standardOutput) => (Stream, _isStandard) = (standardOutput, true);

    /// <summary>
    /// Writes straight into a pipe, a device or an empty file; or with <paramref name="putInPlace"/>, into a temporary file.
    /// </summary>
    private OutputFile(FileStream stream, Action<FileStream>? putInPlace = null, Replacement? replacement = null)
    {
        (Stream, _putInPlace, _replacement) = (stream, putInPlace, replacement);
        _temporary = putInPlace is null ? null : stream.Name;
        _onInterrupt = stream.CanSeek && stream.Name != "/dev/null" ? Interrupts.Register(Discard) : null;
    }

    /// <summary>Unbuffered, so write large pieces. It may not be able to seek.</summary>
    public Stream Stream { get; }

    /// <summary>Opens a path, or standard output for <see cref="InputFile.Standard"/>.</summary>
    public static OutputFile Create(Terminal terminal, string path, bool overwrite = true)
    {
        if (path == InputFile.Standard)
        {
            return new OutputFile(terminal.Output);
        }

        try
        {
            string physical = Paths.Physical(path);
            bool exists = Path.Exists(physical) || Paths.IsWindowsDevice(physical);
            return Paths.MayBeGarbled(path) && Launch.HasInvalidText ? throw Failure.Cannot("write", path, Failure.NotUtf8)
                : !exists ? CreateNew(physical, overwrite)
                : overwrite ? Replace(physical)
                : throw Failure.Cannot("write", path, "it exists already.");
        }
        catch (Exception failure) when (Failure.IsExpected(failure) && failure is not ToolException)
        {
            throw Failure.CannotOpen("write", path, failure);
        }
    }

    public static void Write(Terminal terminal, string path, ReadOnlySpan<byte> bytes, bool overwrite = true)
    {
        using OutputFile file = Create(terminal, path, overwrite);
        file.Stream.Write(bytes);
        file.Commit();
    }

    /// <summary>For conversions that would destroy their input by replacing it.</summary>
    public static void RefuseSame(string input, string output)
    {
        if (Paths.AreSameFile(input, output))
        {
            throw Failure.Cannot("write", output, "it is the input.");
        }
    }

    /// <summary>Makes a hidden file in a folder. A private one is for content that others may not be allowed to read.</summary>
    public static FileStream CreateTemporary(string? folder, bool isPrivate)
    {
        var options =
            new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, Share = FileShare.Delete, BufferSize = 0 };
        if (isPrivate && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return new FileStream(Path.Join(folder, $".jpegint-{Path.GetRandomFileName()}.tmp"), options);
    }

    public void Commit()
    {
        lock (_finishing)
        {
            Stream.Flush();
            _putInPlace?.Invoke((FileStream)Stream);
            _finished = true;
        }
    }

    public void Dispose()
    {
        if (!_isStandard)
        {
            Discard();
            Stream.Dispose();
            _replacement?.Dispose();
            _onInterrupt?.Dispose();
        }
    }

    private static OutputFile CreateNew(string path, bool overwrite) =>
        new(CreateTemporary(Path.GetDirectoryName(path), isPrivate: false), temporary =>
        {
            temporary.Dispose();
            File.Move(temporary.Name, path, overwrite);
        });

    private static OutputFile Replace(string path)
    {
        FileStream existing;
        try
        {
            existing = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (FileNotFoundException)
        {
            // A link whose target is yet to be made.
            return CreateNew(Paths.Resolve(path), overwrite: true);
        }

        // Pipes and devices look empty, and an empty file has nothing to lose.
        if (!existing.CanSeek || existing.Length == 0)
        {
            return new OutputFile(existing);
        }

        var replacement = new Replacement(existing);
        try
        {
            return new OutputFile(replacement.CreateTemporary(), replacement.PutInPlace, replacement);
        }
        catch
        {
            replacement.Dispose();
            throw;
        }
    }

    private void Discard()
    {
        try
        {
            lock (_finishing)
            {
                if (_finished || _replacement is { NeedsTemporary: true })
                {
                    return;
                }

                if (_temporary is not null)
                {
                    File.Delete(_temporary);
                }
                else if (Stream.CanSeek && Stream.Length > 0)
                {
                    Stream.SetLength(0);
                }
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ObjectDisposedException)
        {
            // The failure that brought us here is the one to report.
        }
    }
}
