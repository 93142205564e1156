namespace JpegIntDct.Cli;

/// <summary>
/// A file that appears whole or not at all. Bytes go to a temporary file beside it, which <see cref="Commit"/> renames;
/// disposing without that leaves things as they were. So the output may also be an input.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string? _temporary;
    private readonly string? _target;
    private readonly bool _overwrite;
    private readonly Interrupts? _onInterrupt;
    private readonly bool _isStandard;
    private bool _finished;

    private OutputFile(Stream standardOutput)
    {
        Stream = standardOutput;
        _isStandard = true;
    }

    private OutputFile(FileStream stream, string? target = null, bool overwrite = true)
    {
        Stream = stream;
        _target = target;
        _temporary = target is null ? null : stream.Name;
        _overwrite = overwrite;
        _onInterrupt = Interrupts.Register(Discard);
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

        if (!overwrite && Path.Exists(path))
        {
            throw Failure.Cannot("write", path, "it exists already.");
        }

        try
        {
            return File.Exists(path) || Directory.Exists(path) ? Replace(path) : Beside(Paths.Resolve(path), overwrite);
        }
        catch (Exception failure) when (Failure.IsExpected(failure))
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

    public void Commit()
    {
        Stream.Flush();
        if (_temporary is not null)
        {
            Stream.Dispose();
            File.Move(_temporary, _target!, _overwrite);
        }

        _finished = true;
    }

    public void Dispose()
    {
        if (!_isStandard)
        {
            Discard();
            Stream.Dispose();
            _onInterrupt?.Dispose();
        }
    }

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
            return Beside(Paths.Resolve(path), overwrite: true);
        }

        // Renaming would put a plain file in place of a pipe or a device. Those look empty, and an empty file has nothing to lose.
        if (!existing.CanSeek || existing.Length == 0)
        {
            return new OutputFile(existing);
        }

        using (existing)
        {
            OutputFile file = Beside(Paths.Resolve(path), overwrite: true);
            if (!OperatingSystem.IsWindows())
            {
                KeepMode(existing, (FileStream)file.Stream);
            }

            return file;
        }
    }

    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    private static void KeepMode(FileStream from, FileStream to)
    {
        try
        {
            File.SetUnixFileMode(to.SafeFileHandle, File.GetUnixFileMode(from.SafeFileHandle));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A memory card's file system has no modes to set.
        }
    }

    private static OutputFile Beside(string target, bool overwrite)
    {
        string temporary = Path.Join(Path.GetDirectoryName(target), $".jpegint-{Random.Shared.NextInt64():x16}.tmp");
        var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
        return new OutputFile(stream, target, overwrite);
    }

    private void Discard()
    {
        try
        {
            if (!_finished && _temporary is not null)
            {
                File.Delete(_temporary);
            }
            else if (!_finished && Stream.CanSeek && Stream.Length > 0)
            {
                Stream.SetLength(0);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ObjectDisposedException)
        {
            // The failure that brought us here is the one to report.
        }
    }
}
