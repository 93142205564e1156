namespace JpegIntDct.Vectors;

/// <summary>Logarithms and powers to about six digits. Unlike the system's, they have the same bits on every machine.</summary>
internal static class Powers
{
    /// <summary>For positive numbers: the series of artanh, on a mantissa between √½ and √2.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats Log2(Floats x)
    {
        Floats whole = Floats.Exponent(x * 1.41421356f), power = Floats.PowerOfTwo(whole);
        Floats t = (x - power) / (x + power), square = t * t;
        return whole + (t * (2.88539008f + (square * (0.96179669f + (square * (0.57707802f + (square * 0.41219858f)))))));
    }

    /// <summary>Taylor's series, on the part between −½ and ½. The exponent is held within ±100.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats Exp2(Floats x)
    {
        x = Floats.Min(Floats.Max(x, -100), 100);
        Floats whole = Floats.Round(x), f = x - whole;
        Floats tail = 0.05550411f + (f * (0.00961813f + (f * (0.00133336f + (f * 0.00015404f)))));
        return Floats.PowerOfTwo(whole) * (1 + (f * (0.69314718f + (f * (0.24022651f + (f * tail))))));
    }

    [MethodImpl(Jit.Kernel)]
    public static Floats Pow(Floats x, float exponent) => Exp2(Log2(x) * exponent);

    [MethodImpl(Jit.Kernel)]
    public static float Log2(float x) => Log2((Floats)x)[0];

    [MethodImpl(Jit.Kernel)]
    public static float Exp2(float x) => Exp2((Floats)x)[0];
}
