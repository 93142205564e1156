using System.Runtime.Intrinsics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Scaled;

/// <summary><see cref="ScaledDct.ForwardByDefinition"/> for 8-bit samples, with one block in each lane.</summary>
/// <remarks>
/// Each pass folds its line first: even frequencies weigh the sums of mirrored positions, and odd ones their differences.
/// The first pass gives values within ±8192, so their sums fit 16 bits and the second pass's products 32.
/// </remarks>
[SkipLocalsInit]
internal static unsafe class ScaledForward<TV, TS>
    where TV : struct
    where TS : struct, ISimd<TV>
{
    private const int BlockBytes = 64 * sizeof(short);

    /// <summary>The caller has checked that the rows hold the blocks, and that there are none or enough to fill a vector.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Run(
        ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, Reciprocals reciprocals, ScaledMatrix across, ScaledMatrix down)
    {
        int blocks = coefficients.Length / 64, lanes = TS.Bytes / 16;
        byte* scratch = stackalloc byte[((2 * ScaledMatrix.LargestSize) + 1) * TS.Bytes];
        byte* middle = scratch + (-(nint)scratch & (TS.Bytes - 1));
        fixed (byte* input = rows, fold = across.Fold)
        fixed (short* output = coefficients, acrossPairs = across.ForwardPairs, downPairs = down.ForwardPairs)
        fixed (int* rounding = across.RowRounding)
        fixed (ushort* divisors = reciprocals.Values)
        {
            for (int next = 0; next < blocks; next += lanes)
            {
                // The last group steps back over blocks already done, to end with the row.
                int block = Math.Min(next, blocks - lanes);
                Rows(input + (across.Size * block), stride, middle, (int*)acrossPairs, rounding, fold, across.Size, down.Size);
                Columns(middle, down.Size, (int*)downPairs, 15 + ScaledDct.ExtraShift(across, down), divisors, output + (64 * block));
            }
        }
    }

    /// <summary>Leaves each row's frequencies in <paramref name="middle"/>, the even ones first.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Rows(byte* input, nint stride, byte* middle, int* pairs, int* rounding, byte* fold, int width, int height)
    {
        TV order = TS.LoadLane(fold), evenHalves = TS.ShiftLeft16(TS.LoadLane(rounding), 10),
            oddHalves = TS.ShiftLeft16(TS.LoadLane(rounding + 4), 10);
        for (int y = 0; y < height; y++, input += stride, middle += TS.Bytes)
        {
            TV samples = width == 16 ? TS.Load(input) : TS.Pack16(TS.LoadWidened(input), default);
            TV folded = TS.Shuffle(samples, order);
            TV sums = TS.Subtract16(TS.MultiplyAddBytes(folded, TS.Splat16(0x0101)), TS.Splat16(2 * 128));
            TV differences = TS.MultiplyAddBytes(folded, TS.Splat16(0xFF01));
            TS.Store(TS.Pack32(FourFrequencies(sums, pairs, evenHalves), FourFrequencies(differences, pairs + 4, oddHalves)), middle);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static TV FourFrequencies(TV line, int* pairs, TV halves)
    {
        TV first = TS.Add32(Weigh(line, pairs, 0), Weigh(line, pairs, 1)), second = TS.Add32(Weigh(line, pairs, 2), Weigh(line, pairs, 3));
        return TS.ShiftRight32(TS.Add32(TS.Add32(first, second), halves), 11);
    }

    /// <summary>What one pair of positions adds to four frequencies.</summary>
    [MethodImpl(Jit.Inline)]
    private static TV Weigh(TV line, int* pairs, int pair) =>
        TS.MultiplyAdd(TS.Shuffle(line, TS.Splat32(0x03020100 + (0x04040404 * pair))), TS.LoadLane(pairs + (8 * pair)));

    [MethodImpl(Jit.Kernel)]
    private static void Columns(byte* middle, int height, int* pairs, int shift, ushort* divisors, short* output)
    {
        // For each pair of rows: the left and right halves of their sums, then those of their differences.
        byte* folded = middle + (ScaledMatrix.LargestSize * TS.Bytes);
        for (nint y = 0; y < height / 2; y += 2)
        {
            byte* top = middle + (y * TS.Bytes), bottom = middle + ((height - 1 - y) * TS.Bytes), target = folded + (2 * y * TS.Bytes);
            TV a = TS.Load(top), b = TS.Load(top + TS.Bytes), mirrorA = TS.Load(bottom), mirrorB = TS.Load(bottom - TS.Bytes);
            StoreZipped(TS.Add16(a, mirrorA), TS.Add16(b, mirrorB), target);
            StoreZipped(TS.Subtract16(a, mirrorA), TS.Subtract16(b, mirrorB), target + (2 * TS.Bytes));
        }

        TV half = TS.Splat32(1 << (shift - 1));
        TV natural = TS.SplatLane(Vector128.Create((byte)0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15));
        for (int frequency = 0; frequency < 8; frequency++)
        {
            byte* source = folded + (2 * (frequency & 1) * TS.Bytes);
            int* weights = pairs + (4 * (frequency & 1)) + (frequency >> 1);
            TV left = half, right = half;
            for (int y = 0; y < height; y += 4, source += 4 * TS.Bytes, weights += 8)
            {
                left = TS.Add32(left, TS.MultiplyAdd(TS.Load(source), TS.Splat32(*weights)));
                right = TS.Add32(right, TS.MultiplyAdd(TS.Load(source + TS.Bytes), TS.Splat32(*weights)));
            }

            TV row = TS.Shuffle(TS.Pack32(TS.ShiftRight32(left, shift), TS.ShiftRight32(right, shift)), natural);
            TS.StoreLanes(Reciprocals.Quantize<TV, TS>(row, divisors + (8 * frequency)), output + (8 * frequency), BlockBytes);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void StoreZipped(TV a, TV b, byte* target)
    {
        TS.Store(TS.ZipLow16(a, b), target);
        TS.Store(TS.ZipHigh16(a, b), target + TS.Bytes);
    }
}
