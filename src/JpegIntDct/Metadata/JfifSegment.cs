using System.Buffers.Binary;

namespace JpegIntDct.Metadata;

/// <summary>The JFIF segment (T.871 section 10.1): signature, version, unit, two densities, then a thumbnail's size and pixels.</summary>
internal static class JfifSegment
{
    private const int UnitAt = 7;
    private const int ThumbnailAt = 12;
    private const int LeastLength = 14;

    /// <summary>Version 1.01, square pixels and no thumbnail.</summary>
    public static JpegSegment Plain { get; } = new(JpegSegment.App0, (byte[])[.. "JFIF\0"u8, 1, 1, 0, 0, 1, 0, 1, 0, 0]);

    public static JpegDensity? Density(IReadOnlyList<JpegSegment> segments)
    {
        if (Find(segments) is not JpegSegment jfif)
        {
            return null;
        }

        ReadOnlySpan<byte> data = jfif.Data.Span[UnitAt..];
        int x = BinaryPrimitives.ReadUInt16BigEndian(data[1..]), y = BinaryPrimitives.ReadUInt16BigEndian(data[3..]);
        JpegDensityUnit unit = data[0] <= 2 ? (JpegDensityUnit)data[0] : JpegDensityUnit.None;
        return x == 0 || y == 0 || (unit == JpegDensityUnit.None && x == y) ? null : new JpegDensity(x, y, unit);
    }

    public static List<JpegSegment> WithDensity(IReadOnlyList<JpegSegment> segments, JpegDensity? density)
    {
        JpegSegment? old = Find(segments);
        if (old is null && density is null)
        {
            return [];
        }

        byte[] data = (old ?? Plain).Data.ToArray();
        (int x, int y, JpegDensityUnit unit) = density ?? new JpegDensity(1, 1, JpegDensityUnit.None);
        ReadOnlySpan<byte> fields = [(byte)unit, (byte)(x >> 8), (byte)x, (byte)(y >> 8), (byte)y];
        fields.CopyTo(data.AsSpan(UnitAt));
        return [new JpegSegment(JpegSegment.App0, data)];
    }

    public static JpegSegment WithoutThumbnail(JpegSegment jfif) =>
        jfif.Data.Length > LeastLength ? new(JpegSegment.App0, (byte[])[.. jfif.Data.Span[..ThumbnailAt], 0, 0]) : jfif;

    /// <summary>Of several, the last counts, as in libjpeg.</summary>
    private static JpegSegment? Find(IReadOnlyList<JpegSegment> segments) =>
        segments.LastOrDefault(segment => segment.IsJfif && segment.Data.Length >= LeastLength);
}
