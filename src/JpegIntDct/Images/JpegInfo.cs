using JpegIntDct.Metadata;
using JpegIntDct.Vocabulary;

namespace JpegIntDct;

/// <summary>What a file's headers say. Two reads of one file are equal.</summary>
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

    /// <summary>Samples along a side of a DCT block: 8, except in files that use libjpeg 8 and 9's sizes of 1 to 16.</summary>
    public int BlockSize { get; internal init; } = 8;

    /// <summary>What the components stand for.</summary>
    public JpegColorSpace ColorSpace { get; internal init; }

    /// <summary>The format that holds all that the file has, which decoding gives unless asked for another.</summary>
    public PixelFormat PixelFormat { get; internal init; }

    /// <summary>
    /// How the file's segments say that its exact pixels can be restored. Only decoding tells whether they still can.
    /// </summary>
    public LosslessMode Lossless { get; internal init; }

    /// <summary>The components' ids, sampling and table slots.</summary>
    public IReadOnlyList<JpegComponent> Components { get; internal init; } = [];

    /// <summary>The common name of the components' sampling, or null for grey and for patterns that have none.</summary>
    public ChromaSampling? Sampling => ChromaSamplings.Of(Components);

    /// <summary>The tables in slots 0 to 3, with null for an empty slot.</summary>
    public IReadOnlyList<QuantizationTable?> QuantizationTables { get; internal init; } = [];

    /// <summary>The quality whose standard tables lie nearest to these; null for a file that has none.</summary>
    public QualityEstimate? Quality => QualityEstimate.Of(this);

    /// <summary>The name of the transform that the file asks to be decoded with; null for the standard DCT.</summary>
    public string? Transform => Metadata.Segments.Select(TransformSegment.NameIn).FirstOrDefault(name => name is not null);

    /// <summary>MCUs between restart markers in the first scan; 0 for none.</summary>
    public int RestartInterval { get; internal init; }

    /// <summary>The scans found. A row-by-row reader knows only the first at the start.</summary>
    public IReadOnlyList<JpegScan> Scans { get; internal init; } = [];

    /// <summary>The application segments and comments.</summary>
    public JpegMetadata Metadata { get; internal init; } = JpegMetadata.Empty;

    /// <summary>What follows the image, apart from padding. Only reading a whole file from memory finds it.</summary>
    public IReadOnlyList<JpegTrailerPart> Trailer { get; internal init; } = [];

    /// <summary>The damage found in the headers.</summary>
    public IReadOnlyList<JpegWarning> Warnings { get; internal init; } = [];

    /// <summary>Where the first scan's header stands.</summary>
    internal long FirstScanOffset { get; init; } = long.MaxValue;

    /// <summary>The offset just past the end-of-image marker, where a trailer would start; null if that was not reached.</summary>
    internal long? EndOffset { get; init; }

    /// <summary>Whether every public property is equal, lists by their items.</summary>
    public bool Equals(JpegInfo? other) =>
        other is not null && Scalars() == other.Scalars() && Components.SequenceEqual(other.Components)
        && QuantizationTables.SequenceEqual(other.QuantizationTables) && Scans.SequenceEqual(other.Scans)
        && Metadata.Equals(other.Metadata) && Trailer.SequenceEqual(other.Trailer) && Warnings.SequenceEqual(other.Warnings);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Scalars(), Scans.Count, Metadata.Segments.Count);

    /// <summary>One line that names each property, and gives lists by their items.</summary>
    public override string ToString()
    {
        static string Describe(JpegComponent c) => $"id {c.Id}, {c.HorizontalSampling}x{c.VerticalSampling}, table {c.TableSlot}";
        static string List<T>(IEnumerable<T> items) => $"[{string.Join("; ", items)}]";
        return $"JpegInfo {{ Width = {Width}, Height = {Height}, Precision = {Precision}, Process = {Process}, " +
            $"IsArithmetic = {IsArithmetic}, BlockSize = {BlockSize}, " +
            $"ColorSpace = {ColorSpace}, PixelFormat = {PixelFormat}, Lossless = {Lossless}, " +
            $"Components = {List(Components.Select(Describe))}, " +
            $"Sampling = {Sampling}, QuantizationTables = {List(QuantizationTables.Select(table => table?.ToString() ?? "none"))}, " +
            $"Quality = {Quality}, Transform = {Transform}, RestartInterval = {RestartInterval}, Scans = {List(Scans)}, " +
            $"Metadata = {Metadata}, Trailer = {List(Trailer.Select(part => $"{part.Kind} ({part.Length} bytes)"))}, " +
            $"Warnings = {List(Warnings)} }}";
    }

    /// <summary>Where the image ends in the file that this describes, even if its end marker is missing.</summary>
    internal int EndIn(ReadOnlySpan<byte> jpeg) => TrailerReader.EndOfImage(jpeg, (int)FirstScanOffset, (int?)EndOffset);

    /// <summary>
    /// With the parts that follow the image in the whole file. What seemed to be segments among them are not the image's.
    /// </summary>
    internal JpegInfo WithTrailerOf(ReadOnlySpan<byte> jpeg)
    {
        int end = EndIn(jpeg);
        return end == jpeg.Length ? this : this with
        {
            Metadata = Metadata.Without(segment => segment.Offset >= end),
            Trailer = TrailerReader.Read(jpeg, end, Metadata),
        };
    }

    private (int, int, int, JpegProcess, bool, int, JpegColorSpace, PixelFormat, LosslessMode, int) Scalars() =>
        (Width, Height, Precision, Process, IsArithmetic, BlockSize, ColorSpace, PixelFormat, Lossless, RestartInterval);
}
