using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery;

/// <summary>
/// Arithmetic that gives the same bits on every processor: no fused multiply-add, no sum across a vector's lanes, and no call to libm.
/// </summary>
internal static class Floats
{
    /// <summary>Adds <paramref name="scale"/> times each value of <paramref name="source"/> to <paramref name="target"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public static void AddScaled(Span<float> target, ReadOnlySpan<float> source, float scale)
    {
        // The slice checks that the source is as long as the target.
        ref float to = ref MemoryMarshal.GetReference(target), from = ref MemoryMarshal.GetReference(source[..target.Length]);
        nint i = 0;
        for (var scales = new Vector<float>(scale); i <= target.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            (Vector.LoadUnsafe(ref to, (nuint)i) + (Vector.LoadUnsafe(ref from, (nuint)i) * scales)).StoreUnsafe(ref to, (nuint)i);
        }

        for (; i < target.Length; i++)
        {
            Unsafe.Add(ref to, i) += Unsafe.Add(ref from, i) * scale;
        }
    }

    /// <summary>The sum of products, over the length of <paramref name="first"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public static float Dot(ReadOnlySpan<float> first, ReadOnlySpan<float> second)
    {
        float sum = 0;
        for (int i = 0; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }

    /// <summary>The natural logarithm of a positive number, to five decimals.</summary>
    [MethodImpl(Jit.Inline)]
    public static float Log(float value)
    {
        // The value is m·2^exponent with m in [1, 2), and ln m = 2·atanh((m − 1) / (m + 1)).
        int bits = BitConverter.SingleToInt32Bits(value), exponent = (bits >> 23) - 127;
        float m = BitConverter.Int32BitsToSingle(bits - (exponent << 23)), t = (m - 1) / (m + 1), square = t * t;
        return (0.6931472f * exponent) + (2 * t * (1 + (square * ((1 / 3f) + (square * (0.2f + (square / 6.4f)))))));
    }

    [MethodImpl(Jit.Inline)]
    public static float Square(float value) => value * value;
}
