using System.Buffers.Binary;

namespace JpegIntDct.Lossless.Xt;

/// <summary>The codes of the LDCT and RDCT boxes.</summary>
internal enum XtDct : byte
{
    Fixed = 0x00,
    Lifting = 0x20,
    None = 0x30,
    NoneWithNoiseShaping = 0x31,
}

/// <summary>The codes of the LTRF and RTRF boxes. Higher ones name a matrix.</summary>
internal enum XtColor : byte
{
    None = 0x10,
    YCbCr = 0x20,
    Reversible = 0x40,
}

/// <summary>The flags of the OCON box.</summary>
[Flags]
internal enum XtOutput : byte
{
    Tables = 1,

    /// <summary>Samples are clipped to their range. Without this they wrap.</summary>
    Clipped = 2,
    HalfFloat = 4,
    Lossless = 8,
}

/// <summary>
/// The SPEC box, whose small inner boxes say how the base and the residual make the picture. Defaults stand for absent ones.
/// </summary>
internal sealed record XtSpec
{
    private const int MostBytes = 1 << 20, MostExtraBits = 8, MostRefinementBits = 4;

    /// <summary>How many more bits an output sample has than the base's frame header states.</summary>
    public int ExtraBits { get; init; }

    public XtOutput Output { get; init; } = XtOutput.Clipped;

    public XtDct BaseDct { get; init; }

    public XtDct ResidualDct { get; init; }

    /// <summary>Null to go by the base's colour space.</summary>
    public XtColor? BaseColor { get; init; }

    public XtColor? ResidualColor { get; init; }

    /// <summary>The number of each component's TONE table, four bits each from the top of 16; null to scale linearly.</summary>
    public int? ToneTables { get; init; }

    /// <summary>Low bits of the base's coefficients that FINE boxes hold.</summary>
    public int BaseRefinement { get; init; }

    /// <summary>Low bits of the residual's values that RFIN boxes hold.</summary>
    public int ResidualRefinement { get; init; }

    /// <summary>The type of an inner box that lossless files of integer samples do not have; null if there is none.</summary>
    public string? OtherBox { get; init; }

    public static XtSpec Read(Box box)
    {
        var spec = new XtSpec();
        for (ReadOnlySpan<byte> rest = box.ToArray(MostBytes); !rest.IsEmpty;)
        {
            if (!BinaryPrimitives.TryReadInt32BigEndian(rest, out int length) || length < Box.HeaderLength || length > rest.Length)
            {
                throw box.Damaged();
            }

            spec = spec.With(Box.TypeName(rest[4..Box.HeaderLength]), rest[Box.HeaderLength..length].ToArray()) ?? throw box.Damaged();
            rest = rest[length..];
        }

        return spec is { ExtraBits: <= MostExtraBits, BaseRefinement: <= MostRefinementBits, ResidualRefinement: <= MostRefinementBits }
            ? spec
            : throw box.Damaged();
    }

    /// <summary>The inner boxes that our encoder uses.</summary>
    public byte[] ToBytes() =>
    [
        .. Inner("OCON", (byte)((ExtraBits << 4) | (int)Output), 0, 0),
        .. Inner("RDCT", (byte)ResidualDct),
        .. ResidualColor is { } residual ? Inner("RTRF", (byte)residual) : [],
        .. Inner("LDCT", (byte)BaseDct),
        .. BaseColor is { } color ? Inner("LTRF", (byte)color) : [],
    ];

    private static byte[] Inner(string type, params byte[] content) => [.. Box.Header(type, content.Length), .. content];

    /// <summary>Null if the content has the wrong length.</summary>
    private XtSpec? With(string type, byte[] content) => (type, content) switch
    {
        ("OCON", [byte first, _, _]) => this with { ExtraBits = first >> 4, Output = (XtOutput)(first & 15) },
        ("LDCT", [byte code]) => this with { BaseDct = (XtDct)code },
        ("RDCT", [byte code]) => this with { ResidualDct = (XtDct)code },
        ("LTRF", [byte code]) => this with { BaseColor = (XtColor)code },
        ("RTRF", [byte code]) => this with { ResidualColor = (XtColor)code },
        ("LPTS", [byte high, byte low]) => this with { ToneTables = (high << 8) | low },
        ("RSPC", [byte bits]) => this with { BaseRefinement = bits >> 4, ResidualRefinement = bits & 15 },
        ("OCON" or "LDCT" or "RDCT" or "LTRF" or "RTRF" or "LPTS" or "RSPC", _) => null,
        _ => this with { OtherBox = OtherBox ?? type },
    };
}
