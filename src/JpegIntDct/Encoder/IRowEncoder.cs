namespace JpegIntDct.Encoder;

/// <summary>Takes rows of pixels, any number at a time, to a file.</summary>
internal interface IRowEncoder : IDisposable
{
    /// <summary>How many rows have been taken.</summary>
    int Row { get; }

    void WriteRows(ReadOnlySpan<byte> pixels, int stride, int count);

    /// <summary>Writes the rest of the file, after the last row, and returns what could not be done as asked.</summary>
    IReadOnlyList<JpegWarning> Finish(CancellationToken cancellationToken = default);
}
