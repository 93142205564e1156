namespace JpegIntDct;

/// <summary>What decoding put into the caller's memory.</summary>
public readonly record struct DecodeResult
{
    /// <summary>Pixels in a row.</summary>
    public int Width { get; internal init; }

    /// <summary>Rows.</summary>
    public int Height { get; internal init; }

    /// <summary>The layout of a pixel.</summary>
    public PixelFormat Format { get; internal init; }

    /// <inheritdoc cref="PixelView.BitsPerSample"/>
    public int BitsPerSample { get; internal init; }

    /// <inheritdoc cref="PixelImage.Warnings"/>
    public IReadOnlyList<JpegWarning> Warnings { get => field ?? []; internal init; }

    /// <inheritdoc cref="PixelImage.IsExact"/>
    public bool IsExact { get; internal init; }
}
