using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Xt;

/// <summary>
/// The fixed-point DCT of JPEG XT: a matrix product with 9-bit weights, on samples and coefficients that have 4 fraction bits.
/// A residual is only right for this very inverse, so files depend on its every bit. The format leaves the forward transform free,
/// and ours is the transpose.
/// </summary>
internal sealed class XtFixedDct : Dct
{
    public const int FractionBits = 4;

    /// <summary>The first pass removes the scale of the weights.</summary>
    public const int FirstShift = 9;

    /// <summary>The second also divides by 8, which gives the scale of T.81 A.3.3.</summary>
    public const int SecondShift = 12;

    /// <summary>512·√2·cos(kπ/16) for k from 1 to 7. The weight of frequency 0 is that of 4.</summary>
    public const int W1 = 710, W2 = 669, W3 = 602, W4 = 512, W5 = 402, W6 = 277, W7 = 141;

    public override string Name => "xt";

    /// <summary>The weight of each sample in each frequency, a row for each frequency.</summary>
    public static ReadOnlySpan<int> Weights =>
    [
        W4, W4, W4, W4, W4, W4, W4, W4,
        W1, W3, W5, W7, -W7, -W5, -W3, -W1,
        W2, W6, -W6, -W2, -W2, -W6, W6, W2,
        W3, -W7, -W1, -W5, W5, W1, W7, -W3,
        W4, -W4, -W4, W4, W4, -W4, -W4, W4,
        W5, -W1, W7, W3, -W3, -W7, W1, -W5,
        W6, -W2, W2, -W6, -W6, W2, -W2, W6,
        W7, -W5, W3, -W1, W1, -W3, W5, -W7,
    ];

    /// <summary>Transforms blocks in place. The sums fit 32 bits for samples of up to 12 bits, and wrap for damaged files.</summary>
    public static void Apply(Span<int> blocks, bool forward)
    {
        if (!XtKernel.TryRunFixed(blocks, forward))
        {
            Define(blocks, forward);
        }
    }

    /// <summary>The definition: columns then rows forwards, and rows then columns backwards.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Define(Span<int> blocks, bool forward)
    {
        ReadOnlySpan<int> weights = Weights;
        Span<int> sums = stackalloc int[8];
        for (; !blocks.IsEmpty; blocks = blocks[64..])
        {
            for (int line = 0; line < 16; line++)
            {
                (int start, int step) = line < 8 == forward ? (line & 7, 8) : (8 * (line & 7), 1);
                int shift = line < 8 ? FirstShift : SecondShift;
                sums.Fill(1 << (shift - 1));
                for (int from = 0; from < 8; from++)
                {
                    for (int to = 0; to < 8; to++)
                    {
                        sums[to] += blocks[start + (from * step)] * weights[forward ? (8 * to) + from : (8 * from) + to];
                    }
                }

                for (int to = 0; to < 8; to++)
                {
                    blocks[start + (to * step)] = sums[to] >> shift;
                }
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    public override void Forward(ReadOnlySpan<short> samples, Span<short> coefficients, QuantizationTable table, int precision)
    {
        CheckBlocks(samples, coefficients, table, precision);
        Span<int> buffer = stackalloc int[XtKernel.GroupLength];
        for (int done = 0; done < samples.Length; done += buffer.Length)
        {
            Span<int> blocks = buffer[..Math.Min(buffer.Length, samples.Length - done)];
            for (int i = 0; i < blocks.Length; i++)
            {
                blocks[i] = samples[done + i] << FractionBits;
            }

            Apply(blocks, forward: true);
            for (int i = 0; i < blocks.Length; i++)
            {
                coefficients[done + i] = Rounding.Divide(blocks[i], table.Values[i & 63] << FractionBits);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    public override void Inverse(ReadOnlySpan<short> coefficients, Span<short> samples, QuantizationTable table, int precision)
    {
        CheckBlocks(coefficients, samples, table, precision);
        Span<int> buffer = stackalloc int[XtKernel.GroupLength];
        for (int done = 0; done < samples.Length; done += buffer.Length)
        {
            Span<int> blocks = buffer[..Math.Min(buffer.Length, samples.Length - done)];
            for (int i = 0; i < blocks.Length; i++)
            {
                blocks[i] = (coefficients[done + i] * table.Values[i & 63]) << FractionBits;
            }

            Apply(blocks, forward: false);
            for (int i = 0; i < blocks.Length; i++)
            {
                samples[done + i] = short.CreateSaturating((blocks[i] + (1 << (FractionBits - 1))) >> FractionBits);
            }
        }
    }

    /// <summary>The weights are too coarse for 12-bit samples.</summary>
    internal override bool IsStandardAt(int precision) => precision == 8;
}
