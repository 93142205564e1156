using JpegIntDct.Frames;

namespace JpegIntDct.LibJpeg;

/// <summary>
/// Tells the error manager what each segment holds. The segments are not checked yet, so a short one is traced as far as it goes.
/// </summary>
internal static class SegmentTraces
{
    public static void Emit(jpeg_decompress_struct owner, Segment segment, int length)
    {
        ReadOnlySpan<byte> data = segment.Data;
        switch (segment.Marker)
        {
            case JpegSegment.App0 when SegmentInspector.IsJfif(segment):
                owner.TRACEMS(1, JTRC_JFIF, (int)data[5], (int)data[6], segment.Word(8), segment.Word(10), (DensityUnit)data[7]);
                break;
            case JpegSegment.App14 when SegmentInspector.IsAdobe(segment):
                Trace(owner, 1, JTRC_ADOBE, segment.Word(5), segment.Word(7), segment.Word(9), data[11]);
                break;
            case JpegSegment.App0 or JpegSegment.App14:
                Trace(owner, 1, segment.Marker == JpegSegment.App0 ? JTRC_APP0 : JTRC_APP14, length);
                break;
            case Marker.Dqt:
                for (int at = 0; at < data.Length; at += data[at] >= 16 ? 129 : 65)
                {
                    Trace(owner, 1, JTRC_DQT, data[at] & 15, data[at] >> 4);
                }

                break;
            case Marker.Dht:
                Huffman(owner, data);
                break;
            case Marker.Dri when length == 2:
                Trace(owner, 1, JTRC_DRI, segment.Word(0));
                break;
            case Marker.Sos when length >= 4:
                Trace(owner, 1, JTRC_SOS, data[0]);
                for (int at = 1; at + 5 <= length; at += 2)
                {
                    Trace(owner, 1, JTRC_SOS_COMPONENT, data[at], data[at + 1] >> 4, data[at + 1] & 15);
                }

                Trace(owner, 1, JTRC_SOS_PARAMS, data[^3], data[^2], data[^1] >> 4, data[^1] & 15);
                break;
            case int marker when SegmentInspector.IsFrame(marker) && length >= 6:
                Trace(owner, 1, JTRC_SOF, marker, segment.Word(3), segment.Word(1), data[5]);
                for (int at = 6; at + 3 <= length; at += 3)
                {
                    Trace(owner, 1, JTRC_SOF_COMPONENT, data[at], data[at + 1] >> 4, data[at + 1] & 15, data[at + 2]);
                }

                break;
            case int marker when marker == Marker.Dnl || JpegSegment.IsMetadata(marker):
                Trace(owner, 1, JTRC_MISC_MARKER, marker, length);
                break;
        }
    }

    private static void Huffman(jpeg_decompress_struct owner, ReadOnlySpan<byte> data)
    {
        for (int at = 0; at + 17 <= data.Length;)
        {
            int[] counts = Array.ConvertAll(data.Slice(at + 1, 16).ToArray(), count => (int)count);
            Trace(owner, 1, JTRC_DHT, data[at]);
            Trace(owner, 2, JTRC_HUFFBITS, [.. counts.Take(8)]);
            Trace(owner, 2, JTRC_HUFFBITS, [.. counts.Skip(8)]);
            at += 17 + counts.Sum();
        }
    }

    private static void Trace(jpeg_decompress_struct owner, int level, J_MESSAGE_CODE code, params int[] values) =>
        owner.TRACEMS(level, code, Array.ConvertAll(values, value => (object)value));
}
