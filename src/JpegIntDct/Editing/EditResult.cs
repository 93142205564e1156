namespace JpegIntDct;

/// <summary>An edited file.</summary>
public sealed class EditResult
{
    internal EditResult(byte[] bytes, IEnumerable<JpegWarning> faults, IReadOnlyList<JpegWarning> notices) =>
        (Bytes, Warnings, Notices) = (bytes, [.. faults, .. notices], notices);

    /// <summary>The whole file.</summary>
    public byte[] Bytes { get; }

    /// <summary>The damage that reading got past, and what the edit had to drop.</summary>
    public IReadOnlyList<JpegWarning> Warnings { get; }

    /// <summary>Those of the warnings that tell only of metadata, and of nothing that happened to a picture.</summary>
    internal IReadOnlyList<JpegWarning> Notices { get; }
}
