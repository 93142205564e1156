namespace JpegIntDct;

/// <summary>A JPEG for the web.</summary>
public sealed class ShrinkResult
{
    internal ShrinkResult(byte[] bytes, int width, int height, IReadOnlyList<JpegWarning> warnings) =>
        (Bytes, Width, Height, Warnings) = (bytes, width, height, warnings);

    /// <summary>The whole file.</summary>
    public byte[] Bytes { get; }

    /// <summary>Pixels in a row.</summary>
    public int Width { get; }

    /// <summary>Rows.</summary>
    public int Height { get; }

    /// <summary>
    /// The damage that reading got past, and then what was dropped, with the kind <see cref="JpegWarningKind.DataDropped"/>.
    /// </summary>
    public IReadOnlyList<JpegWarning> Warnings { get; }
}
