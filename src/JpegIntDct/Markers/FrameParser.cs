using JpegIntDct.Frames;

namespace JpegIntDct.Markers;

/// <summary>Reads and checks a frame header (T.81 B.2.2).</summary>
internal static class FrameParser
{
    public static void Read(Segment segment, Frame frame)
    {
        int kind = segment.Marker - Marker.Sof0;
        if ((kind & 4) != 0)
        {
            throw Hierarchical(segment);
        }

        frame.IsArithmetic = (kind & 8) != 0;
        frame.Process = (JpegProcess)(kind & 3);
        ReadOnlySpan<byte> data = segment.Data;
        if (data.Length < 6 || data.Length != 6 + (3 * data[5]))
        {
            throw segment.Invalid("The frame header has the wrong length.");
        }

        frame.Precision = data[0];
        if (frame.IsPredictive ? frame.Precision is < 2 or > 16 : frame.Precision is not (8 or 12))
        {
            throw segment.Invalid($"The frame has {frame.Precision}-bit samples, which its process does not allow.");
        }

        int height = segment.Word(1), width = segment.Word(3), count = data[5];
        if (width == 0 || count == 0)
        {
            throw segment.Invalid("The image is empty: it has no width or no components.");
        }

        if (count > Frame.MaxComponents)
        {
            throw new UnsupportedJpegException(
                $"The image has {count} components, and at most {Frame.MaxComponents} are supported.", segment.Offset);
        }

        Span<JpegComponent> room = [default, default, default, default];
        Span<JpegComponent> components = room[..count];
        for (int c = 0; c < count; c++)
        {
            ReadOnlySpan<byte> fields = data.Slice(6 + (3 * c), 3);
            components[c] = new JpegComponent(fields[0], fields[1] >> 4, fields[1] & 15, fields[2]);
            if (components[c] is not { HorizontalSampling: >= 1 and <= 4, VerticalSampling: >= 1 and <= 4 })
            {
                throw segment.Invalid(
                    $"Component {fields[0]} has sampling {fields[1] >> 4}×{fields[1] & 15}, but factors run from 1 to 4.");
            }
        }

        frame.BlockSize = 8;
        frame.SetComponents(components);
        frame.SetSize(width, height);
    }

    public static UnsupportedJpegException Hierarchical(Segment segment) =>
        new("This is hierarchical JPEG, which is not supported.", segment.Offset);
}
