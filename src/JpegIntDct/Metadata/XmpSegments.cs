using System.Buffers.Binary;
using System.Text;

namespace JpegIntDct.Metadata;

/// <summary>
/// XMP in APP1 (XMP Specification Part 3, 1.1.3): one standard packet, which may name an extension by its digest.
/// Each piece of an extension has a signature, that digest in hexadecimal, the whole length and the piece's offset.
/// </summary>
internal static class XmpSegments
{
    private const int DigestLength = 32;
    private const string Pointer = "xmpNote:HasExtendedXMP";

    private static ReadOnlySpan<byte> Signature => "http://ns.adobe.com/xap/1.0/\0"u8;

    private static ReadOnlySpan<byte> ExtensionSignature => "http://ns.adobe.com/xmp/extension/\0"u8;

    private static int ExtensionHeaderLength => ExtensionSignature.Length + DigestLength + 8;

    public static bool Is(JpegSegment segment) => IsPacket(segment) || IsExtension(segment);

    /// <summary>The standard packet; or its extension, if the packet is only the pointer that <see cref="Create"/> writes.</summary>
    public static ReadOnlyMemory<byte> Read(IReadOnlyList<JpegSegment> segments)
    {
        ReadOnlyMemory<byte> packet = segments.FirstOrDefault(IsPacket)?.Data[Signature.Length..] ?? default;
        return Extensions(segments).FirstOrDefault() is { } pieces && packet.Span.SequenceEqual(PointerTo(pieces.Key)) ? Join(pieces)
            : packet;
    }

    /// <summary>The segments for a packet, with the pieces in <paramref name="old"/> of an extension that it still names.</summary>
    public static List<JpegSegment> Create(ReadOnlySpan<byte> xmp, IReadOnlyList<JpegSegment> old)
    {
        if (xmp.Length > JpegSegment.MaxLength - Signature.Length)
        {
            List<JpegSegment> pieces = CreateExtension(xmp);
            return [.. Create(PointerTo(Digest(pieces[0])), []), .. pieces];
        }

        var packet = new XmpPacket(old.Any(IsExtension) ? xmp : []);
        HashSet<string> named = [.. packet.Named(Pointer).Select(pointer => packet.Text(pointer).ToString())];
        return
        [
            .. JpegSegment.Split(JpegSegment.App1, xmp, _ => [.. Signature]),
            .. old.Where(segment => IsExtension(segment) && named.Contains(Digest(segment))),
        ];
    }

    /// <summary>Edits every packet and every extension, each in its place. An extension that is left with no property goes.</summary>
    public static IEnumerable<JpegSegment> Edit(IReadOnlyList<JpegSegment> segments, Action<XmpPacket> edit)
    {
        // By an edited extension's old digest, its new pieces.
        Dictionary<string, List<JpegSegment>> edited = [];
        foreach (IGrouping<string, JpegSegment> pieces in Extensions(segments))
        {
            if (XmpPacket.Edit(Join(pieces).Span, edit) is byte[] bytes)
            {
                edited[pieces.Key] = new XmpPacket(bytes).HasProperties ? CreateExtension(bytes) : [];
            }
        }

        void EditAndRepoint(XmpPacket packet)
        {
            edit(packet);
            foreach (XmpNode pointer in packet.Named(Pointer))
            {
                switch (edited.GetValueOrDefault(packet.Text(pointer).ToString()))
                {
                    case []:
                        packet.Remove(pointer);
                        break;
                    case [JpegSegment first, ..]:
                        packet.Set(pointer, Digest(first));
                        break;
                }
            }
        }

        HashSet<string> written = [];
        return segments.SelectMany<JpegSegment, JpegSegment>(segment =>
            IsPacket(segment) && XmpPacket.Edit(segment.Data.Span[Signature.Length..], EditAndRepoint) is byte[] packet ? Create(packet, [])
            : IsExtension(segment) && edited.TryGetValue(Digest(segment), out var pieces) ? (written.Add(Digest(segment)) ? pieces : [])
            : [segment]);
    }

    private static bool IsPacket(JpegSegment segment) => segment.Has(JpegSegment.App1, Signature);

    private static bool IsExtension(JpegSegment segment) =>
        segment.Has(JpegSegment.App1, ExtensionSignature) && segment.Data.Length >= ExtensionHeaderLength;

    private static IEnumerable<IGrouping<string, JpegSegment>> Extensions(IReadOnlyList<JpegSegment> segments) =>
        segments.Where(IsExtension).GroupBy(Digest);

    private static ReadOnlyMemory<byte> Join(IEnumerable<JpegSegment> pieces) =>
        JpegSegment.Join([.. pieces.DistinctBy(OffsetOf).OrderBy(OffsetOf)], ExtensionHeaderLength);

    private static List<JpegSegment> CreateExtension(ReadOnlySpan<byte> xmp)
    {
        byte[] digest = Encoding.ASCII.GetBytes(Convert.ToHexString(Md5.Hash(xmp))), length = BigEndian(xmp.Length);
        return JpegSegment.Split(JpegSegment.App1, xmp, at => [.. ExtensionSignature, .. digest, .. length, .. BigEndian(at)]);
    }

    private static string Digest(JpegSegment piece) =>
        Encoding.Latin1.GetString(piece.Data.Span.Slice(ExtensionSignature.Length, DigestLength));

    private static uint OffsetOf(JpegSegment piece) => BinaryPrimitives.ReadUInt32BigEndian(piece.Data.Span[(ExtensionHeaderLength - 4)..]);

    private static byte[] BigEndian(int value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];

    private static byte[] PointerTo(string digest) => Encoding.Latin1.GetBytes(
        "<x:xmpmeta xmlns:x='adobe:ns:meta/'><rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>" +
        $"<rdf:Description rdf:about='' xmlns:xmpNote='http://ns.adobe.com/xmp/note/' {Pointer}='{digest}'/></rdf:RDF></x:xmpmeta>");
}
