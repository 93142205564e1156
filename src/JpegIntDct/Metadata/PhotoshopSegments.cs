using System.Buffers.Binary;

namespace JpegIntDct.Metadata;

/// <summary>One of Photoshop's image resources: all its bytes, and its data alone.</summary>
internal readonly record struct PhotoshopResource(int Id, ReadOnlyMemory<byte> Whole, ReadOnlyMemory<byte> Data);

/// <summary>
/// Photoshop's resources in APP13. Each has a signature, an id, a name and a length, with name and data padded to even lengths.
/// </summary>
internal static class PhotoshopSegments
{
    private const byte App13 = 0xED;
    private const int IptcId = 0x0404;

    private static ReadOnlySpan<byte> Signature => "Photoshop 3.0\0"u8;

    public static bool Is(JpegSegment segment) => segment.Has(App13, Signature);

    /// <summary>The resources, which run on from segment to segment. Bytes at the end that make none come as one with id 0.</summary>
    public static IEnumerable<PhotoshopResource> Read(JpegMetadata metadata)
    {
        ReadOnlyMemory<byte> rest = JpegSegment.Join([.. metadata.Segments.Where(Is)], Signature.Length);
        while (rest.Length >= 12 && 10 + ((rest.Span[6] + 2) & ~1) is int start && start <= rest.Length)
        {
            int length = (int)Math.Min(BinaryPrimitives.ReadUInt32BigEndian(rest.Span[(start - 4)..]), rest.Length - start);
            int end = Math.Min(start + length + (length & 1), rest.Length);
            yield return new PhotoshopResource(
                BinaryPrimitives.ReadUInt16BigEndian(rest.Span[4..]), rest[..end], rest.Slice(start, length));
            rest = rest[end..];
        }

        if (!rest.IsEmpty)
        {
            yield return new PhotoshopResource(0, rest, rest);
        }
    }

    /// <summary>The same object if nothing matches.</summary>
    public static JpegMetadata Without(JpegMetadata metadata, Func<PhotoshopResource, bool> unwanted) =>
        Read(metadata).Any(unwanted) ? Write(metadata, Read(metadata).Where(resource => !unwanted(resource)).SelectMany(Bytes)) : metadata;

    public static ReadOnlyMemory<byte> Iptc(JpegMetadata metadata) => Read(metadata).FirstOrDefault(resource => resource.Id == IptcId).Data;

    /// <summary>Replaces the IPTC records, or with no bytes removes them.</summary>
    public static JpegMetadata WithIptc(JpegMetadata metadata, ReadOnlySpan<byte> iptc)
    {
        byte[] resource = [.. "8BIM"u8, IptcId >> 8, IptcId & 0xFF, 0, 0, 0, 0, 0, 0, .. iptc, .. new byte[iptc.Length & 1]];
        BinaryPrimitives.WriteInt32BigEndian(resource.AsSpan(8), iptc.Length);
        return Write(metadata, [.. iptc.IsEmpty ? [] : resource, .. Read(metadata).Where(other => other.Id != IptcId).SelectMany(Bytes)]);
    }

    private static byte[] Bytes(PhotoshopResource resource) => resource.Whole.ToArray();

    private static JpegMetadata Write(JpegMetadata metadata, IEnumerable<byte> resources) =>
        metadata.Replace(Is, JpegSegment.Split(App13, resources.ToArray(), _ => [.. Signature]));
}
