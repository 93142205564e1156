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
                nint half = count * BlockBytes / 2;
                Columns(input + (64 * block), multipliers, middle, half);
                Rows(middle, half, output + (8 * block), stride);
            }
        }

        return blocks;
    }

    /// <summary>
    /// The first <paramref name="half"/> of the middle gets columns 0, 4, 1 and 5, and the second the others.
    /// In that order the results need only one shuffle to become the pairs of the next pass.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static void Columns(short* input, ushort* multipliers, byte* middle, nint half)
    {
        for (byte* pairs = middle; pairs < middle + half; pairs += 4 * TS.Bytes, input += 4 * TS.Bytes)
        {
            Dequantize(input, multipliers, 0, pairs, half);
            Dequantize(input, multipliers, 1, pairs + TS.Bytes, half);
            Dequantize(input, multipliers, 2, pairs + (2 * TS.Bytes), half);
            Dequantize(input, multipliers, 3, pairs + (3 * TS.Bytes), half);
        }

        for (byte* end = middle + (2 * half); middle < end; middle += 4 * TS.Bytes)
        {
            Pass(middle, middle + (2 * TS.Bytes), TS.Splat32(1 << 10), 11, out TV y01, out TV y23, out TV y45, out TV y67);
            TS.Store(TS.Evens32(y01, y23), middle);
            TS.Store(TS.Odds32(y01, y23), middle + TS.Bytes);
            TS.Store(TS.Evens32(y45, y67), middle + (2 * TS.Bytes));
            TS.Store(TS.Odds32(y45, y67), middle + (3 * TS.Bytes));
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void Rows(byte* middle, nint half, byte* output, nint stride)
    {
        // The output goes by turns down to a group's lower four rows, and up to the next group.
        nint step = 4 * stride;
        for (byte* end = middle + half; middle < end; middle += 2 * TS.Bytes, output += step, step = (TS.Bytes / 2) - step)
        {
            Pass(middle, middle + half, TS.Splat32((1 << 17) + (128 << 18)), 18, out TV x01, out TV x23, out TV x45, out TV x67);
            PairLanes<TV, TS>.StoreFourRows(x01, x23, x45, x67, output, stride);
        }
    }

    /// <summary>Pairs a row with the one four below it.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Dequantize(short* input, ushort* multipliers, int row, byte* pairs, nint half)
    {
        TV upper = TS.Multiply16(TS.LoadLanes(input + (8 * row), BlockBytes), TS.LoadLane(multipliers + (8 * row)));
        TV lower = TS.Multiply16(TS.LoadLanes(input + (8 * row) + 32, BlockBytes), TS.LoadLane(multipliers + (8 * row) + 32));
        TV left = TS.ZipLow16(upper, lower), right = TS.ZipHigh16(upper, lower);
        TS.Store(TS.ZipLow32(left, right), pairs);
        TS.Store(TS.ZipHigh32(left, right), pairs + half);
    }

    /// <summary>Four lines at once, from two vectors at each address. Each result holds two positions of the four lines.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Pass(byte* first, byte* second, TV bias, int shift, out TV x01, out TV x23, out TV x45, out TV x67)
    {
        TV f04 = TS.Load(first), f15 = TS.Load(first + TS.Bytes), f26 = TS.Load(second), f37 = TS.Load(second + TS.Bytes);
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
