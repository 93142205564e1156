namespace JpegIntDct.Cli;

/// <summary>
/// Gives an existing file new content, which is on the disk before the old content goes. Renaming does that in one step, but gives
/// another file under the old name. Where that would lose an owner, a hard link or an attribute, the content is copied in instead.
/// </summary>
internal sealed class Replacement(FileStream old) : IDisposable
{
    /// <summary>The old file's real name, if the temporary file stands beside it.</summary>
    private string? _target;

    /// <summary>Whether the old content is partly overwritten, so that the temporary file is the only whole copy.</summary>
    public bool NeedsTemporary { get; private set; }

    public FileStream CreateTemporary()
    {
        try
        {
            _target = Paths.IsDescriptor(old.Name) ? null : Paths.Resolve(old.Name);
            return OutputFile.CreateTemporary(_target is null ? Path.GetTempPath() : Path.GetDirectoryName(_target), isPrivate: true);
        }
        catch (Exception failure) when (_target is not null && failure is IOException or UnauthorizedAccessException)
        {
            // A file can be writable in a folder that is not.
            _target = null;
            return OutputFile.CreateTemporary(Path.GetTempPath(), isPrivate: true);
        }
    }

    public void PutInPlace(FileStream temporary)
    {
        temporary.Flush(flushToDisk: true);
        if (!TryRename(temporary))
        {
            CopyIn(temporary);
            File.Delete(temporary.Name);
        }
    }

    public void Dispose() => old.Dispose();

    private bool TryRename(FileStream temporary)
    {
        if (!OperatingSystem.IsLinux() || _target is null || Libc.Status(_target) is not { Links: 1 } status
            || Libc.HasAttributes(old) || Libc.HasAttributes(temporary) || !Libc.TrySetOwner(temporary, status.Owner, status.Group))
        {
            return false;
        }

        try
        {
            File.SetUnixFileMode(temporary.SafeFileHandle, File.GetUnixFileMode(old.SafeFileHandle));
            File.Move(temporary.Name, _target, overwrite: true);
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A memory card's file system has no modes to set, and a file that is mounted by itself cannot be renamed over.
            return false;
        }
    }

    private void CopyIn(FileStream temporary)
    {
        long oldLength = old.Length;
        try
        {
            // The file grows first, so that a full disk is found while the old content is whole.
            old.Position = temporary.Position = Math.Min(oldLength, temporary.Length);
            temporary.CopyTo(old);
        }
        catch (IOException)
        {
            old.SetLength(oldLength);
            throw;
        }

        try
        {
            NeedsTemporary = true;
            old.Position = temporary.Position = 0;
            temporary.CopyTo(old);
            old.SetLength(temporary.Length);
            old.Flush(flushToDisk: true);
            NeedsTemporary = false;
        }
        catch (IOException failure)
        {
            throw Failure.Cannot("write", old.Name, $"{failure.Message}. Its new content is kept in '{temporary.Name}'.");
        }
    }
}
