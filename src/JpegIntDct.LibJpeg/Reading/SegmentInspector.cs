using JpegIntDct.Compatibility;
using JpegIntDct.Frames;

namespace JpegIntDct.LibJpeg;

/// <summary>
/// Looks at each segment on its way to the codec: saves it, refuses what this API cannot give, and notes what JFIF and Adobe say.
/// </summary>
internal sealed class SegmentInspector(jpeg_decompress_struct owner, SteppedDecoder headers)
{
    private const int JfifLength = 14;
    private const int AdobeLength = 12;

    private int? _adobeTransform;

    /// <summary>The transform that the file's JpegIntDct segment names; null for none, or for an unknown name.</summary>
    public Dct? NamedTransform { get; private set; }

    /// <summary>The segment of libjpeg 9's one colour transform (T.870 G.1.2.8): green is taken from the other two.</summary>
    public static byte[] SubtractGreen(jpeg_component_info[] components) =>
    [
        0x0D, 0, 255, 3, (byte)components[1].Component_id, (byte)components[0].Component_id, (byte)components[2].Component_id,
        0x80, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0,
    ];

    public bool IsColorTransform(int marker) => marker == Marker.JpegLsParameters && headers.HasFrame;

    public int BytesWanted(int marker) => !JpegSegment.IsMetadata(marker)
        ? int.MaxValue
        : Math.Max(owner.Markers.LimitFor(marker), marker switch
        {
            JpegSegment.App0 => JfifLength,
            JpegSegment.App14 => AdobeLength,
            OwnSegment.Marker => LibjpegSeam.TransformSegmentLength,
            _ => 0,
        });

    /// <summary>Refuses an unknown or unsupported marker before reading on, since no segment may follow it.</summary>
    public void CheckMarker(int marker)
    {
        if (IsFrame(marker) && (marker == Marker.Jpg || (marker & 7) > 2))
        {
            throw owner.Fail(JERR_SOF_UNSUPPORTED, marker);
        }

        if (marker is not ((>= Marker.Sof0 and <= Marker.Sof15) or (>= Marker.Sos and <= Marker.Dri)) && !JpegSegment.IsMetadata(marker)
            && !IsColorTransform(marker))
        {
            throw owner.Fail(JERR_UNKNOWN_MARKER, marker);
        }
    }

    /// <summary>Takes the start of a segment that has <paramref name="length"/> bytes in all.</summary>
    public void Inspect(Segment segment, int length)
    {
        SegmentTraces.Emit(owner, segment, length);
        if (JpegSegment.IsMetadata(segment.Marker))
        {
            NoteMetadata(segment, length);
        }
        else if (IsFrame(segment.Marker))
        {
            CheckFrame(segment);
        }
        else if (IsColorTransform(segment.Marker))
        {
            bool isKnown = headers.Frame.Count == 3 && segment.Data.SequenceEqual(SubtractGreen(Components()));
            owner.ColorTransform = isKnown ? J_COLOR_TRANSFORM.JCT_SUBTRACT_GREEN : throw owner.Fail(JERR_CONVERSION_NOTIMPL);
        }
    }

    /// <summary>The frame's components. As in BitMiracle, a repeated id is replaced by the highest so far plus one.</summary>
    public jpeg_component_info[] Components()
    {
        var components = new List<jpeg_component_info>();
        foreach (FrameComponent component in headers.Frame.Components)
        {
            var info = new jpeg_component_info
            {
                Component_index = component.Index,
                Width_in_blocks = component.WidthInUnits,
                Downsampled_width = component.Width,
            };
            info.Set(component.Header);
            if (components.Exists(other => other.Component_id == info.Component_id))
            {
                info.Component_id = components.Max(other => other.Component_id) + 1;
            }

            components.Add(info);
        }

        return [.. components];
    }

    /// <summary>BitMiracle weighs the clues in its own order: Adobe's segment first, then the ids, and JFIF not at all.</summary>
    public J_COLOR_SPACE GuessColorSpace(jpeg_component_info[] components) => (components.Length, _adobeTransform) switch
    {
        (1, _) => JCS_GRAYSCALE,
        (3, null) => (components[0].Component_id, components[1].Component_id, components[2].Component_id) switch
        {
            ('R', 'G', 'B') => JCS_RGB,
            ('r', 'g', 'b') => JCS_BG_RGB,
            (0x01, 0x22, 0x23) => JCS_BG_YCC,
            _ => JCS_YCbCr,
        },
        (3, 0) => JCS_RGB,
        (3, _) => Transformed(1, JCS_YCbCr),
        (4, null or 0) => JCS_CMYK,
        (4, _) => Transformed(2, JCS_YCCK),
        _ => JCS_UNKNOWN,
    };

    internal static bool IsFrame(int marker) => marker is >= Marker.Sof0 and <= Marker.Sof15 and not (Marker.Dht or Marker.Dac);

    internal static bool IsJfif(Segment segment) =>
        segment is { Marker: JpegSegment.App0, Data.Length: >= JfifLength } && segment.Data.StartsWith("JFIF\0"u8);

    internal static bool IsAdobe(Segment segment) =>
        segment is { Marker: JpegSegment.App14, Data.Length: >= AdobeLength } && segment.Data.StartsWith("Adobe"u8);

    private J_COLOR_SPACE Transformed(int expected, J_COLOR_SPACE space)
    {
        if (_adobeTransform != expected)
        {
            owner.WARNMS(JWRN_ADOBE_XFORM, _adobeTransform);
        }

        return space;
    }

    private void NoteMetadata(Segment segment, int length)
    {
        ReadOnlySpan<byte> data = segment.Data;
        if (owner.Markers.LimitFor(segment.Marker) is > 0 and int limit)
        {
            // A saved APP0 or APP14 keeps at least the part that is looked at here.
            owner.Markers.Saved.Add(new jpeg_marker_struct(
                (byte)segment.Marker, length,
                data[..(segment.Marker == OwnSegment.Marker ? Math.Min(limit, data.Length) : data.Length)].ToArray()));
        }

        if (IsJfif(segment))
        {
            owner.SetJfif((data[5], data[6]), data[7], (short)segment.Word(8), (short)segment.Word(10));
            if (data[5] is not (1 or 2))
            {
                owner.WARNMS(JWRN_JFIF_MAJOR, (int)data[5], (int)data[6]);
            }
        }
        else if (IsAdobe(segment))
        {
            _adobeTransform = data[11];
        }
        else if (OwnSegment.Is(segment.Marker, data) && data.Length == length)
        {
            NamedTransform ??= LibjpegSeam.TransformNamedIn(data);
        }
    }

    private void CheckFrame(Segment segment)
    {
        if (headers.HasFrame)
        {
            throw owner.Fail(JERR_SOF_DUPLICATE);
        }

        if (segment.Data.Length < 6)
        {
            throw owner.Fail(JERR_BAD_LENGTH);
        }

        owner.CheckImage(segment.Word(3), segment.Word(1), segment.Data[5], segment.Data[0]);
    }
}
