using System.Numerics;
using System.Text;

namespace JpegIntDct.Testing;

/// <summary>Small ICC profiles of every kind that the codec applies, made without the code under test.</summary>
public static class SampleProfiles
{
    /// <summary>Where the header names the version, the class and the colour space, and where the tag table starts.</summary>
    public const int VersionAt = 8, ClassAt = 12, SpaceAt = 16, TagsAt = 128;

    private static readonly double[] SrgbPrimaries = [0.43607, 0.22249, 0.01392, 0.38515, 0.71687, 0.09708, 0.14307, 0.06061, 0.71410];
    private static readonly double[] P3Primaries = [0.51512, 0.24120, -0.00105, 0.29198, 0.69225, 0.04189, 0.15710, 0.06657, 0.78407];
    private static readonly byte[] SrgbCurve = Formula(3, 2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045);

    public static byte[] Srgb => Matrix(4, SrgbPrimaries, SrgbCurve, SrgbCurve, SrgbCurve);

    public static byte[] DisplayP3 => Matrix(4, P3Primaries, SrgbCurve, SrgbCurve, SrgbCurve);

    public static byte[] Gray => Profile(2, "GRAY", "XYZ ", ("kTRC", Gamma(1.8)));

    public static byte[] Cmyk => Profile(2, "CMYK", "Lab ", ("A2B0", FixedTable(4, 2)));

    public static IReadOnlyDictionary<string, byte[]> All => field ??= new Dictionary<string, byte[]>
    {
        ["sRGB"] = Srgb,
        ["Display P3"] = DisplayP3,
        ["gamma, table and line"] = Matrix(2, P3Primaries, Gamma(2.2), Curve(x => x * x, 40), [.. Tag("curv"), .. Number(0, 4)]),
        ["formulas 0, 1 and 2"] = Matrix(4, SrgbPrimaries, Formula(0, 1.8), Formula(1, 2, 1.1, -0.1), Formula(2, 2, 1.05, -0.07, 0.02)),
        ["lifted black"] = Matrix(4, P3Primaries, [.. Enumerable.Repeat(Formula(4, 2, 0.99, 0, 0.099, 0.1, 0.0199, 0.0198), 3)]),
        ["grey"] = Gray,
        ["grey to Lab"] = Profile(4, "GRAY", "Lab ", ("kTRC", Gamma(1.2))),
        ["grey mft2"] = Profile(2, "GRAY", "Lab ", ("A2B0", FixedTable(1, 2))),
        ["RGB mft1"] = Profile(2, "RGB ", "Lab ", ("A2B0", FixedTable(3, 1))),
        ["RGB mft2"] = Profile(2, "RGB ", "Lab ", ("A2B0", FixedTable(3, 2))),
        ["RGB mAB"] = Profile(4, "RGB ", "Lab ", ("A2B0", ModularTable([3, 4, 5], 2))),
        ["RGB mAB with a matrix"] = Profile(4, "RGB ", "XYZ ", ("A2B0", ModularMatrix())),
        ["CMYK mft1"] = Profile(2, "CMYK", "Lab ", ("A2B0", FixedTable(4, 1))),
        ["CMYK mft2"] = Cmyk,
        ["CMYK mAB"] = Profile(4, "CMYK", "Lab ", ("A2B0", ModularTable([3, 4, 2, 5], 2))),
        ["CMYK mAB of bytes"] = Profile(4, "CMYK", "Lab ", ("A2B0", ModularTable([3, 3, 3, 3], 1))),
    };

    /// <summary>The 8-bit format that a profile is for.</summary>
    public static PixelFormat FormatOf(byte[] profile) =>
        profile[SpaceAt] == 'G' ? PixelFormat.Gray8 : profile[SpaceAt] == 'C' ? PixelFormat.Cmyk32 : PixelFormat.Rgb24;

    /// <summary>The same pixels, with this profile as their only metadata.</summary>
    public static PixelImage WithProfile(this PixelImage image, byte[] profile) =>
        new(image.Pixels, image.Width, image.Height, image.Format) { Metadata = JpegMetadata.Empty.WithIccProfile(profile) };

    /// <summary>The file with a profile's first chunk put in, whether or not an encoder would write it there.</summary>
    public static byte[] WithChunk(byte[] jpeg, byte[] data, byte chunks = 1) =>
        [.. jpeg[..2], .. Parts.Segment(0xE2, [.. "ICC_PROFILE\0"u8, 1, chunks, .. data]), .. jpeg[2..]];

    private static byte[] Profile(int version, string space, string connection, params (string Name, byte[] Data)[] tags)
    {
        List<byte> table = [.. Number(tags.Length, 4)], data = [];
        int start = TagsAt + 4 + (12 * tags.Length);
        foreach ((string name, byte[] tag) in tags)
        {
            table.AddRange([.. Text(name), .. Number(start + data.Count, 4), .. Number(tag.Length, 4)]);
            data.AddRange(Padded(tag));
        }

        return
        [
            .. Number(start + data.Count, 4), 0, 0, 0, 0, (byte)version, 0x20, 0, 0,
            .. Text((space == "CMYK" ? "prtr" : "mntr") + space + connection), .. new byte[12], .. "acsp"u8, .. new byte[28],
            .. Fixed(0.9642, 1, 0.8249), .. new byte[48], .. table, .. data,
        ];
    }

