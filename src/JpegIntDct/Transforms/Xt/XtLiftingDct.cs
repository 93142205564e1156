using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Xt;

/// <summary>
/// The reversible DCT of JPEG XT: 13 plane rotations for each row or column, each made of three lifting steps.
/// With unit quantizers nothing is lost. Files depend on its every bit.
/// </summary>
/// <remarks>It takes unsigned samples, and the level shift comes off the DC value afterwards. The other order rounds differently.</remarks>
internal sealed class XtLiftingDct : Dct
{
    /// <summary>The fraction bits of a weight.</summary>
    public const int WeightBits = 12;

    /// <summary>For each angle θ = kπ/16, tan(θ/2) and sin θ.</summary>
    public const int Tan1 = 403, Sin1 = 799, Tan2 = 815, Sin2 = 1567, Tan3 = 1243, Sin3 = 2276, Tan4 = 1697, Sin4 = 2896;

    /// <summary>The deepest samples whose products fit 32 bits.</summary>
    private const int MostNarrowBits = 15;

    /// <summary>In the forward order. A rotation that reflects also negates its second value.</summary>
    private static readonly (int A, int B, int Tan, int Sin, bool Reflects)[] Rotations =
    [
        (0, 7, Tan4, Sin4, true), (1, 6, Tan4, Sin4, true), (2, 5, Tan4, Sin4, true), (3, 4, Tan4, Sin4, true),
        (0, 3, Tan4, Sin4, true), (1, 2, Tan4, Sin4, true),
        (7, 4, Tan1, Sin1, false), (6, 5, Tan3, Sin3, false), (3, 2, Tan2, Sin2, true),
        (7, 6, Tan4, Sin4, true), (5, 4, Tan4, Sin4, true), (0, 1, Tan4, Sin4, true), (6, 5, Tan4, Sin4, true),
    ];

    public override string Name => "xt-lifting";

    public override bool IsStandard => false;

    /// <summary>Each has a multiplication, two additions and a shift.</summary>
    public static int LiftingSteps => 3 * Rotations.Length;

    /// <summary>Which of the 8 values each frequency is, after the rotations.</summary>
    private static ReadOnlySpan<byte> Places => [0, 7, 3, 5, 1, 6, 2, 4];

    /// <summary>The DC value of mid grey, which is the level shift of either XT transform.</summary>
    public static int LevelShift(int bits) => 1 << (bits + 2);

    /// <summary>Transforms blocks in place, without the level shift.</summary>
    public static void Apply(Span<int> blocks, bool forward, int bits)
    {
        if (bits > MostNarrowBits || !XtKernel.TryRunLifting(blocks, forward))
        {
            Define(blocks, forward, bits);
        }
    }

    /// <summary>The definition: columns then rows forwards, and rows then columns backwards.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Define(Span<int> blocks, bool forward, int bits)
    {
        Span<int> values = stackalloc int[8];
        for (; !blocks.IsEmpty; blocks = blocks[64..])
        {
            for (int line = 0; line < 16; line++)
            {
                (int start, int step) = line < 8 == forward ? (line & 7, 8) : (8 * (line & 7), 1);
                for (int i = 0; i < 8; i++)
                {
                    values[forward ? i : Places[i]] = blocks[start + (i * step)];
                }

                Rotate(values, forward, isWide: bits > MostNarrowBits);
                for (int i = 0; i < 8; i++)
                {
                    blocks[start + (i * step)] = values[forward ? Places[i] : i];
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
                blocks[i] = samples[done + i] + (1 << (precision - 1));
            }

            Apply(blocks, forward: true, precision);
            for (int i = 0; i < blocks.Length; i++)
            {
                coefficients[done + i] = Rounding.Divide(blocks[i] - ((i & 63) == 0 ? LevelShift(precision) : 0), table.Values[i & 63]);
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
                blocks[i] = (coefficients[done + i] * table.Values[i & 63]) + ((i & 63) == 0 ? LevelShift(precision) : 0);
            }

            Apply(blocks, forward: false, precision);
            for (int i = 0; i < blocks.Length; i++)
            {
                samples[done + i] = short.CreateSaturating(blocks[i] - (1 << (precision - 1)));
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Rotate(Span<int> values, bool forward, bool isWide)
    {
        int direction = forward ? 1 : -1;
        for (int i = 0; i < Rotations.Length; i++)
        {
            (int first, int second, int tan, int sin, bool reflects) = Rotations[forward ? i : Rotations.Length - 1 - i];
            int a = values[first], b = reflects && !forward ? -values[second] : values[second];
            a += direction * Product(tan, b, isWide);
            b -= direction * Product(sin, a, isWide);
            a += direction * Product(tan, b, isWide);
            (values[first], values[second]) = (a, reflects && forward ? -b : b);
        }
    }

    /// <summary>A narrow product wraps as the vector kernel's does, so that a damaged file decodes alike on every processor.</summary>
    [MethodImpl(Jit.Inline)]
    private static int Product(int weight, int value, bool isWide)
    {
        long product = ((long)weight * value) + (1 << (WeightBits - 1));
        return isWide ? (int)(product >> WeightBits) : (int)product >> WeightBits;
    }
}
