namespace JpegIntDct.Frames;

/// <summary>The frame of this codec's own segments: APP9, a signature, a letter for the kind, a version, then the body.</summary>
internal static class OwnSegment
{
    public const byte Marker = 0xE9;
    public const byte TransformKind = (byte)'T';
    public const byte ResidualKind = (byte)'R';
    public const int HeaderLength = 13;
    public const int MaxBodyLength = JpegSegment.MaxLength - HeaderLength;

    private static ReadOnlySpan<byte> Signature => "JpegIntDct\0"u8;

    public static bool Is(int marker, ReadOnlySpan<byte> data) =>
        marker == Marker && data.Length >= HeaderLength && data.StartsWith(Signature);

    public static bool Is(JpegSegment segment) => Is(segment.Marker, segment.Data.Span);

    public static bool Is(JpegSegment segment, byte kind) => Is(segment) && Kind(segment.Data.Span) == kind;

    public static byte Kind(ReadOnlySpan<byte> data) => data[HeaderLength - 2];

    public static byte Version(JpegSegment segment) => segment.Data.Span[HeaderLength - 1];

    public static ReadOnlyMemory<byte> Body(JpegSegment segment) => segment.Data[HeaderLength..];

    public static JpegSegment Create(byte kind, byte version, ReadOnlySpan<byte> body) =>
        new(Marker, (byte[])[.. Signature, kind, version, .. body]);
}
