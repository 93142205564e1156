using System.Globalization;
using System.Text;
using JpegIntDct.Frames;

namespace JpegIntDct.Metadata;

/// <summary>The segment that names a file's transform. In version 1 the body is the name in UTF-8, and nothing else.</summary>
internal static class TransformSegment
{
    public const int MaxNameBytes = 255;

    private const byte Version = 1;

    public static JpegSegment Create(string name)
    {
        byte[] body = Encoding.UTF8.GetBytes(name ?? "");
        return Read(body) is string written && written == name
            ? OwnSegment.Create(OwnSegment.TransformKind, Version, body)
            : throw new ArgumentException(
                $"A transform's name goes into the file, so it must be 1 to {MaxNameBytes} bytes of printable text.", nameof(name));
    }

    /// <summary>The name; null if the segment is of another kind or version, or is malformed.</summary>
    public static string? NameIn(JpegSegment segment) =>
        Is(segment) && OwnSegment.Version(segment) == Version ? Read(OwnSegment.Body(segment).Span) : null;

    /// <summary>
    /// The metadata to write with coefficients: the replacement if there is one, or else the old. The old segment that names their
    /// transform always stays, because they cannot be decoded correctly without it.
    /// </summary>
    public static JpegMetadata Carry(JpegMetadata old, JpegMetadata? replacement) =>
        replacement is null ? old : old.Segments.Any(Is) ? replacement.Replace(Is, [.. old.Segments.Where(Is)]) : replacement;

    private static bool Is(JpegSegment segment) => OwnSegment.Is(segment, OwnSegment.TransformKind);

    private static string? Read(ReadOnlySpan<byte> body)
    {
        if (body.Length is 0 or > MaxNameBytes || !System.Text.Unicode.Utf8.IsValid(body))
        {
            return null;
        }

        // Names are shown in warnings, where these could drive a terminal, break a line or reorder it.
        string name = Encoding.UTF8.GetString(body);
        return name.Any(c => char.GetUnicodeCategory(c) is UnicodeCategory.Control or UnicodeCategory.Format
            or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator) ? null : name;
    }
}
