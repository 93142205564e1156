using System.Buffers.Binary;
using System.Text;

namespace JpegIntDct.Cli;

/// <summary>Writes display profiles of ICC version 4.4 from primaries and a tone curve, and finds tags in any profile.</summary>
internal static class IccProfiles
{
    private const int HeaderLength = 128, SpaceAt = 16, EntryLength = 12;

    private static readonly double[] D50 = [0.9642, 1, 0.8249];

    /// <summary>From XYZ to the cone responses in which the Bradford method adapts one white to another.</summary>
    private static readonly double[] Bradford = [0.8951, 0.2664, -0.1614, -0.7502, 1.7135, 0.0367, 0.0389, -0.0685, 1.0296];

    public static bool IsFor(ReadOnlySpan<byte> profile, ReadOnlySpan<byte> space) =>
        profile.Length >= HeaderLength && profile[SpaceAt..].StartsWith(space);

    /// <summary>A tag's data, from its type on; empty if the profile lacks it.</summary>
    public static ReadOnlySpan<byte> Find(ReadOnlySpan<byte> profile, ReadOnlySpan<byte> signature)
    {
        long count = profile.Length >= HeaderLength + 4 ? BinaryPrimitives.ReadUInt32BigEndian(profile[HeaderLength..]) : 0;
        for (int at = HeaderLength + 4; count-- > 0 && at + EntryLength <= profile.Length; at += EntryLength)
        {
            long start = BinaryPrimitives.ReadUInt32BigEndian(profile[(at + 4)..]);
            long length = BinaryPrimitives.ReadUInt32BigEndian(profile[(at + 8)..]);
            if (profile[at..].StartsWith(signature) && start + length <= profile.Length)
            {
                return profile.Slice((int)start, (int)length);
            }
        }

        return [];
    }

    /// <summary>A curve that is a pure power.</summary>
    public static byte[] Power(double gamma) => Typed("para", [0, 0, 0, 0, .. Fixed(gamma)]);

    /// <summary>A straight line near black, and an offset power above it.</summary>
    public static byte[] SrgbCurve =>
        Typed("para", [0, 3, 0, 0, .. Fixed(2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045)]);

    /// <summary>Any curve from 0..1 to 0..1, as a table.</summary>
    public static byte[] Table(Func<double, double> light)
    {
        const int Count = 1024;
        IEnumerable<long> levels =
            Enumerable.Range(0, Count).Select(i => (long)Math.Round(65535 * Math.Clamp(light(i / (Count - 1.0)), 0, 1)));
        return Typed("curv", [.. PngChunk.BigEndian(Count), .. levels.SelectMany(level => PngChunk.BigEndian(level)[2..])]);
    }

    public static byte[] Typed(string type, ReadOnlySpan<byte> data) => [.. Encoding.ASCII.GetBytes(type), 0, 0, 0, 0, .. data];

    /// <summary>Makes a profile.</summary>
    /// <param name="description">Its name.</param>
    /// <param name="chromaticities">The x and y of white, red, green and blue; null for a grey profile.</param>
    /// <param name="curve">The tone curve of every channel.</param>
    /// <param name="more">Further tags.</param>
    /// <exception cref="InvalidDataException">The chromaticities span no colour space.</exception>
    public static byte[] Create(string description, double[]? chromaticities, byte[] curve, params (string, byte[])[] more)
    {
        List<(string Name, byte[] Data)> tags = [("desc", Text(description)), ("cprt", Text("CC0")), ("wtpt", Typed("XYZ ", Fixed(D50)))];
        tags.AddRange(chromaticities is null
            ? [("kTRC", curve)]
            : [.. Primaries(chromaticities), ("rTRC", curve), ("gTRC", curve), ("bTRC", curve)]);
        tags.AddRange(more);

        List<byte> table = [.. PngChunk.BigEndian(tags.Count)], data = [];
        Dictionary<byte[], int> places = [];
        int dataAt = HeaderLength + 4 + (EntryLength * tags.Count);
        foreach ((string name, byte[] value) in tags)
        {
            if (places.TryAdd(value, dataAt + data.Count))
            {
                data.AddRange([.. value, .. new byte[-value.Length & 3]]);
            }

            table.AddRange([.. Encoding.ASCII.GetBytes(name), .. PngChunk.BigEndian(places[value]), .. PngChunk.BigEndian(value.Length)]);
        }

        // The date is fixed, at the start of 2000, so that the same input always gives the same bytes.
        return
        [
            .. PngChunk.BigEndian(dataAt + data.Count), 0, 0, 0, 0, 4, 0x40, 0, 0, .. "mntr"u8,
            .. chromaticities is null ? "GRAY"u8 : "RGB "u8, .. "XYZ "u8, 0x07, 0xD0, 0, 1, 0, 1, .. new byte[6],
            .. "acsp"u8, .. new byte[28], .. Fixed(D50), .. new byte[48], .. table, .. data,
        ];
    }

