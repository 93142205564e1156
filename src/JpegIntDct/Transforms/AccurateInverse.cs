using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms;

/// <summary><see cref="AccurateDct.Inverse"/> for 8-bit samples, with one block in each lane.</summary>
/// <remarks>
/// A pass takes frequencies in pairs (0 and 4, 2 and 6, 1 and 5, 3 and 7), so that one multiply-add does two columns of the matrix.
/// The weights of one position sum to less than 2^16, so no 16-bit input can overflow 32 bits.
/// Each step is a short loop over a batch, since a block's whole way is a longer chain than the processor can overlap with the next.
/// </remarks>
[SkipLocalsInit]
internal static unsafe class AccurateInverse<TV, TS>
    where TV : struct
    where TS : struct, ISimd<TV>
{
    private const int BlockBytes = 64 * sizeof(short);

    /// <summary>How many blocks go through each step together.</summary>
    private const int Batch = 32;

    /// <summary>Does all the blocks and returns their number, or returns 0 if they are too few to fill a vector.</summary>
    [MethodImpl(Jit.Kernel)]
    public static int Run(ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table)
    {
        int blocks = coefficients.Length / 64, lanes = TS.Bytes / 16;
        if (blocks < lanes)
        {
            return 0;
        }

        BlockSamples.CheckRows(rows.Length, stride, coefficients.Length, 8);
        byte* scratch = stackalloc byte[(Batch * BlockBytes) + TS.Bytes];
        byte* middle = scratch + (-(nint)scratch & (TS.Bytes - 1));
        fixed (short* input = coefficients)
        fixed (byte* output = rows)
        fixed (ushort* multipliers = table.Values)
        {
            for (int next = 0, count; next < blocks; next += count)
            {
                // The last group steps back over blocks already done, to end with the row.
                int block = Math.Min(next, blocks - lanes);
                count = Math.Min(Batch, blocks - block) & -lanes;
                byte* end = middle + (count * BlockBytes);
                Columns(input + (64 * block), multipliers, middle, end);
                Rows(middle, end, output + (8 * block), stride);
            }
        }

        return blocks;
    }

    [MethodImpl(Jit.Kernel)]
    private static void Columns(short* input, ushort* multipliers, byte* middle, byte* end)
    {
        for (byte* group = middle; group < end; group += 8 * TS.Bytes, input += 4 * TS.Bytes)
        {
            Dequantize(input, multipliers, 0, group);
            Dequantize(input, multipliers, 2, group + TS.Bytes);
            Dequantize(input, multipliers, 1, group + (2 * TS.Bytes));
            Dequantize(input, multipliers, 3, group + (3 * TS.Bytes));
        }

        for (byte* half = middle; half < end; half += 4 * TS.Bytes)
        {
            Pass(half, TS.Splat32(1 << 10), 11, out TV y01, out TV y23, out TV y45, out TV y67);
            TS.Store(y01, half);
            TS.Store(y23, half + TS.Bytes);
            TS.Store(y45, half + (2 * TS.Bytes));
            TS.Store(y67, half + (3 * TS.Bytes));
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void Rows(byte* middle, byte* end, byte* output, nint stride)
    {
        for (byte* left = middle; left < end; left += 8 * TS.Bytes)
        {
            byte* right = left + (4 * TS.Bytes);
            TV left45 = TS.Load(left + (2 * TS.Bytes)), left67 = TS.Load(left + (3 * TS.Bytes));
            PairLanes<TV, TS>.WritePairs(TS.Load(left), TS.Load(right), TS.Load(left + TS.Bytes), TS.Load(right + TS.Bytes), left);
            PairLanes<TV, TS>.WritePairs(left45, TS.Load(right + (2 * TS.Bytes)), left67, TS.Load(right + (3 * TS.Bytes)), right);
        }

        // The output goes by turns down to a group's lower four rows, and up to the next group.
        for (nint step = 4 * stride; middle < end; middle += 4 * TS.Bytes, output += step, step = (TS.Bytes / 2) - step)
        {
            Pass(middle, TS.Splat32((1 << 17) + (128 << 18)), 18, out TV x01, out TV x23, out TV x45, out TV x67);
            PairLanes<TV, TS>.StoreFourRows(x01, x23, x45, x67, output, stride);
        }
    }

    /// <summary>Pairs a row with the one four below it. The left four columns go in the group's first half, and the rest in its second.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Dequantize(short* input, ushort* multipliers, int row, byte* pairs)
    {
        TV upper = TS.Multiply16(TS.LoadLanes(input + (8 * row), BlockBytes), TS.LoadLane(multipliers + (8 * row)));
        TV lower = TS.Multiply16(TS.LoadLanes(input + (8 * row) + 32, BlockBytes), TS.LoadLane(multipliers + (8 * row) + 32));
        TS.Store(TS.ZipLow16(upper, lower), pairs);
        TS.Store(TS.ZipHigh16(upper, lower), pairs + (4 * TS.Bytes));
    }

    /// <summary>Four lines at once. Each result holds two positions of the four lines.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Pass(byte* pairs, TV bias, int shift, out TV x01, out TV x23, out TV x45, out TV x67)
    {
        TV f04 = TS.Load(pairs), f26 = TS.Load(pairs + TS.Bytes), f15 = TS.Load(pairs + (2 * TS.Bytes)), f37 = TS.Load(pairs + (3 * TS.Bytes));
        TV sum = TS.Add32(TS.MultiplyAdd(f04, TS.SplatPair(8192, 8192)), bias);
        TV difference = TS.Add32(TS.MultiplyAdd(f04, TS.SplatPair(8192, -8192)), bias);
        TV outer = TS.MultiplyAdd(f26, TS.SplatPair(10703, 4433)), inner = TS.MultiplyAdd(f26, TS.SplatPair(4433, -10704));

        TV even0 = TS.Add32(sum, outer), even1 = TS.Add32(difference, inner);
        TV odd0 = TS.Add32(TS.MultiplyAdd(f15, TS.SplatPair(11363, 6437)), TS.MultiplyAdd(f37, TS.SplatPair(9633, 2260)));
        TV odd1 = TS.Add32(TS.MultiplyAdd(f15, TS.SplatPair(9633, -11362)), TS.MultiplyAdd(f37, TS.SplatPair(-2259, -6436)));
        x01 = TS.Pack32(TS.ShiftRight32(TS.Add32(even0, odd0), shift), TS.ShiftRight32(TS.Add32(even1, odd1), shift));
        x67 = TS.Pack32(TS.ShiftRight32(TS.Subtract32(even1, odd1), shift), TS.ShiftRight32(TS.Subtract32(even0, odd0), shift));

        TV even2 = TS.Subtract32(difference, inner), even3 = TS.Subtract32(sum, outer);
        TV odd2 = TS.Add32(TS.MultiplyAdd(f15, TS.SplatPair(6437, 2261)), TS.MultiplyAdd(f37, TS.SplatPair(-11362, 9633)));
        TV odd3 = TS.Add32(TS.MultiplyAdd(f15, TS.SplatPair(2260, 9633)), TS.MultiplyAdd(f37, TS.SplatPair(-6436, -11363)));
        x23 = TS.Pack32(TS.ShiftRight32(TS.Add32(even2, odd2), shift), TS.ShiftRight32(TS.Add32(even3, odd3), shift));
        x45 = TS.Pack32(TS.ShiftRight32(TS.Subtract32(even3, odd3), shift), TS.ShiftRight32(TS.Subtract32(even2, odd2), shift));
    }
}
