using System.Text;

namespace JpegIntDct;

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
        OwnSegment.Is(segment, OwnSegment.TransformKind) && OwnSegment.Version(segment) == Version
            ? Read(OwnSegment.Body(segment).Span)
            : null;

    private static string? Read(ReadOnlySpan<byte> body)
    {
        if (body.Length is 0 or > MaxNameBytes || !System.Text.Unicode.Utf8.IsValid(body))
        {
            return null;
        }

        // Names are shown in warnings, where control characters could drive a terminal.
        string name = Encoding.UTF8.GetString(body);
        return name.Any(char.IsControl) ? null : name;
    }
}
