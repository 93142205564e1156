using JpegIntDct.Transforms.Forms;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Aan;

/// <summary><see cref="FastDct"/> for 8-bit samples, with one block in each lane. False means too few blocks to fill a vector.</summary>
[SkipLocalsInit]
internal static unsafe class FastKernel<TV, TS>
    where TV : struct
    where TS : struct, ISimd<TV>
{
    private const int BlockBytes = BlockLanes<TV, TS>.BlockBytes;

    [MethodImpl(Jit.Kernel)]
    public static bool Forward(ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, FastTables tables)
    {
        BlockSamples.CheckRows(rows.Length, stride, coefficients.Length, 8);
        int blocks = coefficients.Length / 64, lanes = TS.Bytes / 16;
        byte* scratch = stackalloc byte[9 * TS.Bytes];
        byte* middle = BlockLanes<TV, TS>.Align(scratch);
        fixed (byte* input = rows)
        fixed (short* output = coefficients)
        fixed (ushort* boosts = tables.Boosts, divisors = tables.Reciprocals!.Values)
        {
            for (int next = 0; next < blocks && blocks >= lanes; next += lanes)
            {
                int block = Math.Min(next, blocks - lanes);
                ForwardRows(input + (8 * block), stride, middle);
                ForwardColumns(middle);
                for (int row = 0; row < 8; row++)
                {
                    TV boosted = TS.Multiply16(TS.Load(middle + (row * TS.Bytes)), TS.LoadLane(boosts + (8 * row)));
                    TS.StoreLanes(
                        Reciprocals.Quantize<TV, TS>(boosted, divisors + (8 * row)), output + (64 * block) + (8 * row), BlockBytes);
                }
            }
        }

        return blocks >= lanes;
    }

    [MethodImpl(Jit.Kernel)]
    public static bool Inverse(ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, FastTables tables, bool nine)
    {
        BlockSamples.CheckRows(rows.Length, stride, coefficients.Length, 8);
        int blocks = coefficients.Length / 64, lanes = TS.Bytes / 16;
        byte* scratch = stackalloc byte[9 * TS.Bytes];
        byte* middle = BlockLanes<TV, TS>.Align(scratch);
        fixed (short* input = coefficients)
        fixed (byte* output = rows)
        fixed (ushort* multipliers = tables.Multipliers)
        {
            for (int next = 0; next < blocks && blocks >= lanes; next += lanes)
            {
                int block = Math.Min(next, blocks - lanes);
                for (int row = 0; row < 8; row++)
                {
                    TV quantized = TS.LoadLanes(input + (64 * block) + (8 * row), BlockBytes);
                    TS.Store(TS.Multiply16(quantized, TS.LoadLane(multipliers + (8 * row))), middle + (row * TS.Bytes));
                }

                for (int lane = 0; nine && lane < lanes; lane++)
                {
                    *(short*)(middle + (16 * lane)) += FastTables.Half;
                }

                InverseColumns(middle, nine);
                InverseRows(middle, output + (8 * block), stride, nine);
            }
        }

        return blocks >= lanes;
    }

    /// <summary>The level shift affects only frequency 0, so it is subtracted from that alone.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void ForwardRows(byte* input, nint stride, byte* middle)
    {
        BlockLanes<TV, TS>.LoadColumns(input, stride, out Line<TV> x);
        Pass(ref x, forward: true);
        x.X0 = TS.Subtract16(x.X0, TS.Splat16(8 * 128));
        BlockLanes<TV, TS>.Transpose(ref x);
        BlockLanes<TV, TS>.Store(ref x, middle);
    }

    [MethodImpl(Jit.Kernel)]
    private static void ForwardColumns(byte* middle)
    {
        BlockLanes<TV, TS>.Load(middle, out Line<TV> x);
        Pass(ref x, forward: true);
        BlockLanes<TV, TS>.Store(ref x, middle);
    }

    [MethodImpl(Jit.Kernel)]
    private static void InverseColumns(byte* middle, bool nine)
    {
        BlockLanes<TV, TS>.Load(middle, out Line<TV> x);
        Pass(ref x, forward: false, nine);
        BlockLanes<TV, TS>.Transpose(ref x);
        BlockLanes<TV, TS>.Store(ref x, middle);
    }

    [MethodImpl(Jit.Kernel)]
    private static void InverseRows(byte* middle, byte* output, nint stride, bool nine)
    {
        BlockLanes<TV, TS>.Load(middle, out Line<TV> x);
        Pass(ref x, forward: false, nine);
        (x.X0, x.X1, x.X2, x.X3) = (Descale(x.X0), Descale(x.X1), Descale(x.X2), Descale(x.X3));
        (x.X4, x.X5, x.X6, x.X7) = (Descale(x.X4), Descale(x.X5), Descale(x.X6), Descale(x.X7));
        BlockLanes<TV, TS>.StoreColumns(ref x, output, stride);
    }

    [MethodImpl(Jit.Inline)]
    private static TV Descale(TV sums) => TS.ShiftRight16(sums, FastTables.SampleShift);

    [MethodImpl(Jit.Inline)]
    private static void Pass(ref Line<TV> x, bool forward, bool nine = false)
    {
        Line<FastVector<TV, TS>> y;
        (y.X0, y.X1, y.X2, y.X3) = (new(x.X0), new(x.X1), new(x.X2), new(x.X3));
        (y.X4, y.X5, y.X6, y.X7) = (new(x.X4), new(x.X5), new(x.X6), new(x.X7));
        if (forward)
        {
            default(AanForm<FastVector<TV, TS>>).Forward(ref y);
        }
        else
        {
            new AanForm<FastVector<TV, TS>>(nine).Inverse(ref y);
        }

        (x.X0, x.X1, x.X2, x.X3) = (y.X0.Bits, y.X1.Bits, y.X2.Bits, y.X3.Bits);
        (x.X4, x.X5, x.X6, x.X7) = (y.X4.Bits, y.X5.Bits, y.X6.Bits, y.X7.Bits);
    }
}
