namespace JpegIntDct;

/// <summary>An edited file.</summary>
public sealed class EditResult
{
    internal EditResult(byte[] bytes, IReadOnlyList<JpegWarning> warnings) => (Bytes, Warnings) = (bytes, warnings);

    /// <summary>The whole file.</summary>
    public byte[] Bytes { get; }

    /// <summary>The damage that reading got past, and what the edit had to drop.</summary>
    public IReadOnlyList<JpegWarning> Warnings { get; }
}
