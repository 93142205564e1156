using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;

namespace JpegIntDct.Metadata;

/// <summary>
/// XMP in APP1 (XMP Specification Part 3, 1.1.3): one standard packet, which may name an extension by its digest.
/// Each piece of an extension has a signature, that digest in hexadecimal, the whole length and the piece's offset.
/// </summary>
internal static class XmpSegments
{
    private const int DigestLength = 32;

    private static ReadOnlySpan<byte> Signature => "http://ns.adobe.com/xap/1.0/\0"u8;

    private static ReadOnlySpan<byte> ExtensionSignature => "http://ns.adobe.com/xmp/extension/\0"u8;

    private static int ExtensionHeaderLength => ExtensionSignature.Length + DigestLength + 8;

    public static bool Is(JpegSegment segment) => IsPacket(segment) || IsExtension(segment);

    public static bool IsPacket(JpegSegment segment) => segment.Has(JpegSegment.App1, Signature);

    public static bool IsExtension(JpegSegment segment) =>
        segment.Has(JpegSegment.App1, ExtensionSignature) && segment.Data.Length >= ExtensionHeaderLength;

    /// <summary>The standard packet; or its extension, if the packet is only the pointer that <see cref="Create"/> writes.</summary>
    public static ReadOnlyMemory<byte> Read(IReadOnlyList<JpegSegment> segments)
    {
        ReadOnlyMemory<byte> packet = segments.FirstOrDefault(IsPacket)?.Data[Signature.Length..] ?? default;
        return segments.FirstOrDefault(IsExtension) is JpegSegment piece && packet.Span.SequenceEqual(PointerTo(Digest(piece)))
            ? ReadExtension(segments)
            : packet;
    }

    /// <summary>All pieces in the order of their offsets.</summary>
    public static ReadOnlyMemory<byte> ReadExtension(IReadOnlyList<JpegSegment> segments) =>
        JpegSegment.Join([.. segments.Where(IsExtension).DistinctBy(OffsetOf).OrderBy(OffsetOf)], ExtensionHeaderLength);

    /// <summary>The segments for a packet, with the pieces in <paramref name="old"/> of an extension that it still names.</summary>
    [SuppressMessage("Security", "CA5351", Justification = "The format names an extension by its MD5 digest, and no trust rests on it.")]
    public static List<JpegSegment> Create(ReadOnlySpan<byte> xmp, IReadOnlyList<JpegSegment> old)
    {
        if (xmp.Length <= JpegSegment.MaxLength - Signature.Length)
        {
            List<JpegSegment> segments = JpegSegment.Split(JpegSegment.App1, xmp, _ => [.. Signature]);
            ReadOnlySpan<byte> pointer = xmp.IndexOf(":HasExtendedXMP"u8) is int name and >= 0
                ? xmp.Slice(name, Math.Min(256, xmp.Length - name))
                : [];
            foreach (JpegSegment piece in old.Where(IsExtension))
            {
                if (pointer.IndexOf(Digest(piece)) >= 0)
                {
                    segments.Add(piece);
                }
            }

            return segments;
        }

        byte[] digest = Encoding.ASCII.GetBytes(Convert.ToHexString(MD5.HashData(xmp))), length = BigEndian(xmp.Length);
        return
        [
            .. Create(PointerTo(digest), []),
            .. JpegSegment.Split(JpegSegment.App1, xmp, at => [.. ExtensionSignature, .. digest, .. length, .. BigEndian(at)]),
        ];
    }

    private static ReadOnlySpan<byte> Digest(JpegSegment piece) => piece.Data.Span.Slice(ExtensionSignature.Length, DigestLength);

    private static uint OffsetOf(JpegSegment piece) => BinaryPrimitives.ReadUInt32BigEndian(piece.Data.Span[(ExtensionHeaderLength - 4)..]);

    private static byte[] BigEndian(int value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];

    private static byte[] PointerTo(ReadOnlySpan<byte> digest) =>
    [
        .. "<x:xmpmeta xmlns:x='adobe:ns:meta/'><rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>"u8,
        .. "<rdf:Description rdf:about='' xmlns:xmpNote='http://ns.adobe.com/xmp/note/' xmpNote:HasExtendedXMP='"u8,
        .. digest,
        .. "'/></rdf:RDF></x:xmpmeta>"u8,
    ];
}
