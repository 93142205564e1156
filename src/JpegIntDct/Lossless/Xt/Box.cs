using System.Buffers.Binary;
using System.Text;
using JpegIntDct.Frames;
using JpegIntDct.Markers;

namespace JpegIntDct.Lossless.Xt;

/// <summary>A JPEG XT box: the segments that have one type and instance number, each with a numbered piece of the content.</summary>
internal sealed class Box
{
    /// <summary>The length and the type, which a box's length includes.</summary>
    public const int HeaderLength = 8;

    private const int InstanceAt = 2, NumberAt = 4, LengthAt = 8;
    private const int MaxPieceLength = JpegSegment.MaxLength - BoxSegment.HeaderLength;

    private readonly JpegSegment[] _segments;

    private Box(string type, int instance, JpegSegment[] segments) => (Type, Instance, _segments) = (type, instance, segments);

    public string Type { get; }

    public int Instance { get; }

    /// <summary>Where the first piece's segment stands in the file.</summary>
    public long Offset => _segments[0].Offset;

    /// <summary>The boxes in a file's segments, by instance number. A box is only checked when its content is asked for.</summary>
    public static List<Box> Gather(IEnumerable<JpegSegment> segments) =>
    [
        .. segments.Where(BoxSegment.IsXt)
            .GroupBy(segment => (
                Type: TypeName(BoxSegment.Type(segment.Data.Span)),
                Instance: (int)BinaryPrimitives.ReadUInt16BigEndian(segment.Data.Span[InstanceAt..])))
            .Select(pieces => new Box(pieces.Key.Type, pieces.Key.Instance, [.. pieces.OrderBy(segment => Field(segment, NumberAt))]))
            .OrderBy(box => box.Instance),
    ];

    /// <summary>Four letters, with a question mark for any that cannot be printed in a message.</summary>
    public static string TypeName(ReadOnlySpan<byte> type) =>
        new([.. type.ToArray().Select(letter => letter is >= 32 and < 127 ? (char)letter : '?')]);

    /// <summary>Writes the first instance of a type, in as many segments as it needs.</summary>
    public static void Write(MarkerWriter markers, string type, ReadOnlySpan<byte> content)
    {
        byte[] header = [.. BoxSegment.Signature, 0, 1, 0, 0, 0, 0, .. Header(type, content.Length)];
        for (int number = 1; !content.IsEmpty; number++)
        {
            int length = Math.Min(content.Length, MaxPieceLength);
            BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(NumberAt), number);
            markers.Write(BoxSegment.Marker, header, content[..length]);
            content = content[length..];
        }
    }

    /// <summary>What stands before a box's content, in a segment or inside another box.</summary>
    public static byte[] Header(string type, int contentLength)
    {
        byte[] header = [0, 0, 0, 0, .. Encoding.ASCII.GetBytes(type)];
        BinaryPrimitives.WriteInt32BigEndian(header, HeaderLength + contentLength);
        return header;
    }

    /// <summary>The pieces of the content, in order.</summary>
    /// <exception cref="InvalidJpegException">A piece is missing or comes twice, or the lengths disagree.</exception>
    public ReadOnlyMemory<byte>[] Pieces()
    {
        var pieces = new ReadOnlyMemory<byte>[_segments.Length];
        long expected = 0, found = 0;
        for (int i = 0; i < pieces.Length; i++)
        {
            long length = Field(_segments[i], LengthAt) - (long)HeaderLength;
            pieces[i] = _segments[i].Data[BoxSegment.HeaderLength..];

            // A length of 1 says that the true one follows the type, in 8 bytes.
            if (length == 1 - HeaderLength && BinaryPrimitives.TryReadInt64BigEndian(pieces[i].Span, out long longLength))
            {
                (length, pieces[i]) = (longLength - HeaderLength - sizeof(long), pieces[i][sizeof(long)..]);
            }

            if (Field(_segments[i], NumberAt) != i + 1 || (i > 0 && length != expected))
            {
                throw Damaged();
            }

            (expected, found) = (length, found + pieces[i].Length);
        }

        return found == expected ? pieces : throw Damaged();
    }

    /// <summary>The content of a box that is known to be small.</summary>
    public byte[] ToArray(int mostBytes)
    {
        ReadOnlyMemory<byte>[] pieces = Pieces();
        return pieces.Sum(piece => (long)piece.Length) <= mostBytes ? [.. pieces.SelectMany(piece => piece.ToArray())] : throw Damaged();
    }

    public InvalidJpegException Damaged() => new($"its {Type} box is damaged, or part of it is missing", Offset);

    private static uint Field(JpegSegment segment, int at) => BinaryPrimitives.ReadUInt32BigEndian(segment.Data.Span[at..]);
}
