namespace JpegIntDct;

/// <summary>What encoding wrote.</summary>
public readonly record struct EncodeResult
{
    /// <summary>The length of the file.</summary>
    public long BytesWritten { get; internal init; }

    /// <summary>What could not be done as asked, though the file is whole.</summary>
    public IReadOnlyList<JpegWarning> Warnings { get => field ?? []; internal init; }
}
