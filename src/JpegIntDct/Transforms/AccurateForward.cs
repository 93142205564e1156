using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms;

/// <summary><see cref="AccurateDct.Forward"/> for 8-bit samples, with one block in each lane.</summary>
[SkipLocalsInit]
internal static unsafe class AccurateForward<TV, TS>
    where TV : struct
    where TS : struct, ISimd<TV>
{
    private const int BlockBytes = 64 * sizeof(short);

    /// <summary>Does all the blocks and returns their number, or returns 0 if they are too few to fill a vector.</summary>
    public static int Run(ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, Reciprocals reciprocals)
    {
        int blocks = coefficients.Length / 64, lanes = TS.Bytes / 16;
        if (blocks < lanes)
        {
            return 0;
        }

        BlockSamples.CheckRows(rows.Length, stride, coefficients.Length, 8);
        byte* scratch = stackalloc byte[9 * TS.Bytes];
        byte* middle = scratch + (-(nint)scratch & (TS.Bytes - 1));
        fixed (byte* input = rows)
        fixed (short* output = coefficients)
        fixed (ushort* divisors = reciprocals.Values)
        {
            for (int next = 0; next < blocks; next += lanes)
            {
                // The last group steps back over blocks already done, to end with the row.
                int block = Math.Min(next, blocks - lanes);
                Rows(input + (8 * block), stride, middle);
                Columns(middle, divisors, output + (64 * block));
            }
        }

        return blocks;
    }

    /// <summary>Results are within ±4096. The level shift affects only frequency 0, so it is subtracted from that alone.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Rows(byte* input, nint stride, byte* middle)
    {
        byte* lower = input + (4 * stride);
        TV x0 = TS.LoadWidened(input), x1 = TS.LoadWidened(input + stride);
        TV x2 = TS.LoadWidened(input + (2 * stride)), x3 = TS.LoadWidened(input + (3 * stride));
        TV x4 = TS.LoadWidened(lower), x5 = TS.LoadWidened(lower + stride);
        TV x6 = TS.LoadWidened(lower + (2 * stride)), x7 = TS.LoadWidened(lower + (3 * stride));
        Lanes<TV, TS>.Transpose16(ref x0, ref x1, ref x2, ref x3, ref x4, ref x5, ref x6, ref x7);
        Pass(ref x0, ref x1, ref x2, ref x3, ref x4, ref x5, ref x6, ref x7, 11);
        x0 = TS.ShiftLeft16(TS.Subtract16(x0, TS.Splat16(8 * 128)), 2);
        x4 = TS.ShiftLeft16(x4, 2);
        Lanes<TV, TS>.Transpose16(ref x0, ref x1, ref x2, ref x3, ref x4, ref x5, ref x6, ref x7);
        TS.Store(x0, middle);
        TS.Store(x1, middle + TS.Bytes);
        TS.Store(x2, middle + (2 * TS.Bytes));
        TS.Store(x3, middle + (3 * TS.Bytes));
        TS.Store(x4, middle + (4 * TS.Bytes));
        TS.Store(x5, middle + (5 * TS.Bytes));
        TS.Store(x6, middle + (6 * TS.Bytes));
        TS.Store(x7, middle + (7 * TS.Bytes));
    }

    /// <summary>The sum of eight inputs lies in −32768..32512, so it still fits 16 bits.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Columns(byte* middle, ushort* divisors, short* output)
    {
        TV x0 = TS.Load(middle), x1 = TS.Load(middle + TS.Bytes), x2 = TS.Load(middle + (2 * TS.Bytes)),
            x3 = TS.Load(middle + (3 * TS.Bytes));
        TV x4 = TS.Load(middle + (4 * TS.Bytes)), x5 = TS.Load(middle + (5 * TS.Bytes));
        TV x6 = TS.Load(middle + (6 * TS.Bytes)), x7 = TS.Load(middle + (7 * TS.Bytes));
        Pass(ref x0, ref x1, ref x2, ref x3, ref x4, ref x5, ref x6, ref x7, 15);
        TV quarter = TS.Splat16(8192);
        Write(TS.MultiplyRound(x0, quarter), 0, divisors, output);
        Write(x1, 1, divisors, output);
        Write(x2, 2, divisors, output);
        Write(x3, 3, divisors, output);
        Write(TS.MultiplyRound(x4, quarter), 4, divisors, output);
        Write(x5, 5, divisors, output);
        Write(x6, 6, divisors, output);
        Write(x7, 7, divisors, output);
    }

    /// <summary>Frequencies 0 and 4 need no multiplication, and are left as plain sums for the caller to scale.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Pass(ref TV x0, ref TV x1, ref TV x2, ref TV x3, ref TV x4, ref TV x5, ref TV x6, ref TV x7, int shift)
    {
        TV s0 = TS.Add16(x0, x7), s1 = TS.Add16(x1, x6), s2 = TS.Add16(x2, x5), s3 = TS.Add16(x3, x4);
        TV d0 = TS.Subtract16(x0, x7), d1 = TS.Subtract16(x1, x6), d2 = TS.Subtract16(x2, x5), d3 = TS.Subtract16(x3, x4);
        TV outer = TS.Add16(s0, s3), inner = TS.Add16(s1, s2);
        x0 = TS.Add16(outer, inner);
        x4 = TS.Subtract16(outer, inner);

        TV half = TS.Splat32(1 << (shift - 1));
        outer = TS.Subtract16(s0, s3);
        inner = TS.Subtract16(s1, s2);
        TV low = TS.ZipLow16(outer, inner), high = TS.ZipHigh16(outer, inner);
        x2 = Even(low, high, TS.SplatPair(10703, 4433), half, shift);
        x6 = Even(low, high, TS.SplatPair(4433, -10704), half, shift);

        TV low01 = TS.ZipLow16(d0, d1), high01 = TS.ZipHigh16(d0, d1), low23 = TS.ZipLow16(d2, d3), high23 = TS.ZipHigh16(d2, d3);
        x1 = Odd(low01, high01, low23, high23, TS.SplatPair(11363, 9633), TS.SplatPair(6437, 2260), half, shift);
        x3 = Odd(low01, high01, low23, high23, TS.SplatPair(9633, -2259), TS.SplatPair(-11362, -6436), half, shift);
        x5 = Odd(low01, high01, low23, high23, TS.SplatPair(6437, -11362), TS.SplatPair(2261, 9633), half, shift);
        x7 = Odd(low01, high01, low23, high23, TS.SplatPair(2260, -6436), TS.SplatPair(9633, -11363), half, shift);
    }

    [MethodImpl(Jit.Inline)]
    private static TV Even(TV low, TV high, TV weights, TV half, int shift) => TS.Pack32(
        TS.ShiftRight32(TS.Add32(TS.MultiplyAdd(low, weights), half), shift),
        TS.ShiftRight32(TS.Add32(TS.MultiplyAdd(high, weights), half), shift));

    [MethodImpl(Jit.Inline)]
    private static TV Odd(TV low01, TV high01, TV low23, TV high23, TV weights01, TV weights23, TV half, int shift) => TS.Pack32(
        TS.ShiftRight32(TS.Add32(TS.Add32(TS.MultiplyAdd(low01, weights01), half), TS.MultiplyAdd(low23, weights23)), shift),
        TS.ShiftRight32(TS.Add32(TS.Add32(TS.MultiplyAdd(high01, weights01), half), TS.MultiplyAdd(high23, weights23)), shift));

    [MethodImpl(Jit.Inline)]
    private static void Write(TV coefficients, int row, ushort* divisors, short* output) =>
        TS.StoreLanes(Reciprocals.Quantize<TV, TS>(coefficients, divisors + (8 * row)), output + (8 * row), BlockBytes);
}
