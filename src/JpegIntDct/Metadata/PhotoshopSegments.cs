using System.Buffers.Binary;

namespace JpegIntDct.Metadata;

/// <summary>One of Photoshop's image resources: all its bytes, and its data alone, which starts at <paramref name="DataAt"/>.</summary>
internal readonly record struct PhotoshopResource(int Id, ReadOnlyMemory<byte> Whole, ReadOnlyMemory<byte> Data, int DataAt);

/// <summary>
/// Photoshop's resources in APP13. Each has a signature, an id, a name and a length, with name and data padded to even lengths.
/// </summary>
internal static class PhotoshopSegments
{
    public const int IptcId = 0x0404;
    public const int ExifId = 0x0422;
    public const int XmpId = 0x0424;

    private const byte App13 = 0xED;
    private const int ResolutionId = 0x03ED;
    private const int IptcDigestId = 0x0425;
    private const double CentimetersPerInch = 2.54;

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
                BinaryPrimitives.ReadUInt16BigEndian(rest.Span[4..]), rest[..end], rest.Slice(start, length), start);
            rest = rest[end..];
        }

        if (!rest.IsEmpty)
        {
            yield return new PhotoshopResource(0, rest, rest, 0);
        }
    }

    /// <summary>The same object if nothing matches.</summary>
    public static JpegMetadata Without(JpegMetadata metadata, Func<PhotoshopResource, bool> unwanted) =>
        Read(metadata).Any(unwanted) ? Write(metadata, Read(metadata).Where(resource => !unwanted(resource)).Select(Bytes)) : metadata;

    /// <summary>Gives each resource with this id the data that the edit returns, unless that is null. The same object if all are.</summary>
    public static JpegMetadata Edit(JpegMetadata metadata, int id, Func<ReadOnlyMemory<byte>, byte[]?> edit)
    {
        (PhotoshopResource Old, byte[]? Data)[] all = [.. Read(metadata).Select(old => (old, old.Id == id ? edit(old.Data) : null))];
        return all.Any(resource => resource.Data is not null)
            ? Write(metadata,
                all.Select(one => one.Data is null ? Bytes(one.Old) : Bytes(one.Old.Whole.Span[..(one.Old.DataAt - 4)], one.Data)))
            : metadata;
    }

    public static ReadOnlyMemory<byte> Iptc(JpegMetadata metadata) => Data(metadata, IptcId);

    /// <summary>Replaces the IPTC records, or with no bytes removes them. The digest of the old ones goes.</summary>
    public static JpegMetadata WithIptc(JpegMetadata metadata, ReadOnlySpan<byte> iptc) => Write(
        metadata,
        [
            iptc.IsEmpty ? [] : Bytes([.. "8BIM"u8, IptcId >> 8, IptcId & 0xFF, 0, 0], iptc),
            .. Read(metadata).Where(other => other.Id is not (IptcId or IptcDigestId)).Select(Bytes),
        ]);

    /// <summary>A digest that was right stays right: from a wrong one, readers conclude that IPTC is newer than XMP.</summary>
    public static JpegMetadata EditIptc(JpegMetadata metadata, Func<ReadOnlyMemory<byte>, byte[]?> edit)
    {
        JpegMetadata edited = Edit(metadata, IptcId, edit);
        if (edited == metadata)
        {
            return metadata;
        }

        byte[] before = Md5.Hash(Iptc(metadata).Span), after = Md5.Hash(Iptc(edited).Span);
        return Edit(edited, IptcDigestId, digest => digest.Span.SequenceEqual(before) ? after : null);
    }

    /// <summary>
    /// Each direction has 8 bytes: pixels an inch in 16.16 fixed point, then the units in which to show that and the size.
    /// </summary>
    public static JpegDensity? Density(JpegMetadata metadata)
    {
        ReadOnlyMemory<byte> data = Data(metadata, ResolutionId);
        int Read(int at) => (int)Math.Min((BinaryPrimitives.ReadUInt32BigEndian(data.Span[at..]) + 0x8000L) >> 16, ushort.MaxValue);
        return data.Length >= 16 && (Read(0), Read(8)) is ( > 0 and int x, > 0 and int y) ? new JpegDensity(x, y) : null;
    }

    /// <summary>Corrects the resolution if one is given, or removes it.</summary>
    public static JpegMetadata WithDensity(JpegMetadata metadata, JpegDensity? density)
    {
        if (density is not (int x, int y, not JpegDensityUnit.None and JpegDensityUnit unit))
        {
            return Without(metadata, resource => resource.Id == ResolutionId);
        }

        return Edit(metadata, ResolutionId, old =>
        {
            byte[] data = old.ToArray();
            for (int at = 0; at < 16 && data.Length >= 16; at += 8)
            {
                double perInch = (at == 0 ? x : y) * (unit == JpegDensityUnit.Inch ? 1 : CentimetersPerInch);
                BinaryPrimitives.WriteUInt32BigEndian(data.AsSpan(at), (uint)Math.Min(Math.Round(perInch * 65536), uint.MaxValue));
                BinaryPrimitives.WriteUInt16BigEndian(data.AsSpan(at + 4), (ushort)unit);
            }

            return data;
        });
    }

    private static ReadOnlyMemory<byte> Data(JpegMetadata metadata, int id) =>
        Read(metadata).FirstOrDefault(resource => resource.Id == id).Data;

    private static byte[] Bytes(PhotoshopResource resource) => resource.Whole.ToArray();

    /// <summary>A resource with this signature, id and name.</summary>
    private static byte[] Bytes(ReadOnlySpan<byte> header, ReadOnlySpan<byte> data)
    {
        byte[] resource = [.. header, 0, 0, 0, 0, .. data, .. new byte[data.Length & 1]];
        BinaryPrimitives.WriteInt32BigEndian(resource.AsSpan(header.Length), data.Length);
        return resource;
    }

    private static JpegMetadata Write(JpegMetadata metadata, IEnumerable<byte[]> resources) =>
        metadata.Replace(Is, JpegSegment.Split(App13, resources.SelectMany(bytes => bytes).ToArray(), _ => [.. Signature]));
}
