using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Lifting;

/// <summary>
/// A bijection of integer blocks that is near the DCT, so with unit quantizers nothing is lost. Files depend on its every bit.
/// </summary>
/// <remarks>
/// A fold is the DCT's first butterfly stage, done on rows and columns at once. It splits a square into four quarters, each either
/// even or odd under the horizontal and the vertical mirror. The quarter that is even both ways is folded again, and the other three
/// each go through a <see cref="Ladder"/>. This rounds fewer times than rows then columns would, and gives a flat block no AC
/// coefficient. This file is the definition, on several blocks at once: each element of a <see cref="Vector{T}"/> is from a different
/// block. <see cref="LiftingKernel{TV, TS}"/> is held to it.
/// </remarks>
internal sealed partial class LiftingDct : Dct
{
    /// <summary>The parts of a block that the folds leave, each with its ladder.</summary>
    internal static readonly Quarter[] Quarters =
    [
        .. QuartersOf(8, Ladders.EvenOdd4, Ladders.OddOdd4),
        .. QuartersOf(4, Ladders.EvenOdd2, Ladders.OddOdd2),
        .. QuartersOf(2, Ladders.One, Ladders.One),
        new(Ladders.One, [0], [0]),
    ];

    public override string Name => "lifting";

    public override bool IsStandard => false;

    private static int GroupLength => 64 * Vector<int>.Count;

    [MethodImpl(Jit.Kernel)]
    public override void Forward(ReadOnlySpan<short> samples, Span<short> coefficients, QuantizationTable table, int precision)
    {
        CheckBlocks(samples, coefficients, table, precision);
        Span<Vector<int>> values = stackalloc Vector<int>[64], results = stackalloc Vector<int>[64];
        Span<int> input = MemoryMarshal.Cast<Vector<int>, int>(values), output = MemoryMarshal.Cast<Vector<int>, int>(results);
        ReadOnlySpan<ushort> quantizers = table.Values;
        for (int start = 0; start < samples.Length; start += GroupLength)
        {
            int length = Math.Min(GroupLength, samples.Length - start);
            for (int i = 0; i < length; i++)
            {
                input[Interleaved(i)] = samples[start + i];
            }

            Fold(values, 8);
            Fold(values, 4);
            Fold(values, 2);
            foreach (Quarter quarter in Quarters)
            {
                quarter.Ladder.Forward(values, quarter.Slots, results, quarter.Frequencies);
            }

            for (int i = 0; i < length; i++)
            {
                int value = output[Interleaved(i)], quantizer = quantizers[i & 63];
                coefficients[start + i] = quantizer == 1 ? (short)value : Rounding.Divide((long)value, quantizer);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    public override void Inverse(ReadOnlySpan<short> coefficients, Span<short> samples, QuantizationTable table, int precision)
    {
        CheckBlocks(coefficients, samples, table, precision);
        Span<Vector<int>> values = stackalloc Vector<int>[64], results = stackalloc Vector<int>[64];
        Span<int> input = MemoryMarshal.Cast<Vector<int>, int>(values), output = MemoryMarshal.Cast<Vector<int>, int>(results);
        ReadOnlySpan<ushort> quantizers = table.Values;
        for (int start = 0; start < coefficients.Length; start += GroupLength)
        {
            int length = Math.Min(GroupLength, coefficients.Length - start);
            for (int i = 0; i < length; i++)
            {
                input[Interleaved(i)] = coefficients[start + i] * quantizers[i & 63];
            }

            foreach (Quarter quarter in Quarters)
            {
                quarter.Ladder.Inverse(values, quarter.Frequencies, results, quarter.Slots);
            }

            Fold(results, 2);
            Fold(results, 4);
            Fold(results, 8);
            for (int i = 0; i < length; i++)
            {
                samples[start + i] = (short)Math.Clamp(output[Interleaved(i)], short.MinValue, short.MaxValue);
            }
        }
    }

    /// <summary>Where a value of consecutive blocks lies among 64 vectors.</summary>
    [MethodImpl(Jit.Inline)]
    private static int Interleaved(int i) => ((i & 63) * Vector<int>.Count) + (i >> 6);

    /// <summary>
    /// Replaces each four mirrored values in the top left square with their Hadamard transform, (a ± b ± c ± d) / 2.
    /// The first output rounds in the opposite direction to the other three, which makes the step its own inverse.
    /// The 8×8 fold rounds that output up and the smaller folds round it down, so their biases in frequency 0 nearly cancel.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static void Fold(Span<Vector<int>> block, int size)
    {
        Vector<int> bias = size == 8 ? Vector<int>.Zero : Vector<int>.One;
        for (int top = 0, bottom = 8 * (size - 1); top < bottom; top += 8, bottom -= 8)
        {
            for (int left = 0, right = size - 1; left < right; left++, right--)
            {
                Vector<int> b = block[top + right], c = block[bottom + left], d = block[bottom + right];
                Vector<int> sum = block[top + left] + b + c + d, half = (sum + bias) >> 1;
                block[top + left] = sum - half;
                block[top + right] = half - b - d;
                block[bottom + left] = half - c - d;
                block[bottom + right] = half - b - c;
            }
        }
    }

    /// <summary>The three quarters that a fold leaves odd in some direction. The second is the transpose of the first.</summary>
    private static Quarter[] QuartersOf(int size, Ladder evenOdd, Ladder oddOdd)
    {
        int half = size / 2, step = 8 / size;
        int[] Places(Func<int, int, int> place) => [.. Enumerable.Range(0, half * half).Select(i => place(i / half, i % half))];
        int Mirror(int i) => size - 1 - i;
        int Even(int i) => 2 * i * step;
        int Odd(int i) => Even(i) + step;
        return
        [
            new(evenOdd, Places((y, x) => (8 * y) + Mirror(x)), Places((v, u) => (8 * Even(v)) + Odd(u))),
            new(evenOdd, Places((x, y) => (8 * Mirror(y)) + x), Places((u, v) => (8 * Odd(v)) + Even(u))),
            new(oddOdd, Places((y, x) => (8 * Mirror(y)) + Mirror(x)), Places((v, u) => (8 * Odd(v)) + Odd(u))),
        ];
    }

    /// <summary>A ladder, the places in the folded block of its values, and the frequencies that they become.</summary>
    internal sealed record Quarter(Ladder Ladder, int[] Slots, int[] Frequencies);
}
