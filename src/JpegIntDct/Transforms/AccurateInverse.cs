using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms;

/// <summary><see cref="AccurateDct.Inverse"/> for 8-bit samples, with one block in each lane.</summary>
/// <remarks>
/// A pass takes frequencies in pairs (0 and 4, 2 and 6, 1 and 5, 3 and 7), so that one multiply-add does two columns of the matrix.
/// The weights of one position sum to less than 2^16, so no 16-bit input can overflow 32 bits.
/// </remarks>
[SkipLocalsInit]
internal static unsafe class AccurateInverse<TV, TS>
    where TV : struct
    where TS : struct, ISimd<TV>
{
    private const int BlockBytes = 64 * sizeof(short);

    /// <summary>Does all the blocks and returns their number, or returns 0 if they are too few to fill a vector.</summary>
    public static int Run(ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table)
    {
        int blocks = coefficients.Length / 64, lanes = TS.Bytes / 16;
        if (blocks < lanes)
        {
            return 0;
        }

        BlockSamples.CheckRows(rows.Length, stride, coefficients.Length, 8);
        byte* scratch = stackalloc byte[9 * TS.Bytes];
        byte* middle = scratch + (-(nint)scratch & (TS.Bytes - 1));
        fixed (short* input = coefficients)
        fixed (byte* output = rows)
        fixed (ushort* multipliers = table.Values)
        {
            for (int next = 0; next < blocks; next += lanes)
            {
                // The last group steps back over blocks already done, to end with the row.
                int block = Math.Min(next, blocks - lanes);
                Columns(input + (64 * block), multipliers, middle);
                Rows(middle, output + (8 * block), stride);
            }
        }

        return blocks;
    }

    [MethodImpl(Jit.Kernel)]
    private static void Columns(short* input, ushort* multipliers, byte* middle)
    {
        TV f0 = Read(input, multipliers, 0), f4 = Read(input, multipliers, 4), f2 = Read(input, multipliers, 2),
            f6 = Read(input, multipliers, 6);
        TV f1 = Read(input, multipliers, 1), f5 = Read(input, multipliers, 5), f3 = Read(input, multipliers, 3),
            f7 = Read(input, multipliers, 7);
        TV half = TS.Splat32(1 << 10);
        Pass(TS.ZipLow16(f0, f4), TS.ZipLow16(f2, f6), TS.ZipLow16(f1, f5), TS.ZipLow16(f3, f7), half, 11, out TV l01, out TV l23,
            out TV l45, out TV l67);
        Pass(TS.ZipHigh16(f0, f4), TS.ZipHigh16(f2, f6), TS.ZipHigh16(f1, f5), TS.ZipHigh16(f3, f7), half, 11, out TV h01, out TV h23,
            out TV h45, out TV h67);
        PairLanes<TV, TS>.WritePairs(l01, h01, l23, h23, middle);
        PairLanes<TV, TS>.WritePairs(l45, h45, l67, h67, middle + (4 * TS.Bytes));
    }

    [MethodImpl(Jit.Kernel)]
    private static void Rows(byte* middle, byte* output, nint stride)
    {
        FourRows(middle, output, stride);
        FourRows(middle + (4 * TS.Bytes), output + (4 * stride), stride);
    }

    [MethodImpl(Jit.Inline)]
    private static TV Read(short* input, ushort* multipliers, int row) =>
        TS.Multiply16(TS.LoadLanes(input + (8 * row), BlockBytes), TS.LoadLane(multipliers + (8 * row)));

    [MethodImpl(Jit.Inline)]
    private static void FourRows(byte* middle, byte* output, nint stride)
    {
        TV halfAndLevel = TS.Splat32((1 << 17) + (128 << 18));
        Pass(
            TS.Load(middle), TS.Load(middle + TS.Bytes), TS.Load(middle + (2 * TS.Bytes)), TS.Load(middle + (3 * TS.Bytes)),
            halfAndLevel, 18, out TV x01, out TV x23, out TV x45, out TV x67);
        PairLanes<TV, TS>.StoreFourRows(x01, x23, x45, x67, output, stride);
    }

    /// <summary>Four lines at once. Each result holds two positions of the four lines.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Pass(TV f04, TV f26, TV f15, TV f37, TV bias, int shift, out TV x01, out TV x23, out TV x45, out TV x67)
    {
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
