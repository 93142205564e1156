using System.Numerics;

namespace JpegIntDct.Profiles;

/// <summary>Reads an AToB tag as steps from a device's colour to XYZ.</summary>
internal static class LookupTags
{
    public static ColorStep[] Read(ProfileData tag, int channels, bool givesLab)
    {
        string type = tag.Type;
        if (type is not ("mft1" or "mft2" or "mAB "))
        {
            throw ProfileData.Unusable($"its lookup table has the unknown type '{type}'.");
        }

        if (tag.Byte(8) != channels || tag.Byte(9) != 3)
        {
            throw ProfileData.Unusable($"its lookup table takes {tag.Byte(8)} channels to {tag.Byte(9)}, and not {channels} to 3.");
        }

        List<ColorStep> steps = type == "mAB " ? ReadModular(tag, channels) : ReadFixed(tag, channels, type == "mft1" ? 1 : 2);

        // ICC.1 6.3.4. In XYZ, 1 is 0x8000. In CIELAB, mft2 keeps version 2's scale, which ends at 0xFF00.
        Vector4 labRange = new Vector4(100, 255, 255, 0) * (type == "mft2" ? 65535f / 0xFF00 : 1);
        return givesLab
            ? [.. steps, MatrixStep.Diagonal(labRange, new Vector4(0, -128, -128, 0)), new LabStep()]
            : [.. steps, MatrixStep.Diagonal(new Vector4(65535f / 0x8000))];
    }

    /// <summary>lut8Type and lut16Type (ICC.1 10.10 and 10.11). Their matrix is only for XYZ input, which no image has.</summary>
    private static List<ColorStep> ReadFixed(ProfileData tag, int channels, int size)
    {
        long at = size == 1 ? 48 : 52;
        CurveStep Curves(int count, int values)
        {
            var curves = new ToneCurve[count];
            for (int i = 0; i < count; i++, at += values * size)
            {
                curves[i] = ToneCurve.Table(tag.From(at), values, size);
            }

            return new CurveStep(curves);
        }

        CurveStep input = Curves(channels, size == 1 ? 256 : tag.UInt16(48));
        var table = new TableStep(tag.From(at), [.. Enumerable.Repeat(tag.Byte(10), channels)], size);
        at += table.Length;
        return [input, table, Curves(3, size == 1 ? 256 : tag.UInt16(50))];
    }

    /// <summary>lutAToBType (ICC.1 10.12): A curves, table, M curves, matrix and B curves. An absent part has the offset 0.</summary>
    private static List<ColorStep> ReadModular(ProfileData tag, int channels)
    {
        List<ColorStep> steps = [];
        void Add(int offsetAt, Func<ProfileData, ColorStep> read)
        {
            if (tag.UInt32(offsetAt) is > 0 and long offset)
            {
                steps.Add(read(tag.From(offset)));
            }
        }

        Add(28, data => ReadCurves(data, channels));
        Add(24, data => new TableStep(data.From(20), [.. Enumerable.Range(0, channels).Select(i => data.Byte(i))], data.Byte(16)));
        if (channels != 3 && !steps.OfType<TableStep>().Any())
        {
            throw ProfileData.Unusable("its lookup table is missing.");
        }

        Add(20, data => ReadCurves(data, 3));
        Add(16, data => new MatrixStep(Three(data, 0, 12), Three(data, 4, 12), Three(data, 8, 12), Three(data, 36, 4)));
        Add(12, data => ReadCurves(data, 3));
        return steps.Count > 0 ? steps : throw ProfileData.Unusable("its lookup table is empty.");
    }

    /// <summary>Three numbers that lie <paramref name="step"/> bytes apart.</summary>
    public static Vector4 Three(ProfileData data, int at, int step) =>
        new(data.Fixed(at), data.Fixed(at + step), data.Fixed(at + (2 * step)), 0);

    private static CurveStep ReadCurves(ProfileData data, int count)
    {
        var curves = new ToneCurve[count];
        for (long i = 0, at = 0; i < count; i++)
        {
            curves[i] = ToneCurve.Read(data.From(at), out long length);
            at += (length + 3) & ~3;
        }

        return new CurveStep(curves);
    }
}
