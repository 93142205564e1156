using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Perception;

/// <summary>
/// The steps from sRGB to the opponent colours of JPEG XL's XYB space: linear light, three kinds of cone, their cube roots,
/// and then brightness, red against green, and blue against yellow. Each step has its derivative here.
/// </summary>
internal static class Opponent
{
    /// <summary>The light that the eye adds by itself, which keeps the cube root's slope finite at black.</summary>
    private const float Dark = 0.0037930733f;

    /// <summary>Stretches red against green, whose cones are much alike, to the range of the other two channels.</summary>
    private const float Stretch = 7;

    /// <summary>sRGB's transfer function, from 0..255 to 0..1.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats Linear(Floats value) =>
        Floats.IfLess(value, 10.31475f, value * (1 / (255 * 12.92f)), Powers.Pow((value + 14.025f) * (1 / 269.025f), 2.4f));

    /// <summary>The slope of <see cref="Linear"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats Slope(Floats value) =>
        Floats.Max(1 / (255 * 12.92f), Powers.Pow((value + 14.025f) * (1 / 269.025f), 1.4f) * (2.4f / 269.025f));

    /// <summary>Turns linear red, green and blue into the long, medium and short cones' shares.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Mix(ref Floats a, ref Floats b, ref Floats c) => (a, b, c) = (
        (a * 0.30f) + (b * 0.622f) + (c * 0.078f),
        (a * 0.23f) + (b * 0.692f) + (c * 0.078f),
        (a * 0.24342269f) + (b * 0.20476744f) + (c * 0.55180987f));

    /// <summary>The transpose of <see cref="Mix"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public static void MixBack(ref Floats a, ref Floats b, ref Floats c) => (a, b, c) = (
        (a * 0.30f) + (b * 0.23f) + (c * 0.24342269f),
        (a * 0.622f) + (b * 0.692f) + (c * 0.20476744f),
        (a * 0.078f) + (b * 0.078f) + (c * 0.55180987f));

    [MethodImpl(Jit.Inline)]
    public static Floats Root(Floats cone) => Powers.Pow(cone + Dark, 1f / 3);

    /// <summary>Turns the cones' roots into the three channels.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Oppose(ref Floats a, ref Floats b, ref Floats c) =>
        (a, b, c) = ((a + b) * 0.5f, (a - b) * Stretch, c - ((a + b) * 0.5f));

    /// <summary>The transpose of <see cref="Oppose"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public static void OpposeBack(ref Floats a, ref Floats b, ref Floats c) =>
        (a, b) = (((a - c) * 0.5f) + (b * Stretch), ((a - c) * 0.5f) - (b * Stretch));

    /// <summary>Turns the three channels into the slope of each cone's <see cref="Root"/> there.</summary>
    [MethodImpl(Jit.Inline)]
    public static void RootSlopes(ref Floats a, ref Floats b, ref Floats c)
    {
        Floats l = a + (b * (0.5f / Stretch)), m = a - (b * (0.5f / Stretch)), s = a + c;
        (a, b, c) = (1f / 3 / (l * l), 1f / 3 / (m * m), 1f / 3 / (s * s));
    }
}
