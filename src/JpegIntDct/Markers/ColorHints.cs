using JpegIntDct.Frames;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Markers;

/// <summary>T.81 does not say what components stand for. This weighs the clues in the order that libjpeg does.</summary>
internal struct ColorHints
{
    private bool _hasJfif;
    private int? _adobeTransform;
    private long _adobeOffset;

    /// <summary>The data of an Adobe segment that states a colour space, after its signature.</summary>
    public static byte[] AdobeBody(JpegColorSpace space) =>
        [0, 100, 0, 0, 0, 0, (byte)(space == JpegColorSpace.YCbCr ? 1 : space == JpegColorSpace.Ycck ? 2 : 0)];

    /// <summary>
    /// The segments to put before a frame. If they would give it another colour space, one that states its own replaces their hints.
    /// That happens when a hint was idle in the file that it came from, where it was too short or stood after the first scan.
    /// </summary>
    public static List<JpegSegment> Fit(
        IReadOnlyList<JpegSegment> segments, JpegColorSpace space, IEnumerable<JpegComponent> components, bool isPredictive = false)
    {
        var frame = new Frame { Process = isPredictive ? JpegProcess.Lossless : JpegProcess.Baseline };
        frame.SetComponents([.. components]);
        (ColorHints hints, WarningLog unheard) = (default, new());
        foreach (JpegSegment segment in segments)
        {
            hints.Note(new Segment(segment.Marker, segment.Data.Span, 0), unheard);
        }

        return hints.Guess(frame, unheard) == space
            ? [.. segments]
            : [.. segments.Where(segment => !segment.IsAdobe && !(segment.IsJfif && space == JpegColorSpace.Rgb)),
                new JpegSegment(JpegSegment.App14, (byte[])[.. "Adobe"u8, .. AdobeBody(space)])];
    }

    public void Note(Segment segment, WarningLog warnings)
    {
        ReadOnlySpan<byte> data = segment.Data;
        if (segment.Marker == JpegSegment.App0 && data.Length >= 14 && data.StartsWith("JFIF\0"u8))
        {
            _hasJfif = true;
            if (data[5] != 1)
            {
                warnings.Add(JpegWarningKind.BadHeader, $"The JFIF version, {data[5]}.{data[6]:00}, is unknown.", segment.Offset);
            }
        }
        else if (segment.Marker == JpegSegment.App14 && data.Length >= 12 && data.StartsWith("Adobe"u8))
        {
            (_adobeTransform, _adobeOffset) = (data[11], segment.Offset);
        }
    }

    public readonly JpegColorSpace Guess(Frame frame, WarningLog warnings) => frame.Count switch
    {
        1 => JpegColorSpace.Gray,
        3 when _hasJfif => JpegColorSpace.YCbCr,
        3 when _adobeTransform is not null => ByAdobe(JpegColorSpace.Rgb, 1, JpegColorSpace.YCbCr, warnings),
        3 when frame.IsPredictive || (frame[0].Header.Id, frame[1].Header.Id, frame[2].Header.Id) is ('R', 'G', 'B') => JpegColorSpace.Rgb,
        3 => JpegColorSpace.YCbCr,
        4 when _adobeTransform is not null => ByAdobe(JpegColorSpace.Cmyk, 2, JpegColorSpace.Ycck, warnings),
        4 => JpegColorSpace.Cmyk,
        _ => JpegColorSpace.Unknown,
    };

    private readonly JpegColorSpace ByAdobe(JpegColorSpace plain, int transform, JpegColorSpace transformed, WarningLog warnings)
    {
        if (_adobeTransform != 0 && _adobeTransform != transform)
        {
            warnings.Add(JpegWarningKind.BadHeader,
                $"Adobe colour transform {_adobeTransform} does not fit, and was taken for {transformed}.", _adobeOffset);
        }

        return _adobeTransform == 0 ? plain : transformed;
    }
}
