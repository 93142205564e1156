namespace JpegIntDct.Metadata;

/// <summary>The fields of a JFIF segment (T.871 section 10.1). A thumbnail's size and pixels follow them; we write none.</summary>
internal readonly record struct Jfif(byte Major, byte Minor, byte Unit, int X, int Y)
{
    /// <summary>The bytes of a segment with no thumbnail.</summary>
    public const int Length = 14;

    private const int ThumbnailAt = 12;

    /// <summary>Version 1.01, and square pixels.</summary>
    public static Jfif Plain => new(1, 1, 0, 1, 1);

    /// <summary>Null if it says no more than that pixels are square.</summary>
    public JpegDensity? Density => (Unit <= 2 ? (JpegDensityUnit)Unit : JpegDensityUnit.None) is var unit
        && X > 0 && Y > 0 && (unit != JpegDensityUnit.None || X != Y) ? new JpegDensity(X, Y, unit) : null;

    /// <summary>Of several segments the last counts, as in libjpeg.</summary>
    public static Jfif? In(IReadOnlyList<JpegSegment> segments)
    {
        for (int i = segments.Count - 1; i >= 0; i--)
        {
            if (segments[i].IsJfif && segments[i].Data.Span is { Length: >= Length } data)
            {
                return new Jfif(data[5], data[6], data[7], (data[8] << 8) | data[9], (data[10] << 8) | data[11]);
            }
        }

        return null;
    }

    /// <summary>The fields for a new file with this metadata: its density, and its version if decoders know that.</summary>
    public static Jfif For(IReadOnlyList<JpegSegment> segments) => In(segments) switch
    {
        null => Plain,
        { Major: 1 } known => known,
        Jfif other => other with { Major = Plain.Major, Minor = Plain.Minor },
    };

    /// <summary>
    /// The segment that states a density, with the version and thumbnail of any old one; none if there is nothing to say.
    /// </summary>
    public static List<JpegSegment> WithDensity(IReadOnlyList<JpegSegment> segments, JpegDensity? density)
    {
        JpegSegment? old = segments.LastOrDefault(segment => segment.IsJfif && segment.Data.Length >= Length);
        (int x, int y, JpegDensityUnit unit) = density ?? new JpegDensity(1, 1, JpegDensityUnit.None);
        JpegSegment plain = ((In(segments) ?? Plain) with { Unit = (byte)unit, X = x, Y = y }).ToSegment();
        return old is not null ? [new(JpegSegment.App0, (byte[])[.. plain.Data.Span[..ThumbnailAt], .. old.Data.Span[ThumbnailAt..]])]
            : density is not null ? [plain]
            : [];
    }

    public static bool HasThumbnail(JpegSegment segment) =>
        segment.IsJfif && segment.Data.Length > Length && segment.Data.Span[ThumbnailAt..].ContainsAnyExcept((byte)0);

    /// <summary>Fills the first <see cref="Length"/> bytes with a segment's data, and returns them.</summary>
    public Span<byte> WriteTo(Span<byte> data)
    {
        "JFIF\0"u8.CopyTo(data);
        ((ReadOnlySpan<byte>)[Major, Minor, Unit, (byte)(X >> 8), (byte)X, (byte)(Y >> 8), (byte)Y, 0, 0]).CopyTo(data[5..]);
        return data[..Length];
    }

    public JpegSegment ToSegment() => new(JpegSegment.App0, WriteTo(stackalloc byte[Length]).ToArray());
}