    private static byte[] Matrix(int version, double[] primaries, params byte[][] curves) => Profile(version, "RGB ", "XYZ ",
    [
        .. "rgb".Select((name, c) => ($"{name}XYZ", (byte[])[.. Tag("XYZ "), .. Fixed(primaries[(3 * c)..((3 * c) + 3)])])),
        .. "rgb".Select((name, c) => ($"{name}TRC", curves[c])),
    ]);

    private static byte[] Gamma(double gamma) => [.. Tag("curv"), .. Number(1, 4), .. Number((int)Math.Round(256 * gamma), 2)];

    private static byte[] Curve(Func<double, double> curve, int count) => [.. Tag("curv"), .. Number(count, 4), .. Values(curve, count, 2)];

    private static byte[] Formula(int kind, params double[] parameters) => [.. Tag("para"), .. Number(kind, 2), 0, 0, .. Fixed(parameters)];

    private static byte[] FixedTable(int channels, int size)
    {
        (int inputs, int outputs, int points) = size == 1 ? (256, 256, 3) : (9, 2, 3);
        return
        [
            .. Tag($"mft{size}"), (byte)channels, 3, (byte)points, 0, .. Fixed(1, 0, 0, 0, 1, 0, 0, 0, 1),
            .. size == 1 ? [] : (byte[])[.. Number(inputs, 2), .. Number(outputs, 2)],
            .. Enumerable.Range(0, channels).SelectMany(c => Values(x => Math.Pow(x, 1 + (0.1 * c)), inputs, size)),
            .. Grid([.. Enumerable.Repeat(points, channels)], size, size == 2 ? 0xFF00 / 65535.0 : 1),
            .. Enumerable.Range(0, 3).SelectMany(_ => Values(x => x, outputs, size)),
        ];
    }

    private static byte[] ModularTable(int[] points, int size) => Modular(
        points.Length,
        b: Thrice(Gamma(1)),
        table: [.. points.Select(count => (byte)count), .. new byte[16 - points.Length], (byte)size, 0, 0, 0, .. Grid(points, size, 1)],
        a: [.. points.SelectMany((_, c) => Padded(c == 0 ? Formula(0, 1.25) : Curve(x => x * (1.2 - (0.2 * x)), 5)))]);

    /// <summary>Its white is D50 and its black is that of version 4, as in real profiles of this kind.</summary>
    private static byte[] ModularMatrix() => Modular(
        3,
        b: Thrice(Formula(0, 1)),
        matrix: Fixed([.. Enumerable.Range(0, 9).Select(i => P3Primaries[(i % 3 * 3) + (i / 3)] * 0.49827), 0.00168, 0.00174, 0.00144]),
        m: Thrice(SrgbCurve));

    private static byte[] Modular(int channels, byte[] b, byte[]? matrix = null, byte[]? m = null, byte[]? table = null, byte[]? a = null)
    {
        List<byte> head = [.. Tag("mAB "), (byte)channels, 3, 0, 0], body = [];
        foreach (byte[]? part in new[] { b, matrix, m, table, a })
        {
            head.AddRange(Number(part is null ? 0 : 32 + body.Count, 4));
            body.AddRange(Padded(part ?? []));
        }

        return [.. head, .. body];
    }

    /// <summary>Encoded CIELAB for an imaginary device, in which each channel darkens and tints the white in its own way.</summary>
    private static IEnumerable<byte> Grid(int[] points, int size, double scale)
    {
        for (int index = 0; index < points.Aggregate((a, b) => a * b); index++)
        {
            Vector4 ink = default;
            for (int c = points.Length - 1, rest = index; c >= 0; rest /= points[c--])
            {
                float share = rest % points[c] / (points[c] - 1f);
                ink[c] = points.Length == 4 ? share : 1 - share;
            }

            ink = points.Length == 1 ? new Vector4(0, 0, 0, ink.X) : ink;
            double light = (1 - (0.4 * ink.X)) * (1 - (0.5 * ink.Y)) * (1 - (0.15 * ink.Z)) * (1 - (0.85 * ink.W));
            double a = light * ((40 * ink.Y) - (32 * ink.X) - (8 * ink.Z)), b = light * ((45 * ink.Z) - (35 * ink.X) - (10 * ink.Y));
            foreach (byte value in new[] { light, (a + 128) / 255, (b + 128) / 255 }.SelectMany(value => Unit(value * scale, size)))
            {
                yield return value;
            }
        }
    }

    private static IEnumerable<byte> Values(Func<double, double> curve, int count, int size) =>
        Enumerable.Range(0, count).SelectMany(i => Unit(curve(i / (count - 1.0)), size));

    private static byte[] Thrice(byte[] curve) => [.. Padded(curve), .. Padded(curve), .. Padded(curve)];

    private static byte[] Padded(byte[] data) => [.. data, .. new byte[-data.Length & 3]];

    private static byte[] Tag(string type) => [.. Text(type), 0, 0, 0, 0];

    private static byte[] Text(string text) => Encoding.ASCII.GetBytes(text);

    private static byte[] Unit(double value, int size) => Number((int)Math.Round(value * (size == 1 ? 255 : 65535)), size);

    private static byte[] Fixed(params double[] values) => [.. values.SelectMany(value => Number((int)Math.Round(value * 65536), 4))];

    private static byte[] Number(int value, int size) => [.. Enumerable.Range(1, size).Select(i => (byte)(value >> (8 * (size - i))))];
}
