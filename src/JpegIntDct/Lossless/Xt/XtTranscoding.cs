using System.Buffers.Binary;
using JpegIntDct.Decoder;
using JpegIntDct.Frames;

namespace JpegIntDct.Lossless.Xt;

/// <summary>
/// Keeps a JPEG XT file lossless through an edit that only codes its coefficients anew. The boxes still fit those coefficients,
/// but the checksum in the LCHK box is of their coded bytes.
/// </summary>
internal static class XtTranscoding
{
    /// <summary>Renews the checksum in place, if the edit kept the boxes and the original matched its own.</summary>
    public static EditResult Finish(ReadOnlySpan<byte> original, JpegInfo before, EditResult edit)
    {
        if (ChecksumSegment(before) is not { } old || Stored(old) != BaseChecksum.Of(original[(int)before.FirstScanOffset..]))
        {
            return edit;
        }

        JpegInfo after = OneShotDecoder.ReadInfo(edit.Bytes, new DecodeOptions { Limits = JpegLimits.None });
        if (ChecksumSegment(after) is not { } kept)
        {
            return edit;
        }

        if ((after.RestartInterval, after.IsArithmetic) != (before.RestartInterval, before.IsArithmetic)
            && Box.Gather(after.Metadata.Segments).Exists(box => box.Type == "FINE"))
        {
            const string Message =
                "The file is no longer lossless: its JPEG XT refinement scans need the base's old restart interval and entropy coding.";
            return new EditResult(edit.Bytes, [.. edit.Warnings.Except(edit.Notices), new(JpegWarningKind.DataDropped, Message)], edit.Notices);
        }

        // The content follows the marker, the segment's length and the box's header.
        BinaryPrimitives.WriteInt32BigEndian(
            edit.Bytes.AsSpan((int)kept.Offset + 4 + BoxSegment.HeaderLength),
                BaseChecksum.Of(edit.Bytes.AsSpan((int)after.FirstScanOffset)));
        return edit;
    }

    private static JpegSegment? ChecksumSegment(JpegInfo info) => info.Metadata.Segments.FirstOrDefault(segment => BoxSegment.IsXt(segment)
        && BoxSegment.Type(segment.Data.Span).SequenceEqual("LCHK"u8) && segment.Data.Length == BoxSegment.HeaderLength + sizeof(int));

    private static int Stored(JpegSegment segment) => BinaryPrimitives.ReadInt32BigEndian(segment.Data.Span[BoxSegment.HeaderLength..]);
}
