namespace JpegIntDct.Cli;

/// <summary>
/// Colours that a file describes by numbers, as PNG's gAMA, cHRM and cICP chunks do. A JPEG can hold them only as a profile.
/// That profile keeps the chunks in a private tag, so that a PNG gets them back for as long as the profile is not replaced.
/// </summary>
internal sealed class ColorTags
{
    /// <summary>
    /// The private tag has ICC's type for binary data. That holds a version, and the chunks as in a PNG file, up to IEND.
    /// </summary>
    private const string PrivateTag = "jPNG";
    private const byte Version = 1;
    private const double PngUnit = 100_000;

    private static readonly double[] Srgb = [0.3127, 0.3290, 0.64, 0.33, 0.30, 0.60, 0.15, 0.06];

    private readonly Dictionary<string, PngChunk> _chunks = [];

    private static ReadOnlySpan<byte> TagStart => [(byte)'d', (byte)'a', (byte)'t', (byte)'a', 0, 0, 0, 0, 0, 0, 0, 1, Version];

    /// <summary>Tags for a display's gamma, such as 2.2, and perhaps the x and y of white, red, green and blue.</summary>
    public static ColorTags Of(double gamma, double[]? chromaticities)
    {
        static byte[] Numbers(params double[] values) =>
            [.. values.SelectMany(value => PngChunk.BigEndian((long)Math.Round(PngUnit * value)))];

        var tags = new ColorTags();
        tags.Add(new PngChunk("gAMA", Numbers(1 / gamma)));
        if (chromaticities is not null)
        {
            tags.Add(new PngChunk("cHRM", Numbers(chromaticities)));
        }

        return tags;
    }

    /// <summary>An RGB profile that shows greys as a grey profile does. Grey with alpha needs one, because it is stored as RGBA.</summary>
    public static byte[] WidenToRgb(ReadOnlySpan<byte> gray) => IccProfiles.Find(gray, "kTRC"u8) is { IsEmpty: false } curve
        ? IccProfiles.Create("Grey as RGB", Srgb, curve.ToArray(), Keeping([PngMetadata.ProfileChunk(gray)]))
        : gray.ToArray();

    /// <summary>The chunks that a profile was made from; none if it is not one of ours.</summary>
    public static PngChunk[] ChunksIn(ReadOnlySpan<byte> profile)
    {
        ReadOnlySpan<byte> tag = IccProfiles.Find(profile, "jPNG"u8);
        try
        {
            return tag.StartsWith(TagStart)
                ? [.. PngChunk.All(tag[TagStart.Length..].ToArray())
                    .Where(chunk => chunk.Type is "gAMA" or "cHRM" or "cICP" or "sRGB" or "iCCP")]
                : [];
        }
        catch (Exception failure) when (failure is EndOfStreamException or ToolException)
        {
            return [];
        }
    }

    /// <exception cref="InvalidDataException">The chunk is damaged.</exception>
    public void Add(PngChunk chunk) => _chunks[chunk.Type] = (chunk.Type, chunk.Data.Length) switch
    {
        ("gAMA", 4) when chunk.NumberAt(0) is >= 1000 and <= 10_000_000 => chunk,
        ("cHRM", 32) or ("cICP", 4) or ("sRGB", 1) => chunk,
        _ => throw new InvalidDataException(),
    };

    /// <summary>A profile for sRGB, if a chunk declares that outright. Writers add a gamma of 2.2 out of habit.</summary>
    public byte[]? DeclaredSrgb(bool isGray) => _chunks.ContainsKey("sRGB") || _chunks.ContainsKey("cICP")
        ? IccProfiles.Create("sRGB", isGray ? null : Srgb, IccProfiles.SrgbCurve)
        : null;

