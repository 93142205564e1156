using System.Text;

namespace JpegIntDct;

/// <summary>An application segment or a comment.</summary>
public sealed class JpegSegment : IEquatable<JpegSegment>
{
    /// <summary>The most bytes that one segment can hold.</summary>
    public const int MaxLength = 65533;

    internal const byte App0 = 0xE0;
    internal const byte App1 = 0xE1;
    internal const byte App2 = 0xE2;
    internal const byte App14 = 0xEE;
    internal const byte Comment = 0xFE;

    /// <summary>Wraps the data without copying it.</summary>
    /// <param name="marker">0xE0 to 0xEF for APP0 to APP15, or 0xFE for a comment.</param>
    /// <param name="data">What follows the length field.</param>
    public JpegSegment(byte marker, ReadOnlyMemory<byte> data)
    {
        if (!IsMetadata(marker))
        {
            throw new ArgumentOutOfRangeException(nameof(marker), marker, "The marker must be 0xE0 to 0xEF, or 0xFE.");
        }

        if (data.Length > MaxLength)
        {
            throw new ArgumentException($"A segment holds at most {MaxLength} bytes, not {data.Length}.", nameof(data));
        }

        Marker = marker;
        Data = data;
    }

    /// <summary>The marker's second byte.</summary>
    public byte Marker { get; }

    /// <summary>What follows the length field.</summary>
    public ReadOnlyMemory<byte> Data { get; }

    /// <summary>Where the marker stood in the file that it was read from; 0 for a new segment.</summary>
    public long Offset { get; internal init; }

    /// <summary>The marker's name: APP0 to APP15, or COM.</summary>
    public string MarkerName => Marker == Comment ? "COM" : $"APP{Marker - App0}";

    /// <summary>The printable text that an application segment begins with, by which programs know theirs, such as JFIF or Exif.</summary>
    public string Signature
    {
        get
        {
            const int Longest = 40;
            ReadOnlySpan<byte> start = Marker == Comment ? [] : Data.Span[..Math.Min(Data.Length, Longest)];
            return Encoding.ASCII.GetString(start.IndexOfAnyExceptInRange((byte)' ', (byte)'~') is >= 0 and int end ? start[..end] : start);
        }
    }

    internal bool IsJfif => Has(App0, "JFIF\0"u8);

    internal bool IsAdobe => Has(App14, "Adobe"u8);

    /// <summary>Whether both have the same marker and data, wherever they stood.</summary>
    public bool Equals(JpegSegment? other) => other is not null && Marker == other.Marker && Data.Span.SequenceEqual(other.Data.Span);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as JpegSegment);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        HashCode hash = default;
        hash.AddBytes(Data.Span);
        return HashCode.Combine(Marker, hash.ToHashCode());
    }

    /// <summary>As in <c>APP1 Exif (106 bytes)</c>.</summary>
    public override string ToString() => $"{$"{MarkerName} {Signature}".TrimEnd()} ({Data.Length} bytes)";

    internal static bool IsMetadata(int marker) => marker is (>= App0 and <= App0 + 15) or Comment;

    /// <summary>Cuts data into as many segments as it needs. <paramref name="header"/> begins each, given its place in the data.</summary>
    internal static List<JpegSegment> Split(byte marker, ReadOnlySpan<byte> data, Func<int, byte[]> header)
    {
        List<JpegSegment> segments = [];
        for (int at = 0; at < data.Length;)
        {
            byte[] start = header(at);
            int length = Math.Min(data.Length - at, MaxLength - start.Length);
            segments.Add(new JpegSegment(marker, (byte[])[.. start, .. data.Slice(at, length)]));
            at += length;
        }

        return segments;
    }

    /// <summary>The segments' data, end to end, each without its first <paramref name="headerLength"/> bytes.</summary>
    internal static ReadOnlyMemory<byte> Join(IReadOnlyList<JpegSegment> segments, int headerLength)
    {
        if (segments.Count == 1)
        {
            return segments[0].Data[headerLength..];
        }

        using var joined = new MemoryStream();
        foreach (JpegSegment segment in segments)
        {
            joined.Write(segment.Data.Span[headerLength..]);
        }

        return joined.ToArray();
    }

    internal bool Has(byte marker, ReadOnlySpan<byte> signature) => Marker == marker && Data.Span.StartsWith(signature);
}
