using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Xt;

/// <summary>
/// The steps of JPEG XT that treat each pixel by itself. These are the definitions, and <see cref="PlaneVectors"/> is held to them.
/// </summary>
internal static class PlaneMath
{
    /// <summary>JFIF's weights for the way back to RGB, in 13 fraction bits.</summary>
    public const int WeightBits = 13, CrInRed = 11485, CbInGreen = -2819, CrInGreen = -5850, CbInBlue = 14516;

    /// <summary>The fraction bits of the base's samples and of the colour weights together.</summary>
    public const int ColorShift = WeightBits + 4;

    /// <summary>Turns samples of the base, which have 4 fraction bits, into whole ones of <paramref name="bits"/> bits.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Round(Span<int> plane, int bits)
    {
        foreach (ref int sample in plane)
        {
            sample = Math.Clamp((sample + 8) >> 4, 0, (1 << bits) - 1);
        }
    }

    /// <summary>The same with the conversion from YCbCr to RGB.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void ToRgb(Span<int> first, Span<int> second, Span<int> third, int bits)
    {
        int centre = 8 << bits, white = (1 << bits) - 1;
        for (int i = 0; i < first.Length; i++)
        {
            int y = (first[i] << WeightBits) + (1 << (ColorShift - 1)), cb = second[i] - centre, cr = third[i] - centre;
            first[i] = Math.Clamp((y + (CrInRed * cr)) >> ColorShift, 0, white);
            second[i] = Math.Clamp((y + (CbInGreen * cb) + (CrInGreen * cr)) >> ColorShift, 0, white);
            third[i] = Math.Clamp((y + (CbInBlue * cb)) >> ColorShift, 0, white);
        }
    }

    /// <summary>Adds a plane of the residual, whose samples are unsigned, to the prediction. The sum wraps.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Merge(Span<int> plane, Span<int> residual, int bits)
    {
        int white = (1 << bits) - 1;
        for (int i = 0; i < plane.Length; i++)
        {
            plane[i] = (plane[i] + Math.Clamp(residual[i], 0, white) - (1 << (bits - 1))) & white;
        }
    }

    /// <summary>The same through the inverse of the reversible colour transform. The residual then has one more bit.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void MergeRct(Band prediction, Band residual, int bits)
    {
        Span<int> red = prediction[0], green = prediction[1], blue = prediction[2], ys = residual[0], us = residual[1], ws = residual[2];
        int white = (1 << bits) - 1, centre = 1 << bits, most = (2 << bits) - 1;
        for (int i = 0; i < red.Length; i++)
        {
            int u = Math.Clamp(us[i], 0, most) - centre, w = Math.Clamp(ws[i], 0, most) - centre;
            int g = ((Math.Clamp(ys[i], 0, most) - centre) >> 1) - ((u + w) >> 2);
            (red[i], green[i], blue[i]) = ((red[i] + g + w) & white, (green[i] + g) & white, (blue[i] + g + u) & white);
        }
    }

    /// <summary>
    /// Replaces a plane of the prediction with what it misses, wrapped to a signed value of <paramref name="bits"/> bits.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public static void Subtract(Span<int> original, Span<int> plane, int bits)
    {
        for (int i = 0; i < plane.Length; i++)
        {
            plane[i] = Wrap(original[i] - plane[i], bits);
        }
    }

    /// <summary>The reversible colour transform of such differences, from RGB to about (R + 2G + B) / 4, B − G and R − G.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void ToRct(Span<int> first, Span<int> second, Span<int> third, int bits)
    {
        for (int i = 0; i < first.Length; i++)
        {
            int g = second[i], u = Wrap(third[i] - g, bits), w = Wrap(first[i] - g, bits);
            (first[i], second[i], third[i]) = (Wrap(g + ((u + w) >> 2), bits), u, w);
        }
    }

    /// <summary>A weighted sum of the first, middle and last planes, which gives the encoder one component of the base.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Mix(Band original, ColorWeights weights, Span<int> plane)
    {
        Span<int> red = original[0], green = original[original.Count / 2], blue = original[original.Count - 1];
        for (int i = 0; i < plane.Length; i++)
        {
            int sum = (red[i] * weights.Red) + (green[i] * weights.Green) + (blue[i] * weights.Blue);
            plane[i] = (sum + weights.Offset) >> ColorWeights.Bits;
        }
    }

    /// <summary>Copies values that fit 16 bits.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Narrow(Span<int> plane, Span<short> output)
    {
        for (int i = 0; i < plane.Length; i++)
        {
            output[i] = (short)plane[i];
        }
    }

    [MethodImpl(Jit.Inline)]
    private static int Wrap(int value, int bits) => (value << (32 - bits)) >> (32 - bits);
}

/// <summary>What takes RGB samples to one component of an 8-bit base, centred on zero and with 4 fraction bits.</summary>
internal readonly record struct ColorWeights(int Red, int Green, int Blue, int Offset)
{
    /// <summary>The fraction bits of a weight: the most with which the sum fits 32 bits.</summary>
    public const int Bits = 18;

    /// <summary>JFIF's Y, Cb and Cr, for samples that reach <paramref name="white"/>.</summary>
    public static ColorWeights[] ForYCbCr(int white)
    {
        const int Half = 1 << (Bits - 1);
        int Weight(int millionths) => (int)(((((255L * 16) << Bits) * millionths / white) + 500_000) / 1_000_000);
        int one = Weight(1_000_000), half = Weight(500_000);

        // Green takes what is left, so that grey has no chroma.
        return
        [
            new(Weight(299_000), one - Weight(299_000) - Weight(114_000), Weight(114_000), Half - ((128 * 16) << Bits)),
            new(-Weight(168_736), Weight(168_736) - half, half, Half),
            new(half, Weight(81_312) - half, -Weight(81_312), Half),
        ];
    }
}
