using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Scaled;

/// <summary>
/// <see cref="ScaledDct.InverseByDefinition"/> for 8-bit samples and matrices that use only the lowest four frequencies.
/// Each 32-bit element of a vector belongs to another block, so a lane holds four neighbouring blocks.
/// </summary>
[SkipLocalsInit]
internal readonly unsafe struct LowInverse(
    short* coefficients, int blocks, byte* rows, nint stride, ushort* multipliers, ScaledMatrix across, ScaledMatrix down) : IKernel
{
    /// <summary>The blocks in the widest vector.</summary>
    private const int Group = 16;

    /// <summary>Those of <see cref="ScaledMatrix.Cosine"/>, which makes all such matrices.</summary>
    private const int WeightBits = 13;

    private const int BlockBytes = 64 * sizeof(short);

    /// <summary>Transforms the blocks from the left that it can, and returns their number. The caller has checked the rows.</summary>
    public static int Run(
        ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table, ScaledMatrix across, ScaledMatrix down)
    {
        // Each lane stores 16 bytes, and what follows overwrites the excess, so enough blocks must be left over for that.
        int blocks = Math.Max(0, (coefficients.Length / 64) - ((15 / across.Size) - 3)) / Group * Group;
        fixed (short* input = coefficients)
        fixed (byte* output = rows)
        fixed (ushort* multipliers = table.Values)
        {
            return blocks > 0 && across.Frequencies <= 4 && down.Frequencies <= 4
                && Simd.TryRun(new LowInverse(input, blocks, output, stride, multipliers, across, down)) ? blocks : 0;
        }
    }

    [MethodImpl(Jit.Kernel)]
    public void Run<TV, TS>()
        where TV : struct
        where TS : struct, ISimd<TV>
    {
        byte* order = stackalloc byte[16], middle = stackalloc byte[8 * TS.Bytes];
        int width = across.Size;
        for (int i = 0; i < 16; i++)
        {
            // Before this shuffle a lane has four blocks' samples at position 0, then at 1, and then at the mirror images of those.
            (int block, int x) = Math.DivRem(i, width);
            order[i] = (byte)((block & 3) + (4 * (x < across.Half ? x : 2 + (width - 1 - x))));
        }

        fixed (short* downPairs = down.InversePairs, acrossPairs = across.InversePairs)
        {
            for (int block = 0; block < blocks; block += TS.Bytes / 4)
            {
                Columns<TV, TS>(coefficients + (64 * block), multipliers, middle, (int*)downPairs, down.Size);
                Rows<TV, TS>(middle, down.Size, rows + (block * width), stride, (int*)acrossPairs, order, width);
            }
        }
    }

    /// <summary>Leaves two vectors for each row of samples: its horizontal frequencies 0 and 2, and its 1 and 3.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Columns<TV, TS>(short* input, ushort* multipliers, byte* middle, int* pairs, int height)
        where TV : struct
        where TS : struct, ISimd<TV>
    {
        const int Shift = WeightBits - 2;
        ReadPair<TV, TS>(input, multipliers, out TV even0, out TV even1, out TV even2, out TV even3);
        ReadPair<TV, TS>(input + 8, multipliers + 8, out TV odd0, out TV odd1, out TV odd2, out TV odd3);
        for (nint y = 0, mirror = height - 1; y <= mirror; y++, mirror--)
        {
            TV evenWeights = TS.Splat32(pairs[y]), oddWeights = TS.Splat32(pairs[16 + y]);
            Butterfly<TV, TS>(even0, evenWeights, odd0, oddWeights, Shift, out TV f0, out TV m0);
            Butterfly<TV, TS>(even1, evenWeights, odd1, oddWeights, Shift, out TV f1, out TV m1);
            Butterfly<TV, TS>(even2, evenWeights, odd2, oddWeights, Shift, out TV f2, out TV m2);
            Butterfly<TV, TS>(even3, evenWeights, odd3, oddWeights, Shift, out TV f3, out TV m3);
            StorePairs<TV, TS>(TS.Pack32(f0, f1), TS.Pack32(f2, f3), middle + (2 * y * TS.Bytes));
            StorePairs<TV, TS>(TS.Pack32(m0, m1), TS.Pack32(m2, m3), middle + (2 * mirror * TS.Bytes));
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void Rows<TV, TS>(byte* middle, int height, byte* output, nint stride, int* pairs, byte* order, int width)
        where TV : struct
        where TS : struct, ISimd<TV>
    {
        const int Shift = WeightBits + 5;
        TV level = TS.Splat16(128), shuffle = TS.LoadLane(order);
        TV even0 = TS.Splat32(pairs[0]), odd0 = TS.Splat32(pairs[16]), even1 = TS.Splat32(pairs[1]), odd1 = TS.Splat32(pairs[17]);
        for (int y = 0; y < height; y++, middle += 2 * TS.Bytes, output += stride)
        {
            TV even = TS.Load(middle), odd = TS.Load(middle + TS.Bytes);
            Butterfly<TV, TS>(even, even0, odd, odd0, Shift, out TV x0, out TV m0);
            Butterfly<TV, TS>(even, even1, odd, odd1, Shift, out TV x1, out TV m1);
            TV samples = TS.Pack16(TS.Add16(TS.Pack32(x0, x1), level), TS.Add16(TS.Pack32(m0, m1), level));
            TS.StoreLanes(TS.Shuffle(samples, shuffle), output, 4 * width);
        }
    }

    /// <summary>Dequantizes a row of coefficients and the second after it. Each result has one horizontal frequency of both.</summary>
    [MethodImpl(Jit.Inline)]
    private static void ReadPair<TV, TS>(short* input, ushort* multipliers, out TV u0, out TV u1, out TV u2, out TV u3)
        where TV : struct
        where TS : struct, ISimd<TV>
    {
        const int Step = 4 * BlockBytes;
        TV steps = TS.ZipLow16(TS.LoadLane(multipliers), TS.LoadLane(multipliers + 16));
        u0 = TS.Multiply16(TS.ZipLow16(TS.LoadLanes(input, Step), TS.LoadLanes(input + 16, Step)), steps);
        u1 = TS.Multiply16(TS.ZipLow16(TS.LoadLanes(input + 64, Step), TS.LoadLanes(input + 80, Step)), steps);
        u2 = TS.Multiply16(TS.ZipLow16(TS.LoadLanes(input + 128, Step), TS.LoadLanes(input + 144, Step)), steps);
        u3 = TS.Multiply16(TS.ZipLow16(TS.LoadLanes(input + 192, Step), TS.LoadLanes(input + 208, Step)), steps);
        Lanes<TV, TS>.Transpose32(ref u0, ref u1, ref u2, ref u3);
    }

    [MethodImpl(Jit.Inline)]
    private static void StorePairs<TV, TS>(TV frequencies01, TV frequencies23, byte* target)
        where TV : struct
        where TS : struct, ISimd<TV>
    {
        TS.Store(TS.ZipLow16(frequencies01, frequencies23), target);
        TS.Store(TS.ZipHigh16(frequencies01, frequencies23), target + TS.Bytes);
    }

    [MethodImpl(Jit.Inline)]
    private static void Butterfly<TV, TS>(TV even, TV evenWeights, TV odd, TV oddWeights, int shift, out TV position, out TV mirror)
        where TV : struct
        where TS : struct, ISimd<TV> => ScaledInverse<TV, TS>.Butterfly(
            TS.MultiplyAdd(even, evenWeights), TS.MultiplyAdd(odd, oddWeights), TS.Splat32(1 << (shift - 1)), shift,
            out position, out mirror);
}
