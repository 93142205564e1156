using System.Numerics;
using JpegIntDct.Transforms.Forms;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.ShiftAdd;

/// <summary>
/// <see cref="ShiftAddDct"/> for 8-bit samples, with one block in each lane. A lane holds four 32-bit values, so each pass does the
/// block in two halves. In scratch memory a block is eight vectors for each half. A row must fill a vector.
/// </summary>
[SkipLocalsInit]
internal static unsafe class ShiftAddKernel<TV, TS>
    where TV : struct
    where TS : struct, ISimd<TV>
{
    private const int BlockBytes = BlockLanes<TV, TS>.BlockBytes;

    private static int HalfBytes => 8 * TS.Bytes;

    [MethodImpl(Jit.Kernel)]
    public static void Forward(ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, Reciprocals reciprocals)
    {
        BlockSamples.CheckRows(rows.Length, stride, coefficients.Length, 8);
        int blocks = coefficients.Length / 64, lanes = TS.Bytes / 16;
        byte* scratch = stackalloc byte[(4 * HalfBytes) + TS.Bytes];
        byte* first = BlockLanes<TV, TS>.Align(scratch), second = first + (2 * HalfBytes);
        fixed (byte* input = rows)
        fixed (short* output = coefficients)
        fixed (int* scales = ShiftAddDct.Scales)
        fixed (ushort* divisors = reciprocals.Values)
        {
            for (int next = 0; next < blocks; next += lanes)
            {
                int block = Math.Min(next, blocks - lanes);
                LoadSamples(input + (8 * block), stride, first);
                ForwardPass(first);
                Transpose(first, second);
                ForwardPass(second);
                Quantize(second, scales, divisors, output + (64 * block));
            }
        }
    }

    /// <summary>The values wrap around at 32 bits just as the definition's do, so any coefficients give the same samples.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Inverse(ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, int[] multipliers)
    {
        BlockSamples.CheckRows(rows.Length, stride, coefficients.Length, 8);
        int blocks = coefficients.Length / 64, lanes = TS.Bytes / 16;
        byte* scratch = stackalloc byte[(4 * HalfBytes) + TS.Bytes];
        byte* first = BlockLanes<TV, TS>.Align(scratch), second = first + (2 * HalfBytes);
        fixed (short* input = coefficients)
        fixed (byte* output = rows)
        fixed (int* factors = multipliers)
        {
            for (int next = 0; next < blocks; next += lanes)
            {
                int block = Math.Min(next, blocks - lanes);
                Dequantize(input + (64 * block), factors, first);
                InversePass(first);
                Transpose(first, second);
                InversePass(second);
                StoreSamples(second, output + (8 * block), stride);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void LoadSamples(byte* input, nint stride, byte* block)
    {
        BlockLanes<TV, TS>.LoadColumns(input, stride, out Line<TV> x);
        Widen(x.X0, 0, block);
        Widen(x.X1, 1, block);
        Widen(x.X2, 2, block);
        Widen(x.X3, 3, block);
        Widen(x.X4, 4, block);
        Widen(x.X5, 5, block);
        Widen(x.X6, 6, block);
        Widen(x.X7, 7, block);
    }

    /// <summary>Centres a column of samples, and gives them their fractional bits.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Widen(TV samples, int column, byte* block)
    {
        TV centred = TS.Subtract16(samples, TS.Splat16(128));
        TS.Store(TS.ShiftRight32(TS.ZipLow16(default, centred), 16 - ShiftAddDct.SampleBits), block + (column * TS.Bytes));
        TS.Store(TS.ShiftRight32(TS.ZipHigh16(default, centred), 16 - ShiftAddDct.SampleBits), block + (column * TS.Bytes) + HalfBytes);
    }

    [MethodImpl(Jit.Inline)]
    private static void ForwardPass(byte* block)
    {
        default(ShiftAddForm<Integers>).Forward(ref Unsafe.AsRef<Line<Integers>>(block));
        default(ShiftAddForm<Integers>).Forward(ref Unsafe.AsRef<Line<Integers>>(block + HalfBytes));
    }

    [MethodImpl(Jit.Inline)]
    private static void InversePass(byte* block)
    {
        default(ShiftAddForm<Integers>).Inverse(ref Unsafe.AsRef<Line<Integers>>(block));
        default(ShiftAddForm<Integers>).Inverse(ref Unsafe.AsRef<Line<Integers>>(block + HalfBytes));
    }

    /// <summary>Transposes each quarter of the block, and exchanges the two that are off the diagonal.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Transpose(byte* source, byte* target)
    {
        for (int half = 0; half < 2; half++, source += HalfBytes, target += HalfBytes / 2)
        {
            BlockLanes<TV, TS>.Load(source, out Line<TV> x);
            BlockLanes<TV, TS>.StoreTransposed32(x.X0, x.X1, x.X2, x.X3, target);
            BlockLanes<TV, TS>.StoreTransposed32(x.X4, x.X5, x.X6, x.X7, target + HalfBytes);
        }
    }

    /// <summary>
    /// The definition rounds |value|·scale / (q·2^25). Rounding down to three fractional bits first does not change that,
    /// and leaves the 16-bit division that <see cref="Reciprocals"/> does.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static void Quantize(byte* block, int* scales, ushort* divisors, short* output)
    {
        for (int row = 0; row < 64; row += 8, block += TS.Bytes)
        {
            TV left = TS.Load(block), right = TS.Load(block + HalfBytes);
            TV magnitudes = TS.Pack32(Scale(left, TS.LoadLane(scales + row)), Scale(right, TS.LoadLane(scales + row + 4)));
            TV quantized = TS.WithSign(Reciprocals.Divide<TV, TS>(magnitudes, divisors + row), TS.Pack32(left, right));
            TS.StoreLanes(quantized, output + row, BlockBytes);
        }
    }

    /// <summary>|value|·scale >> 22. The product needs 36 bits, so the value's high and low 16 bits are multiplied apart.</summary>
    [MethodImpl(Jit.Inline)]
    private static TV Scale(TV values, TV scales)
    {
        TV magnitudes = TS.Max<int>(values, TS.Subtract32(default, values));
        TV sum = TS.Add32(TS.MultiplyAdd(TS.ShiftRight32(magnitudes, 16), scales), TS.MultiplyHigh(magnitudes, scales));
        return TS.ShiftRight32(sum, ShiftAddDct.SampleBits + ShiftAddDct.ScaleBits - 16);
    }

    [MethodImpl(Jit.Kernel)]
    private static void Dequantize(short* input, int* factors, byte* block)
    {
        for (int row = 0; row < 64; row += 8, block += TS.Bytes)
        {
            TV quantized = TS.LoadLanes(input + row, BlockBytes);
            TV left = TS.ShiftRight32(TS.ZipLow16(quantized, quantized), 16);
            TV right = TS.ShiftRight32(TS.ZipHigh16(quantized, quantized), 16);
            TS.Store(TS.Multiply<int>(left, TS.LoadLane(factors + row)), block);
            TS.Store(TS.Multiply<int>(right, TS.LoadLane(factors + row + 4)), block + HalfBytes);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void StoreSamples(byte* block, byte* output, nint stride)
    {
        Line<TV> x;
        (x.X0, x.X1, x.X2, x.X3) = (Narrow(block, 0), Narrow(block, 1), Narrow(block, 2), Narrow(block, 3));
        (x.X4, x.X5, x.X6, x.X7) = (Narrow(block, 4), Narrow(block, 5), Narrow(block, 6), Narrow(block, 7));
        BlockLanes<TV, TS>.StoreColumns(ref x, output, stride);
    }

    /// <summary>The half for rounding is added here. The definition adds it to frequency 0, which reaches every sample unshifted.</summary>
    [MethodImpl(Jit.Inline)]
    private static TV Narrow(byte* block, int column)
    {
        const int Shift = ShiftAddDct.ScaleBits + 3;
        TV half = TS.Splat32(1 << (Shift - 1));
        TV upper = TS.Load(block + (column * TS.Bytes)), lower = TS.Load(block + (column * TS.Bytes) + HalfBytes);
        return TS.Pack32(TS.ShiftRight32(TS.Add32(upper, half), Shift), TS.ShiftRight32(TS.Add32(lower, half), Shift));
    }

    /// <summary>A vector of 32-bit integers, as a number that the form can work on. The form shifts only to the right.</summary>
    [method: MethodImpl(Jit.Inline)]
    private readonly struct Integers(TV bits) :
        IAdditionOperators<Integers, Integers, Integers>,
        ISubtractionOperators<Integers, Integers, Integers>,
        IShiftOperators<Integers, int, Integers>
    {
        public readonly TV Bits = bits;

        [MethodImpl(Jit.Inline)]
        public static Integers operator +(Integers a, Integers b) => new(TS.Add32(a.Bits, b.Bits));

        [MethodImpl(Jit.Inline)]
        public static Integers operator -(Integers a, Integers b) => new(TS.Subtract32(a.Bits, b.Bits));

        [MethodImpl(Jit.Inline)]
        public static Integers operator >>(Integers a, int count) => new(TS.ShiftRight32(a.Bits, count));

        public static Integers operator <<(Integers a, int count) => throw new NotSupportedException();

        public static Integers operator >>>(Integers a, int count) => throw new NotSupportedException();
    }
}
