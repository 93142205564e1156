using JpegIntDct.Vocabulary;

namespace JpegIntDct;

/// <summary>What a file's headers say.</summary>
public sealed record JpegInfo
{
    internal JpegInfo()
    {
    }

    /// <summary>Pixels in a row, as stored: before any Exif orientation.</summary>
    public int Width { get; internal init; }

    /// <summary>Rows, as stored.</summary>
    public int Height { get; internal init; }

    /// <summary>Bits in a sample.</summary>
    public int Precision { get; internal init; }

    /// <summary>How the samples are coded.</summary>
    public JpegProcess Process { get; internal init; }

    /// <summary>Whether the entropy coding is arithmetic, not Huffman.</summary>
    public bool IsArithmetic { get; internal init; }

    /// <summary>What the components stand for.</summary>
    public JpegColorSpace ColorSpace { get; internal init; }

    /// <summary>The format that holds all that the file has, which decoding gives unless asked for another.</summary>
    public PixelFormat PixelFormat { get; internal init; }

    /// <summary>
    /// How the file's own segments say that its exact pixels can be restored. Only decoding tells whether they still can.
    /// </summary>
    public LosslessMode Lossless { get; internal init; }

    /// <summary>The components' ids, sampling and table slots.</summary>
    public IReadOnlyList<JpegComponent> Components { get; internal init; } = [];

    /// <summary>The common name of the components' sampling, or null for grey and for patterns that have none.</summary>
    public ChromaSampling? Sampling => ChromaSamplings.Of(Components);

    /// <summary>The tables in slots 0 to 3, with null for an empty slot.</summary>
    public IReadOnlyList<QuantizationTable?> QuantizationTables { get; internal init; } = [];

    /// <summary>MCUs between restart markers in the first scan; 0 for none.</summary>
    public int RestartInterval { get; internal init; }

    /// <summary>The scans found. A row-by-row reader knows only the first at the start.</summary>
    public IReadOnlyList<JpegScan> Scans { get; internal init; } = [];

    /// <summary>The application segments and comments.</summary>
    public JpegMetadata Metadata { get; internal init; } = JpegMetadata.Empty;

    /// <summary>The damage found in the headers.</summary>
    public IReadOnlyList<JpegWarning> Warnings { get; internal init; } = [];

    /// <summary>Where the first scan's header stands.</summary>
    internal long FirstScanOffset { get; init; } = long.MaxValue;

    /// <summary>The offset just past the end-of-image marker, where a trailer would start; null if that was not reached.</summary>
    internal long? EndOffset { get; init; }

    /// <summary>Whether anything but padding follows the image in the file that this describes.</summary>
    internal bool HasTrailer(ReadOnlySpan<byte> jpeg) =>
        jpeg[(int)(EndOffset ?? jpeg.Length)..].ContainsAnyExcept([(byte)0, (byte)'\r', (byte)'\n', (byte)0xFF]);
}
