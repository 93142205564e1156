namespace JpegIntDct.Cli;

/// <summary>A run cannot go on, for a reason that the message gives to the user.</summary>
internal sealed class ToolException(string message) : Exception(message)
{
    public ToolException(string verb, string path, string reason)
        : this($"Cannot {verb} '{path}': {reason}") => NamesFile = true;

    /// <summary>Whether the message says which file it is about.</summary>
    public bool NamesFile { get; init; }
}