    /// <summary>Scales the primaries so that they add up to white, and adapts them to D50, in which profiles are connected.</summary>
    private static (string, byte[])[] Primaries(double[] xy)
    {
        double[] white = [xy[0] / xy[1], 1, (1 - xy[0] - xy[1]) / xy[1]];
        double[] unscaled = [xy[2], xy[4], xy[6], xy[3], xy[5], xy[7], 1 - xy[2] - xy[3], 1 - xy[4] - xy[5], 1 - xy[6] - xy[7]];
        double[] gains = [.. Apply(Bradford, D50).Zip(Apply(Bradford, white), (to, from) => to / from)];
        double[] adaptation = Multiply(Invert(Bradford), Multiply(Diagonal(gains), Bradford));
        double[] toXyz = Multiply(adaptation, Multiply(unscaled, Diagonal(Apply(Invert(unscaled), white))));
        return toXyz.Concat(adaptation).All(value => Math.Abs(value) < 100)
            ? [("chad", Typed("sf32", Fixed(adaptation))),
                .. "rgb".Select((name, c) => ($"{name}XYZ", Typed("XYZ ", Fixed(toXyz[c], toXyz[3 + c], toXyz[6 + c]))))]
            : throw new InvalidDataException();
    }

    // Matrices are 3×3, row by row.
    private static double[] Diagonal(double[] values) => [values[0], 0, 0, 0, values[1], 0, 0, 0, values[2]];

    private static double[] Apply(double[] matrix, double[] vector) =>
        [.. matrix.Chunk(3).Select(row => row.Zip(vector, (a, b) => a * b).Sum())];

    private static double[] Multiply(double[] a, double[] b) =>
        [.. Enumerable.Range(0, 9).Select(i => Enumerable.Range(0, 3).Sum(k => a[(i / 3 * 3) + k] * b[(3 * k) + (i % 3)]))];

    private static double[] Invert(double[] matrix)
    {
        double At(int row, int column) => matrix[(row % 3 * 3) + (column % 3)];
        double Cofactor(int r, int c) => (At(r + 1, c + 1) * At(r + 2, c + 2)) - (At(r + 1, c + 2) * At(r + 2, c + 1));

        double determinant = Enumerable.Range(0, 3).Sum(c => At(0, c) * Cofactor(0, c));
        return [.. Enumerable.Range(0, 9).Select(i => Cofactor(i % 3, i / 3) / determinant)];
    }

    private static byte[] Fixed(params double[] values) =>
        [.. values.SelectMany(value => PngChunk.BigEndian((long)Math.Round(65536 * value)))];

    private static byte[] Text(string text) => Typed("mluc",
        [0, 0, 0, 1, 0, 0, 0, 12, .. "enUS"u8, .. PngChunk.BigEndian(2 * text.Length), 0, 0, 0, 28,
            .. Encoding.BigEndianUnicode.GetBytes(text)]);
}
