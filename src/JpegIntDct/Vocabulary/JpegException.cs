namespace JpegIntDct;

/// <summary>A file cannot be read. No other kind of exception comes from a file's bytes.</summary>
public abstract class JpegException : Exception
{
    private protected JpegException(string message, long offset)
        : base(message) => Offset = offset;

    /// <summary>Where the cause lies, in bytes from the start of the input.</summary>
    public long Offset { get; }
}

/// <summary>The input is not a JPEG, or is damaged past recovery, or is damaged at all in strict mode.</summary>
public sealed class InvalidJpegException(string message, long offset) : JpegException(message, offset);

/// <summary>The input may be valid, but uses something that this codec does not do.</summary>
public sealed class UnsupportedJpegException(string message, long offset) : JpegException(message, offset);

/// <summary>The input needs more than one of the <see cref="JpegLimits"/> allows.</summary>
public sealed class JpegLimitException(string message, long offset, string limit) : JpegException(message, offset)
{
    /// <summary>The name of the property of <see cref="JpegLimits"/> to raise.</summary>
    public string Limit { get; } = limit;
}
