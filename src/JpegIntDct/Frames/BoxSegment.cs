namespace JpegIntDct.Frames;

/// <summary>The APP11 segments that carry the boxes of JPEG XT (ISO/IEC 18477-3).</summary>
internal static class BoxSegment
{
    public const byte Marker = 0xEB;

    /// <summary>The signature, the box's instance number, the piece's number, and the box's length and type.</summary>
    public const int HeaderLength = 16;

    public static ReadOnlySpan<byte> Signature => "JP"u8;

    /// <summary>JUMBF boxes, such as C2PA's, use the same segments, but they are metadata and not image data.</summary>
    public static bool IsXt(int marker, ReadOnlySpan<byte> data) =>
        marker == Marker && data.Length >= HeaderLength && data.StartsWith(Signature) && !Type(data).SequenceEqual("jumb"u8);

    public static bool IsXt(JpegSegment segment) => IsXt(segment.Marker, segment.Data.Span);

    /// <summary>Four ASCII letters.</summary>
    public static ReadOnlySpan<byte> Type(ReadOnlySpan<byte> data) => data[(HeaderLength - 4)..HeaderLength];
}
