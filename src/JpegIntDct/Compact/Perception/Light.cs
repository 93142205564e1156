using JpegIntDct.Compact.Planes;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Perception;

/// <summary>Y, Cb and Cr, with luma's level shift, for each block of a group.</summary>
internal record struct BlockColors(Floats Y, Floats Cb, Floats Cr);

/// <summary>
/// The colour that a block shows from afar. The eye averages light, not samples, so a block that loses contrast looks darker,
/// and one that loses coloured detail looks duller, though the means of their samples stay.
/// </summary>
internal static class Light
{
    /// <summary>
    /// The cube of a sample plus this bends much as sRGB's curve does, and is far quicker.
    /// It is a whole number, so that the sum rounds as the sample would.
    /// </summary>
    private const float Toe = 55;

    /// <summary>The colour of each block's mean light, with luma and the primaries clipped as a decoder clips them.</summary>
    [MethodImpl(Jit.Kernel)]
    public static BlockColors Mean(ReadOnlySpan<Floats> luma, ReadOnlySpan<Floats> cb, ReadOnlySpan<Floats> cr)
    {
        Floats reds = 0, greens = 0, blues = 0;
        for (int i = 0; i < 64; i++)
        {
            (Floats r, Floats g, Floats b) = Primaries(Clip(luma[i] + (128 + Toe)), cb[i], cr[i]);
            (reds, greens, blues) = (reds + Cube(Clip(r)), greens + Cube(Clip(g)), blues + Cube(Clip(b)));
        }

        return FromSums(reds, greens, blues);
    }

    /// <summary>The same with the decoder's rounding too.</summary>
    [MethodImpl(Jit.Kernel)]
    public static BlockColors MeanWhenRounded(ReadOnlySpan<Floats> luma, ReadOnlySpan<Floats> cb, ReadOnlySpan<Floats> cr)
    {
        Floats reds = 0, greens = 0, blues = 0;
        for (int i = 0; i < 64; i++)
        {
            (Floats r, Floats g, Floats b) = Primaries(Decoded(luma[i] + (128 + Toe)), Floats.Round(cb[i]), Floats.Round(cr[i]));
            (reds, greens, blues) = (reds + Cube(Decoded(r)), greens + Cube(Decoded(g)), blues + Cube(Decoded(b)));
        }

        return FromSums(reds, greens, blues);
    }

    /// <summary>
    /// How much luma an error of 1 in Cb, and one in Cr, adds to the brightness of a colour. It is most in strong reds and blues.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public static (Floats Cb, Floats Cr) BrightnessOfChroma(in BlockColors color)
    {
        // Each primary's slope, times its share in the brightness of Opponent.
        (Floats r, Floats g, Floats b) = Primaries(color.Y + (128 + Toe), color.Cb, color.Cr);
        Floats red = 0.265f * r * r, green = 0.657f * g * g, blue = 0.078f * b * b, all = red + green + blue;
        return (((1.772f * blue) - (0.344136f * green)) / all, ((1.402f * red) - (0.714136f * green)) / all);
    }

    [MethodImpl(Jit.Inline)]
    private static (Floats Red, Floats Green, Floats Blue) Primaries(Floats luma, Floats cb, Floats cr) =>
        (luma + (1.402f * cr), luma - (0.344136f * cb) - (0.714136f * cr), luma + (1.772f * cb));

    /// <summary>For a sample to which the <see cref="Toe"/> has been added.</summary>
    [MethodImpl(Jit.Inline)]
    private static Floats Clip(Floats sample) => Floats.Min(Floats.Max(sample, Toe), 255 + Toe);

    [MethodImpl(Jit.Inline)]
    private static Floats Decoded(Floats sample) => Clip(Floats.Round(sample));

    [MethodImpl(Jit.Inline)]
    private static Floats Cube(Floats x) => x * x * x;

    [MethodImpl(Jit.Inline)]
    private static Floats RootOfMean(Floats cubes) => Powers.Pow(cubes * (1f / 64), 1f / 3);

    [MethodImpl(Jit.Kernel)]
    private static BlockColors FromSums(Floats reds, Floats greens, Floats blues)
    {
        PixelReader.ToYCbCr(RootOfMean(reds), RootOfMean(greens), RootOfMean(blues), out Floats y, out Floats cb, out Floats cr);
        return new BlockColors(y - Toe, cb, cr);
    }
}
