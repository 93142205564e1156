namespace JpegIntDct.Decoder;

/// <summary>Gives rows of pixels, top first. A feature puts its own between an <see cref="RowDecoder"/> and the caller.</summary>
internal interface IRowSource : IDisposable
{
    /// <summary>How many rows have been given.</summary>
    int Row { get; }

    /// <inheritdoc cref="RowDecoder.TryReadRows"/>
    bool TryReadRows(Span<byte> pixels, int stride, int firstRow, int endRow);
}

/// <summary>Rows that are better than those of the coefficients alone.</summary>
internal interface IRestoredRows : IRowSource
{
    int BitsPerSample { get; }

    /// <summary>Whether all rows so far are the original's.</summary>
    bool IsExact { get; }
}

/// <summary>Rows that say what size and format they have.</summary>
internal interface IPixelRows : IRestoredRows
{
    int Width { get; }

    int Height { get; }

    PixelFormat Format { get; }
}