    /// <summary>The profile; null if the tags say sRGB, which is what a JPEG without a profile is taken for.</summary>
    /// <exception cref="InvalidDataException">The chromaticities span no colour space.</exception>
    public byte[]? ToProfile(bool isGray, Action<string> leaveOut)
    {
        // PNG ranks cICP first, then sRGB, and then gAMA and cHRM.
        if (_chunks.TryGetValue("cICP", out PngChunk points))
        {
            byte[] codes = points.Data.ToArray();
            if (codes is [1, 13, 0, 1])
            {
                return null;
            }

            if (CodePoints.Chromaticities(codes[0]) is double[] primaries
                && CodePoints.Curve(codes[1], isFullRange: codes[3] != 0) is byte[] curve)
            {
                return IccProfiles.Create($"CICP {codes[0]}/{codes[1]}", isGray ? null : primaries, curve,
                    [Keeping(_chunks.Values), .. isGray ? [] : new[] { ("cicp", IccProfiles.Typed("cicp", codes)) }]);
            }

            leaveOut($"cICP colour space {codes[0]}/{codes[1]}");
        }

        double[] xy = !isGray && _chunks.TryGetValue("cHRM", out PngChunk stated)
            ? [.. Enumerable.Range(0, 8).Select(i => stated.NumberAt(4 * i) / PngUnit)]
            : Srgb;
        double? gamma = _chunks.TryGetValue("gAMA", out PngChunk power) ? PngUnit / power.NumberAt(0) : null;

        // PNG tells writers to describe sRGB as a gamma of 2.2, and most do so without the sRGB chunk.
        bool isSrgb = gamma is null or (> 2.199 and < 2.201) && xy.Zip(Srgb).All(pair => Math.Abs(pair.First - pair.Second) < 0.001);
        return isSrgb || _chunks.ContainsKey("sRGB") ? null : IccProfiles.Create(
            gamma is null ? "Calibrated RGB" : FormattableString.Invariant($"Gamma {gamma:0.##}"),
            isGray ? null : xy,
            gamma is double exponent ? IccProfiles.Power(exponent) : IccProfiles.SrgbCurve,
            Keeping(_chunks.Values));
    }

    private static (string, byte[]) Keeping(IEnumerable<PngChunk> chunks)
    {
        using var data = new MemoryStream();
        data.Write(TagStart);
        foreach (PngChunk chunk in chunks.Append(new PngChunk("IEND", default)))
        {
            chunk.WriteTo(data);
        }

        return (PrivateTag, data.ToArray());
    }

    /// <summary>The numbered colour spaces of ITU-T H.273. An unknown number gives null.</summary>
    private static class CodePoints
    {
        public static double[]? Chromaticities(int code) => code switch
        {
            1 => Srgb,
            4 => [0.310, 0.316, 0.67, 0.33, 0.21, 0.71, 0.14, 0.08],
            5 => [0.3127, 0.3290, 0.64, 0.33, 0.29, 0.60, 0.15, 0.06],
            6 or 7 => [0.3127, 0.3290, 0.630, 0.340, 0.310, 0.595, 0.155, 0.070],
            9 => [0.3127, 0.3290, 0.708, 0.292, 0.170, 0.797, 0.131, 0.046],
            11 => [0.314, 0.351, 0.680, 0.320, 0.265, 0.690, 0.150, 0.060],
            12 => [0.3127, 0.3290, 0.680, 0.320, 0.265, 0.690, 0.150, 0.060],
            _ => null,
        };

        public static byte[]? Curve(int code, bool isFullRange) => (code, isFullRange) switch
        {
            (13, true) => IccProfiles.SrgbCurve,
            (8, true) => IccProfiles.Power(1),
            _ when Light(code) is { } light => IccProfiles.Table(v => light(isFullRange ? v : Math.Clamp(((255 * v) - 16) / 219, 0, 1))),
            _ => null,
        };

        private static Func<double, double>? Light(int code) => code switch
        {
            1 or 6 or 14 or 15 => v => v < 0.081 ? v / 4.5 : Math.Pow((v + 0.099) / 1.099, 1 / 0.45),
            4 => v => Math.Pow(v, 2.2),
            5 => v => Math.Pow(v, 2.8),
            8 => v => v,
            13 => v => v < 0.04045 ? v / 12.92 : Math.Pow((v + 0.055) / 1.055, 2.4),
            16 => v => ToStandardRange(PqLuminance(Math.Pow(v, 32 / 2523.0))),
            17 => v => Math.Pow(v, 2.6),
            18 => v => ToStandardRange(1000 * Math.Pow(HlgSceneLight(v), 1.2)),
            _ => null,
        };

        private static double PqLuminance(double root) =>
            10_000 * Math.Pow(Math.Max(root - (107 / 128.0), 0) / ((2413 / 128.0) - (2392 / 128.0 * root)), 8192 / 1305.0);

        private static double HlgSceneLight(double v) => v <= 0.5 ? v * v / 3 : (Math.Exp((v - 0.55991073) / 0.17883277) + 0.28466892) / 12;

        /// <summary>
        /// Compresses HDR luminance, in cd/m², with Reinhard's curve, so that the reference white of 203 is half of white.
        /// A viewer that knows HDR goes by the profile's cicp tag instead.
        /// </summary>
        private static double ToStandardRange(double luminance) => luminance / (luminance + 203);
    }
}
