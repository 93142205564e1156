using JpegIntDct.Vectors;

namespace JpegIntDct.Profiles;

/// <summary>A function from 0..1 to 0..1, held as evenly spaced values with straight lines between them.</summary>
internal sealed class ToneCurve
{
    /// <summary>A multiple of 255, so that a formula is exact at every 8-bit value.</summary>
    private const int FormulaSteps = 255 * 16;

    private const int MostValues = 1 << 16;

    private readonly float[] _values;

    private ToneCurve(float[] values) => _values = values;

    /// <summary>From linear light to sRGB's values (IEC 61966-2-1). It is steep near black, so it takes more steps.</summary>
    public static ToneCurve SrgbEncoding => field ??=
        Sample(1 << 14, light => light <= 0.0031308 ? 12.92 * light : (1.055 * Power(light, 1 / 2.4)) - 0.055);

    /// <summary>Reads a curveType or parametricCurveType (ICC.1 10.6 and 10.18), and tells how many bytes it takes.</summary>
    public static ToneCurve Read(ProfileData data, out long length)
    {
        switch (data.Type)
        {
            case "curv":
                long count = data.UInt32(8);
                length = 12 + (2 * count);
                return count switch
                {
                    0 => new ToneCurve([0, 1]),
                    1 => Formula(0, [data.UInt16(12) / 256f]),
                    _ => Table(data.From(12), count, 2),
                };
            case "para":
                int kind = data.UInt16(8);
                int parameters = kind switch
                {
                    0 => 1,
                    1 or 2 or 3 => kind + 2,
                    4 => 7,
                    _ => throw ProfileData.Unusable($"it has a curve of the unknown function type {kind}."),
                };
                length = 12 + (4 * parameters);
                return Formula(kind, [.. Enumerable.Range(0, parameters).Select(i => data.Fixed(12 + (4 * i)))]);
            default:
                throw ProfileData.Unusable($"it has '{data.Type}' where a curve should be.");
        }
    }

    /// <summary>Reads values of one or two bytes each.</summary>
    public static ToneCurve Table(ProfileData data, long count, int size)
    {
        if (count is < 2 or > MostValues)
        {
            throw ProfileData.Unusable($"it has a curve of {count} values, where 2 to {MostValues} are allowed.");
        }

        data = data.Slice(0, count * size);
        float[] values = new float[count];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = size == 1 ? data.Byte(i) / 255f : data.UInt16(2 * i) / 65535f;
        }

        return new ToneCurve(values);
    }

    /// <summary>Brings any number into 0..1, even one that is not a number.</summary>
    [MethodImpl(Jit.Inline)]
    public static float Clip(float value) => value > 0 ? (value < 1 ? value : 1) : 0;

    [MethodImpl(Jit.Inline)]
    public float At(float x)
    {
        float[] values = _values;
        float place = Clip(x) * (values.Length - 1);
        int step = Math.Min((int)place, values.Length - 2);
        return values[step] + ((place - step) * (values[step + 1] - values[step]));
    }

    /// <summary>The five function types are all cases of: (a·x + b)^g + e from d on, and c·x + f below d.</summary>
    private static ToneCurve Formula(int kind, float[] p)
    {
        if (p[0] <= 0 || (kind is 1 or 2 && p[1] == 0))
        {
            throw ProfileData.Unusable("it has a curve with impossible parameters.");
        }

        (double a, double b, double c, double d, double e, double f) = kind switch
        {
            0 => (1f, 0f, 0f, 0f, 0f, 0f),
            1 => (p[1], p[2], 0, -p[2] / p[1], 0, 0),
            2 => (p[1], p[2], 0, -p[2] / p[1], p[3], p[3]),
            3 => (p[1], p[2], p[3], p[4], 0, 0),
            _ => (p[1], p[2], p[3], p[4], p[5], p[6]),
        };
        return Sample(FormulaSteps, x => x >= d ? Power((a * x) + b, p[0]) + e : (c * x) + f);
    }

    private static ToneCurve Sample(int steps, Func<double, double> function)
    {
        float[] values = new float[steps + 1];
        for (int i = 0; i <= steps; i++)
        {
            values[i] = Clip((float)function((double)i / steps));
        }

        return new ToneCurve(values);
    }

    /// <summary>
    /// x^y by series, since the last bits of <see cref="Math.Pow"/> differ between platforms. It is 0 unless x is positive.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static double Power(double x, double y)
    {
        const double Ln2 = 0.6931471805599453;
        if (x < 1e-30)
        {
            return 0;
        }

        // With x = m·2^k and m from 1 to 2, ln m is twice the inverse hyperbolic tangent of (m − 1) / (m + 1).
        int k = Math.ILogB(x);
        double m = Math.ScaleB(x, -k), ratio = (m - 1) / (m + 1), series = 0;
        for (int n = 19; n > 0; n -= 2)
        {
            series = (series * ratio * ratio) + (1.0 / n);
        }

        double twos = Math.Clamp(y * (k + (2 * ratio * series / Ln2)), -200, 200), whole = Math.Floor(twos), exponential = 1;
        for (int n = 12; n > 0; n--)
        {
            exponential = 1 + (exponential * ((twos - whole) * Ln2 / n));
        }

        return Math.ScaleB(exponential, (int)whole);
    }
}
