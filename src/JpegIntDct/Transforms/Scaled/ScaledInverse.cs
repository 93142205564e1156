using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Scaled;

/// <summary><see cref="ScaledDct.InverseByDefinition"/> for 8-bit samples, with one block in each lane.</summary>
/// <remarks>
/// A position and its mirror image share their products: one gets even + odd, and the other even − odd.
/// The weights are stored negated, so the products are subtracted.
/// </remarks>
[SkipLocalsInit]
internal static unsafe class ScaledInverse<TV, TS>
    where TV : struct
    where TS : struct, ISimd<TV>
{
    private const int BlockBytes = 64 * sizeof(short);

    /// <summary>The most blocks that can be left for <see cref="Tail"/>: 15 and part of a group.</summary>
    private const int Most = 20;

    /// <summary>The caller has checked that the rows hold the blocks.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Run(
        ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table, ScaledMatrix across, ScaledMatrix down)
    {
        // Each lane stores 16 bytes, and the next block overwrites the excess. Blocks whose excess would pass the row's end go last.
        int blocks = coefficients.Length / 64, lanes = TS.Bytes / 16;
        int direct = Math.Max(0, blocks - (15 / across.Size)) / lanes * lanes;
        fixed (short* input = coefficients)
        fixed (byte* output = rows)
        {
            Groups(input, direct, output, stride, table, across, down);
        }

        if (direct < blocks)
        {
            Tail(coefficients[(64 * direct)..(64 * blocks)], rows[(direct * across.Size)..], stride, table, across, down);
        }
    }

    /// <summary>Works on a copy, which has room for whole groups and the excess.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Tail(
        ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table, ScaledMatrix across, ScaledMatrix down)
    {
        const int Stride = 16 * Most;
        short* input = stackalloc short[64 * Most];
        byte* output = stackalloc byte[Stride * ScaledMatrix.LargestSize];
        int blocks = coefficients.Length / 64;
        coefficients.CopyTo(new Span<short>(input, 64 * Most));
        Groups(input, blocks, output, Stride, table, across, down);
        for (int y = 0; y < down.Size; y++)
        {
            new Span<byte>(output + (y * Stride), blocks * across.Size).CopyTo(rows[(y * stride)..]);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void Groups(
        short* input, int blocks, byte* output, int stride, QuantizationTable table, ScaledMatrix across, ScaledMatrix down)
    {
        byte* scratch = stackalloc byte[(ScaledMatrix.LargestSize + 1) * TS.Bytes];
        byte* middle = scratch + (-(nint)scratch & (TS.Bytes - 1));
        fixed (ushort* multipliers = table.Values)
        fixed (short* downPairs = down.InversePairs, acrossPairs = across.InversePairs)
        fixed (byte* unfold = across.Unfold)
        {
            for (int block = 0; block < blocks; block += TS.Bytes / 16)
            {
                Columns(input + (64 * block), multipliers, middle, (int*)downPairs, down);
                Rows(middle, down.Size, output + (block * across.Size), stride, (int*)acrossPairs, unfold, across);
            }
        }
    }

    /// <summary>Leaves the 8 horizontal frequencies of each row of samples in <paramref name="middle"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Columns(short* input, ushort* multipliers, byte* middle, int* pairs, ScaledMatrix down)
    {
        ReadPair(input, multipliers, 0, out TV low02, out TV high02);
        ReadPair(input, multipliers, 4, out TV low46, out TV high46);
        ReadPair(input, multipliers, 1, out TV low13, out TV high13);
        ReadPair(input, multipliers, 5, out TV low57, out TV high57);
        int shift = down.Bits - 2;
        TV half = TS.Splat32(1 << (shift - 1));
        for (nint y = 0, mirror = down.Size - 1; y <= mirror; y++, mirror--)
        {
            TV w02 = TS.Splat32(pairs[y]), w46 = TS.Splat32(pairs[8 + y]), w13 = TS.Splat32(pairs[16 + y]), w57 = TS.Splat32(pairs[24 + y]);
            Butterfly(Sum(low02, w02, low46, w46), Sum(low13, w13, low57, w57), half, shift, out TV low, out TV lowMirror);
            Butterfly(Sum(high02, w02, high46, w46), Sum(high13, w13, high57, w57), half, shift, out TV high, out TV highMirror);
            TS.Store(TS.Pack32(low, high), middle + (y * TS.Bytes));
            TS.Store(TS.Pack32(lowMirror, highMirror), middle + (mirror * TS.Bytes));
        }
    }

    /// <summary>Repeats each pair of a row's frequencies across the lane, so that a multiply-add serves four positions.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Rows(byte* middle, int height, byte* output, nint stride, int* pairs, byte* unfold, ScaledMatrix across)
    {
        int shift = across.Bits + 5, width = across.Size;
        TV half = TS.Splat32(1 << (shift - 1)), level = TS.Splat16(128), order = TS.LoadLane(unfold);
        TV left02 = TS.LoadLane(pairs), left46 = TS.LoadLane(pairs + 8), left13 = TS.LoadLane(pairs + 16), left57 = TS.LoadLane(pairs + 24);
        TV right02 = TS.LoadLane(pairs + 4), right46 = TS.LoadLane(pairs + 12), right13 = TS.LoadLane(pairs + 20),
            right57 = TS.LoadLane(pairs + 28);
        for (int y = 0; y < height; y++, middle += TS.Bytes, output += stride)
        {
            TV row = TS.Load(middle);
            TV f02 = Repeat(row, 0), f46 = Repeat(row, 4), f13 = Repeat(row, 1), f57 = Repeat(row, 5);
            Butterfly(Sum(f02, left02, f46, left46), Sum(f13, left13, f57, left57), half, shift, out TV left, out TV leftMirror);
            TV right = left, rightMirror = leftMirror;
            if (width > 8)
            {
                Butterfly(Sum(f02, right02, f46, right46), Sum(f13, right13, f57, right57), half, shift, out right, out rightMirror);
            }

            TV folded = TS.Pack16(TS.Add16(TS.Pack32(left, right), level), TS.Add16(TS.Pack32(leftMirror, rightMirror), level));
            TS.StoreLanes(TS.Shuffle(folded, order), output, width);
        }
    }

    /// <summary>Dequantizes a row of coefficients and the second after it, and interleaves them.</summary>
    [MethodImpl(Jit.Inline)]
    private static void ReadPair(short* input, ushort* multipliers, int row, out TV low, out TV high)
    {
        TV first = TS.Multiply16(TS.LoadLanes(input + (8 * row), BlockBytes), TS.LoadLane(multipliers + (8 * row)));
        TV second = TS.Multiply16(TS.LoadLanes(input + (8 * row) + 16, BlockBytes), TS.LoadLane(multipliers + (8 * row) + 16));
        low = TS.ZipLow16(first, second);
        high = TS.ZipHigh16(first, second);
    }

    /// <summary>A frequency and the second after it, four times over.</summary>
    [MethodImpl(Jit.Inline)]
    private static TV Repeat(TV row, int frequency) => TS.Shuffle(row, TS.Splat32(0x05040100 + (0x02020202 * frequency)));

    [MethodImpl(Jit.Inline)]
    private static TV Sum(TV first, TV firstWeights, TV second, TV secondWeights) =>
        TS.Add32(TS.MultiplyAdd(first, firstWeights), TS.MultiplyAdd(second, secondWeights));

    [MethodImpl(Jit.Inline)]
    public static void Butterfly(TV negatedEven, TV negatedOdd, TV half, int shift, out TV position, out TV mirror)
    {
        TV even = TS.Subtract32(half, negatedEven);
        position = TS.ShiftRight32(TS.Subtract32(even, negatedOdd), shift);
        mirror = TS.ShiftRight32(TS.Add32(even, negatedOdd), shift);
    }
}
