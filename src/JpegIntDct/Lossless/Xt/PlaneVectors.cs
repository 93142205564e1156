using System.Numerics;
using JpegIntDct.Vectors;
using static JpegIntDct.Lossless.Xt.PlaneMath;

namespace JpegIntDct.Lossless.Xt;

/// <summary>The steps of <see cref="PlaneMath"/>, a vector at a time where the processor has vectors. Planes are whole blocks.</summary>
internal static class PlaneVectors
{
    [MethodImpl(Jit.Inline)]
    public static Span<Vector<int>> Of(Span<int> plane) => MemoryMarshal.Cast<int, Vector<int>>(plane);

    [MethodImpl(Jit.Kernel)]
    public static void Round(Span<int> plane, int bits)
    {
        if (!Vector.IsHardwareAccelerated)
        {
            PlaneMath.Round(plane, bits);
            return;
        }

        Vector<int> white = new((1 << bits) - 1);
        foreach (ref Vector<int> samples in Of(plane))
        {
            samples = Clip((samples + new Vector<int>(8)) >> 4, white);
        }
    }

    [MethodImpl(Jit.Kernel)]
    public static void ToRgb(Span<int> first, Span<int> second, Span<int> third, int bits)
    {
        if (!Vector.IsHardwareAccelerated)
        {
            PlaneMath.ToRgb(first, second, third, bits);
            return;
        }

        Span<Vector<int>> a = Of(first), b = Of(second), c = Of(third);
        Vector<int> centre = new(8 << bits), white = new((1 << bits) - 1), half = new(1 << (ColorShift - 1));
        for (int i = 0; i < a.Length; i++)
        {
            Vector<int> y = (a[i] << WeightBits) + half, cb = b[i] - centre, cr = c[i] - centre;
            a[i] = Clip((y + (CrInRed * cr)) >> ColorShift, white);
            b[i] = Clip((y + (CbInGreen * cb) + (CrInGreen * cr)) >> ColorShift, white);
            c[i] = Clip((y + (CbInBlue * cb)) >> ColorShift, white);
        }
    }

    [MethodImpl(Jit.Kernel)]
    public static void Merge(Span<int> plane, Span<int> residual, int bits)
    {
        if (!Vector.IsHardwareAccelerated)
        {
            PlaneMath.Merge(plane, residual, bits);
            return;
        }

        Span<Vector<int>> samples = Of(plane), differences = Of(residual);
        Vector<int> white = new((1 << bits) - 1), centre = new(1 << (bits - 1));
        for (int i = 0; i < samples.Length; i++)
        {
            samples[i] = (samples[i] + Clip(differences[i], white) - centre) & white;
        }
    }

    [MethodImpl(Jit.Kernel)]
    public static void MergeRct(Band prediction, Band residual, int bits)
    {
        if (!Vector.IsHardwareAccelerated)
        {
            PlaneMath.MergeRct(prediction, residual, bits);
            return;
        }

        Span<Vector<int>> red = Of(prediction[0]), green = Of(prediction[1]), blue = Of(prediction[2]);
        Span<Vector<int>> ys = Of(residual[0]), us = Of(residual[1]), ws = Of(residual[2]);
        Vector<int> white = new((1 << bits) - 1), centre = new(1 << bits), most = new((2 << bits) - 1);
        for (int i = 0; i < red.Length; i++)
        {
            Vector<int> u = Clip(us[i], most) - centre, w = Clip(ws[i], most) - centre;
            Vector<int> g = ((Clip(ys[i], most) - centre) >> 1) - ((u + w) >> 2);
            red[i] = (red[i] + g + w) & white;
            green[i] = (green[i] + g) & white;
            blue[i] = (blue[i] + g + u) & white;
        }
    }

    [MethodImpl(Jit.Kernel)]
    public static void Subtract(Span<int> original, Span<int> plane, int bits)
    {
        if (!Vector.IsHardwareAccelerated)
        {
            PlaneMath.Subtract(original, plane, bits);
            return;
        }

        Span<Vector<int>> exact = Of(original), samples = Of(plane);
        for (int i = 0; i < samples.Length; i++)
        {
            samples[i] = Wrap(exact[i] - samples[i], bits);
        }
    }

    [MethodImpl(Jit.Kernel)]
    public static void ToRct(Span<int> first, Span<int> second, Span<int> third, int bits)
    {
        if (!Vector.IsHardwareAccelerated)
        {
            PlaneMath.ToRct(first, second, third, bits);
            return;
        }

        Span<Vector<int>> a = Of(first), b = Of(second), c = Of(third);
        for (int i = 0; i < a.Length; i++)
        {
            Vector<int> g = b[i], u = Wrap(c[i] - g, bits), w = Wrap(a[i] - g, bits);
            a[i] = Wrap(g + ((u + w) >> 2), bits);
            b[i] = u;
            c[i] = w;
        }
    }

    [MethodImpl(Jit.Kernel)]
    public static void Mix(Band original, ColorWeights weights, Span<int> plane)
    {
        if (!Vector.IsHardwareAccelerated)
        {
            PlaneMath.Mix(original, weights, plane);
            return;
        }

        Span<Vector<int>> red = Of(original[0]), green = Of(original[original.Count / 2]), blue = Of(original[original.Count - 1]);
        Span<Vector<int>> sums = Of(plane);
        Vector<int> r = new(weights.Red), g = new(weights.Green), b = new(weights.Blue), offset = new(weights.Offset);
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] = ((red[i] * r) + (green[i] * g) + (blue[i] * b) + offset) >> ColorWeights.Bits;
        }
    }

    [MethodImpl(Jit.Kernel)]
    public static void Narrow(Span<int> plane, Span<short> output)
    {
        if (!Vector.IsHardwareAccelerated)
        {
            PlaneMath.Narrow(plane, output);
            return;
        }

        Span<Vector<int>> wide = Of(plane);
        Span<Vector<short>> narrow = MemoryMarshal.Cast<short, Vector<short>>(output);
        for (int i = 0; i < wide.Length; i += 2)
        {
            narrow[i >> 1] = Vector.Narrow(wide[i], wide[i + 1]);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static Vector<int> Clip(Vector<int> values, Vector<int> most) => Vector.Min(Vector.Max(values, Vector<int>.Zero), most);

    [MethodImpl(Jit.Inline)]
    private static Vector<int> Wrap(Vector<int> values, int bits) => (values << (32 - bits)) >> (32 - bits);
}
