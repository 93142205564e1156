using System.Text;
using JpegIntDct.Metadata;

namespace JpegIntDct.Cli;

/// <summary>What <c>info</c> tells of one file.</summary>
internal sealed record FileReport(string Path, JpegInfo Info)
{
    /// <summary>The file's bytes; null if it has not been read to the end.</summary>
    public long? Length { get; init; }

    public IReadOnlyList<JpegWarning> Warnings { get; init; } = [];

    /// <summary>The bytes after the end-of-image marker.</summary>
    public long Trailer => Length - Info.EndOffset ?? 0;

    public string Process => Info.Process.ToString().ToLowerInvariant();

    public string Coding => Info.IsArithmetic ? "arithmetic" : "Huffman";

    public string ColorSpace => Info.ColorSpace is JpegColorSpace.Rgb or JpegColorSpace.Cmyk or JpegColorSpace.Ycck
        ? Info.ColorSpace.ToString().ToUpperInvariant()
        : Info.ColorSpace.ToString();

    /// <summary>As in 4:2:0, or null.</summary>
    public string? Sampling =>
        Info.Sampling is ChromaSampling sampling ? string.Join(':', sampling.ToString().Where(char.IsAsciiDigit)) : null;

    public string? Transform => Info.Metadata.Segments.Select(TransformSegment.NameIn).FirstOrDefault(name => name is not null);

    public bool HasResidual => Info.Lossless == LosslessMode.Residual;

    /// <summary>The way in which the file is lossless, or null.</summary>
    public string? Lossless => Info.Lossless == LosslessMode.None ? null : Info.Lossless.ToString().ToLowerInvariant();

    public static string MarkerOf(JpegSegment segment) =>
        segment.Marker == JpegSegment.Comment ? "COM" : $"APP{segment.Marker - JpegSegment.App0}";

    /// <summary>The text that an application segment begins with, by which programs know theirs.</summary>
    public static string SignatureOf(JpegSegment segment)
    {
        const int Longest = 40;
        ReadOnlySpan<byte> start = segment.Marker == JpegSegment.Comment ? [] : segment.Data.Span[..Math.Min(segment.Data.Length, Longest)];
        return Encoding.ASCII.GetString(start.IndexOfAnyExceptInRange((byte)' ', (byte)'~') is >= 0 and int end ? start[..end] : start);
    }
}
