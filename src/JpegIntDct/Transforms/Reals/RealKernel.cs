using System.Numerics;
using JpegIntDct.Transforms.Forms;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Reals;

/// <summary>Any form on floats or doubles for 8-bit samples, with one block in each lane. A row must fill a vector.</summary>
[SkipLocalsInit]
internal static unsafe class RealKernel<TV, TS, TE, TForm>
    where TV : struct
    where TS : struct, ISimd<TV>
    where TE : unmanaged, IBinaryFloatingPointIeee754<TE>
    where TForm : struct, IForm<Reals<TV, TS, TE>>
{
    private static int Parts => RealLanes<TV, TS, TE>.Parts;

    private static int PartBytes => RealLanes<TV, TS, TE>.PartBytes;

    /// <summary>Eight vectors of 16-bit integers, then a block of numbers, and room to align them.</summary>
    private static int ScratchBytes => ((1 + Parts) * PartBytes) + TS.Bytes;

    [MethodImpl(Jit.Kernel)]
    public static void Forward(ref TForm form, ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, RealTables<TE> tables)
    {
        BlockSamples.CheckRows(rows.Length, stride, coefficients.Length, 8);
        int blocks = coefficients.Length / 64, lanes = TS.Bytes / 16;
        byte* scratch = stackalloc byte[ScratchBytes];
        byte* words = BlockLanes<TV, TS>.Align(scratch), numbers = words + PartBytes;
        fixed (byte* input = rows)
        fixed (short* output = coefficients)
        fixed (TE* reciprocals = tables.Reciprocals)
        {
            for (int next = 0; next < blocks; next += lanes)
            {
                int block = Math.Min(next, blocks - lanes);
                BlockLanes<TV, TS>.LoadColumns(input + (8 * block), stride, out Line<TV> columns);
                BlockLanes<TV, TS>.Store(ref columns, words);
                ForwardRows(ref form, words, numbers);
                ForwardColumns(ref form, numbers, reciprocals);
                for (int row = 0; row < 8; row++)
                {
                    TV quantized = RealLanes<TV, TS, TE>.Narrow(numbers + (row * TS.Bytes));
                    TS.StoreLanes(quantized, output + (64 * block) + (8 * row), BlockLanes<TV, TS>.BlockBytes);
                }
            }
        }
    }

    /// <summary>Returns false, with the row unfinished, at a block whose norm is larger than the tables allow.</summary>
    [MethodImpl(Jit.Kernel)]
    public static bool Inverse(ref TForm form, ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, RealTables<TE> tables)
    {
        BlockSamples.CheckRows(rows.Length, stride, coefficients.Length, 8);
        int blocks = coefficients.Length / 64, lanes = TS.Bytes / 16;
        byte* scratch = stackalloc byte[ScratchBytes];
        byte* words = BlockLanes<TV, TS>.Align(scratch), numbers = words + PartBytes;
        fixed (short* input = coefficients)
        fixed (byte* output = rows)
        fixed (TE* multipliers = tables.Multipliers)
        {
            for (int next = 0; next < blocks; next += lanes)
            {
                int block = Math.Min(next, blocks - lanes);
                for (int row = 0; row < 8; row++)
                {
                    TV signed = TS.LoadLanes(input + (64 * block) + (8 * row), BlockLanes<TV, TS>.BlockBytes);
                    TS.Store(TS.Xor(signed, TS.Splat16(0x8000)), words + (row * TS.Bytes));
                }

                if (!InverseColumns(ref form, words, numbers, multipliers, tables.MostSquares))
                {
                    return false;
                }

                InverseRows(ref form, numbers, tables.SampleScale);
                StoreSamples(numbers, output + (8 * block), stride);
            }
        }

        return true;
    }

    [MethodImpl(Jit.Kernel)]
    private static void ForwardRows(ref TForm form, byte* words, byte* numbers)
    {
        for (int part = 0; part < Parts; part++)
        {
            Widen(words, part, 128, out Line<Reals<TV, TS, TE>> x);
            form.Forward(ref x);
            RealLanes<TV, TS, TE>.StoreTransposed(ref x, numbers, part);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void ForwardColumns(ref TForm form, byte* numbers, TE* reciprocals)
    {
        for (int part = 0; part < Parts; part++, numbers += PartBytes, reciprocals += 8 / Parts)
        {
            RealLanes<TV, TS, TE>.Load(numbers, out Line<Reals<TV, TS, TE>> x);
            form.Forward(ref x);
            StoreRounded(x.X0, x.X1, TS.LoadLane(reciprocals), TS.LoadLane(reciprocals + 8), numbers);
            StoreRounded(x.X2, x.X3, TS.LoadLane(reciprocals + 16), TS.LoadLane(reciprocals + 24), numbers + (2 * TS.Bytes));
            StoreRounded(x.X4, x.X5, TS.LoadLane(reciprocals + 32), TS.LoadLane(reciprocals + 40), numbers + (4 * TS.Bytes));
            StoreRounded(x.X6, x.X7, TS.LoadLane(reciprocals + 48), TS.LoadLane(reciprocals + 56), numbers + (6 * TS.Bytes));
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static bool InverseColumns(ref TForm form, byte* words, byte* numbers, TE* multipliers, TE mostSquares)
    {
        TV squares = default;
        for (int part = 0; part < Parts; part++, multipliers += 8 / Parts)
        {
            Widen(words, part, 0x8000, out Line<Reals<TV, TS, TE>> x);
            TV upper = TS.Add<TE>(Dequantize(ref x.X0, ref x.X1, multipliers), Dequantize(ref x.X2, ref x.X3, multipliers + 16));
            TV lower = TS.Add<TE>(Dequantize(ref x.X4, ref x.X5, multipliers + 32), Dequantize(ref x.X6, ref x.X7, multipliers + 48));
            squares = TS.Add<TE>(squares, TS.Add<TE>(upper, lower));
            form.Inverse(ref x);
            RealLanes<TV, TS, TE>.StoreTransposed(ref x, numbers, part);
        }

        return !TS.AnyGreater<TE>(squares, TS.Splat(mostSquares));
    }

    [MethodImpl(Jit.Kernel)]
    private static void InverseRows(ref TForm form, byte* numbers, TE sampleScale)
    {
        TV scale = TS.Splat(sampleScale);
        for (int part = 0; part < Parts; part++, numbers += PartBytes)
        {
            RealLanes<TV, TS, TE>.Load(numbers, out Line<Reals<TV, TS, TE>> x);
            form.Inverse(ref x);
            StoreRounded(x.X0, x.X1, scale, scale, numbers);
            StoreRounded(x.X2, x.X3, scale, scale, numbers + (2 * TS.Bytes));
            StoreRounded(x.X4, x.X5, scale, scale, numbers + (4 * TS.Bytes));
            StoreRounded(x.X6, x.X7, scale, scale, numbers + (6 * TS.Bytes));
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void StoreSamples(byte* numbers, byte* output, nint stride)
    {
        Line<TV> x;
        (x.X0, x.X1, x.X2, x.X3) = (Narrow(numbers, 0), Narrow(numbers, 1), Narrow(numbers, 2), Narrow(numbers, 3));
        (x.X4, x.X5, x.X6, x.X7) = (Narrow(numbers, 4), Narrow(numbers, 5), Narrow(numbers, 6), Narrow(numbers, 7));
        BlockLanes<TV, TS>.StoreColumns(ref x, output, stride);
    }

    [MethodImpl(Jit.Inline)]
    private static TV Narrow(byte* numbers, int line) => RealLanes<TV, TS, TE>.Narrow(numbers + (line * TS.Bytes));

    [MethodImpl(Jit.Inline)]
    private static void Widen(byte* words, int part, int zero, out Line<Reals<TV, TS, TE>> x)
    {
        TV spread = RealLanes<TV, TS, TE>.Spread(part);
        BlockLanes<TV, TS>.Load(words, out Line<TV> w);
        (x.X0, x.X1) = (RealLanes<TV, TS, TE>.Widen(w.X0, spread, zero), RealLanes<TV, TS, TE>.Widen(w.X1, spread, zero));
        (x.X2, x.X3) = (RealLanes<TV, TS, TE>.Widen(w.X2, spread, zero), RealLanes<TV, TS, TE>.Widen(w.X3, spread, zero));
        (x.X4, x.X5) = (RealLanes<TV, TS, TE>.Widen(w.X4, spread, zero), RealLanes<TV, TS, TE>.Widen(w.X5, spread, zero));
        (x.X6, x.X7) = (RealLanes<TV, TS, TE>.Widen(w.X6, spread, zero), RealLanes<TV, TS, TE>.Widen(w.X7, spread, zero));
    }

    /// <summary>Dequantizes two rows, and returns the sum of their squares.</summary>
    [MethodImpl(Jit.Inline)]
    private static TV Dequantize(ref Reals<TV, TS, TE> first, ref Reals<TV, TS, TE> second, TE* multipliers)
    {
        TV a = TS.Multiply<TE>(first.Bits, TS.LoadLane(multipliers)), b = TS.Multiply<TE>(second.Bits, TS.LoadLane(multipliers + 8));
        (first, second) = (new(a), new(b));
        return TS.Fuse<TE>(a, a, TS.Multiply<TE>(b, b));
    }

    [MethodImpl(Jit.Inline)]
    private static void StoreRounded(Reals<TV, TS, TE> first, Reals<TV, TS, TE> second, TV firstFactor, TV secondFactor, byte* target) =>
        BlockLanes<TV, TS>.StoreTwo(
            RealLanes<TV, TS, TE>.Round(first.Bits, firstFactor), RealLanes<TV, TS, TE>.Round(second.Bits, secondFactor), target);
}
