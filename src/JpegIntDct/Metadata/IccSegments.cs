using System.Buffers.Binary;
using JpegIntDct.Frames;

namespace JpegIntDct.Metadata;

/// <summary>An ICC profile in APP2 (ICC.1 annex B.4): each chunk has a signature, its number from 1, and the number of chunks.</summary>
internal static class IccSegments
{
    private const int HeaderLength = 14;
    private const int ChunkLength = JpegSegment.MaxLength - HeaderLength;
    private const int MostChunks = 255;

    private static ReadOnlySpan<byte> Signature => "ICC_PROFILE\0"u8;

    public static bool Is(JpegSegment segment) => segment.Has(JpegSegment.App2, Signature) && segment.Data.Length >= HeaderLength;

    /// <summary>
    /// The profile, or nothing. <paramref name="damage"/> is set whenever the chunks are misnumbered, where libjpeg gives up;
    /// the profile is still returned if it can be shown to be whole.
    /// </summary>
    public static ReadOnlyMemory<byte> Read(IReadOnlyList<JpegSegment> segments, out JpegWarning? damage)
    {
        JpegSegment[] chunks = [.. segments.Where(Is)], sorted = [.. chunks.OrderBy(Number)];
        if (sorted.Index().All(chunk => Number(chunk.Item) == chunk.Index + 1 && Count(chunk.Item) == sorted.Length))
        {
            damage = null;
            return JpegSegment.Join(sorted, HeaderLength);
        }

        // Writers have stored a profile twice, counted from 0, and given every chunk the same number.
        JpegSegment[] distinct = [.. chunks.DistinctBy(chunk => Convert.ToBase64String(chunk.Data.Span))];
        ReadOnlyMemory<byte> profile = Whole([.. sorted.DistinctBy(Number)]) ?? Whole(distinct) ?? default;
        damage = new JpegWarning(
            JpegWarningKind.BadMetadata,
            profile.IsEmpty
                ? "The ICC profile is unusable: its chunks are missing or misnumbered."
                : "The ICC profile's chunks are misnumbered or repeated.",
            chunks[0].Offset);
        return profile;
    }

    public static List<JpegSegment> Create(ReadOnlySpan<byte> profile)
    {
        int count = Frame.DivideUp(profile.Length, ChunkLength);
        return count <= MostChunks
            ? JpegSegment.Split(JpegSegment.App2, profile, at => [.. Signature, (byte)((at / ChunkLength) + 1), (byte)count])
            : throw new ArgumentException(
                $"A JPEG holds an ICC profile of at most {MostChunks * ChunkLength} bytes, not {profile.Length}.", nameof(profile));
    }

    private static int Number(JpegSegment chunk) => chunk.Data.Span[HeaderLength - 2];

    private static int Count(JpegSegment chunk) => chunk.Data.Span[HeaderLength - 1];

    /// <summary>The chunks joined, if that gives a profile of the length that its own header states.</summary>
    private static ReadOnlyMemory<byte>? Whole(JpegSegment[] chunks)
    {
        ReadOnlyMemory<byte> joined = JpegSegment.Join(chunks, HeaderLength);
        if (joined.Length >= 128 && joined.Span[36..].StartsWith("acsp"u8)
            && BinaryPrimitives.ReadInt32BigEndian(joined.Span) == joined.Length)
        {
            return joined;
        }

        return null;
    }
}
