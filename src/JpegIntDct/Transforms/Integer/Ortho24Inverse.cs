using JpegIntDct.Transforms.Forms;
using JpegIntDct.Transforms.Reals;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Integer;

/// <summary>
/// <see cref="IntegerDct.Inverse"/> of ortho24 for 8-bit samples. Its integers are small enough for 16-bit multiply-adds.
/// </summary>
/// <remarks>
/// The first pass gives √2312 times the DCT of each row, which for samples in range is within ±17408. Anything that does not
/// fit 16 bits sends the row to another kernel. The weights of one position sum to 126, so the second pass stays within ±2^22.
/// Adding such an integer to the bits of the float 1.5·2^23 gives a float that is that much larger.
/// That float is then divided, as <see cref="IntegerScaling.IsExactIn"/> explains.
/// </remarks>
[SkipLocalsInit]
internal unsafe struct Ortho24Inverse : IKernel
{
    private const int G = 24, F = 23, E = 20, D = 17, C = 12, B = 7, A = 6;
    private const float Magic = 3 << 22;
    private const int MagicBits = 0x4B40_0000;

    private short* _input;
    private byte* _output;
    private int _blocks, _stride;
    private Tables _tables;
    private bool _fits;

    /// <summary>Returns false, with the row unfinished, if there are no vectors or a block is too large for them.</summary>
    public static bool TryRun(ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table)
    {
        BlockSamples.CheckRows(rows.Length, stride, coefficients.Length, 8);
        Tables tables = table.Derive(typeof(Tables), static (_, table) => new Tables(table));
        fixed (short* input = coefficients)
        fixed (byte* output = rows)
        {
            int blocks = coefficients.Length / 64;
            Ortho24Inverse kernel =
                new() { _input = input, _output = output, _blocks = blocks, _stride = stride, _tables = tables, _fits = true };
            return Simd.TryRun(in kernel, 16 * blocks) && kernel._fits;
        }
    }

    [MethodImpl(Jit.Kernel)]
    public void Run<TV, TS>()
        where TV : struct
        where TS : struct, ISimd<TV>
    {
        int blocks = _blocks, lanes = TS.Bytes / 16;
        byte* scratch = stackalloc byte[9 * TS.Bytes];
        byte* middle = BlockLanes<TV, TS>.Align(scratch);
        fixed (ushort* factors = _tables.Factors)
        {
            for (int next = 0; next < blocks && _fits; next += lanes)
            {
                int block = Math.Min(next, blocks - lanes);
                _fits = Passes<TV, TS>.Columns(_input + (64 * block), factors, middle);
                Passes<TV, TS>.Rows(middle, _tables.Scale, _output + (8 * block), _stride);
            }
        }
    }

    private sealed class Tables(QuantizationTable table)
    {
        /// <summary>The 64 multipliers, then the largest coefficient that each leaves within 16 bits.</summary>
        public ushort[] Factors { get; } =
            [.. table.Values,
                .. Array.ConvertAll(table.Values.ToArray(), quantizer => (ushort)(short.MaxValue / Math.Max((int)quantizer, 1)))];

        public float Scale { get; } = RealTables<float>.Above(1, 8 * D * D);
    }

    private static class Passes<TV, TS>
        where TV : struct
        where TS : struct, ISimd<TV>
    {
        /// <summary>Returns false if a value did not fit 16 bits. Each check records that in a sign bit of <c>faults</c>.</summary>
        [MethodImpl(Jit.Kernel)]
        public static bool Columns(short* input, ushort* factors, byte* middle)
        {
            TV faults = default;
            Read(input, factors, 0, ref faults, out TV low04, out TV high04);
            Read(input, factors, 2, ref faults, out TV low26, out TV high26);
            Read(input, factors, 1, ref faults, out TV low15, out TV high15);
            Read(input, factors, 3, ref faults, out TV low37, out TV high37);
            Pass(low04, low26, low15, low37, 0, out Line<TV> l);
            TV l01 = Narrow(l.X0, l.X1, ref faults), l23 = Narrow(l.X2, l.X3, ref faults);
            TV l45 = Narrow(l.X4, l.X5, ref faults), l67 = Narrow(l.X6, l.X7, ref faults);
            Pass(high04, high26, high15, high37, 0, out Line<TV> h);
            PairLanes<TV, TS>.WritePairs(l01, Narrow(h.X0, h.X1, ref faults), l23, Narrow(h.X2, h.X3, ref faults), middle);
            PairLanes<TV, TS>.WritePairs(l45, Narrow(h.X4, h.X5, ref faults), l67, Narrow(h.X6, h.X7, ref faults), middle + (4 * TS.Bytes));
            return !TS.AnyGreater<short>(default, faults);
        }

        [MethodImpl(Jit.Kernel)]
        public static void Rows(byte* middle, float scale, byte* output, nint stride)
        {
            TV by = TS.Splat(scale);
            for (int half = 0; half < 2; half++, middle += 4 * TS.Bytes, output += 4 * stride)
            {
                TV f04 = TS.Load(middle), f26 = TS.Load(middle + TS.Bytes);
                Pass(f04, f26, TS.Load(middle + (2 * TS.Bytes)), TS.Load(middle + (3 * TS.Bytes)), MagicBits, out Line<TV> x);
                PairLanes<TV, TS>.StoreFourRows(
                    TS.Pack32(Sample(x.X0, by), Sample(x.X1, by)), TS.Pack32(Sample(x.X2, by), Sample(x.X3, by)),
                    TS.Pack32(Sample(x.X4, by), Sample(x.X5, by)), TS.Pack32(Sample(x.X6, by), Sample(x.X7, by)), output, stride);
            }
        }

        /// <summary>Dequantizes a row and the fourth after it, and pairs them.</summary>
        [MethodImpl(Jit.Inline)]
        private static void Read(short* input, ushort* factors, int row, ref TV faults, out TV low, out TV high)
        {
            TV first = Dequantize(input + (8 * row), factors + (8 * row), ref faults);
            TV second = Dequantize(input + (8 * row) + 32, factors + (8 * row) + 32, ref faults);
            (low, high) = (TS.ZipLow16(first, second), TS.ZipHigh16(first, second));
        }

        [MethodImpl(Jit.Inline)]
        private static TV Dequantize(short* input, ushort* factors, ref TV faults)
        {
            TV values = TS.LoadLanes(input, BlockLanes<TV, TS>.BlockBytes);
            faults = TS.Or(faults, TS.Subtract16(TS.LoadLane(factors + 64), TS.Abs16(values)));
            return TS.Multiply16(values, TS.LoadLane(factors));
        }

        [MethodImpl(Jit.Inline)]
        private static TV Narrow(TV first, TV second, ref TV faults)
        {
            TV packed = TS.Pack32(first, second);
            faults = TS.Or(faults, TS.Add16(TS.Abs16(packed), TS.Splat16(1)));
            return packed;
        }

        [MethodImpl(Jit.Inline)]
        private static TV Sample(TV sum, TV scale) =>
            TS.Subtract32(TS.Fuse<float>(TS.Subtract<float>(sum, TS.Splat(Magic)), scale, TS.Splat(Magic + 128)), TS.Splat32(MagicBits));

        [MethodImpl(Jit.Inline)]
        private static void Pass(TV f04, TV f26, TV f15, TV f37, int bias, out Line<TV> x)
        {
            TV c0 = TS.Add32(TS.MultiplyAdd(f04, TS.SplatPair(D, D)), TS.Splat32(bias));
            TV c1 = TS.Add32(TS.MultiplyAdd(f04, TS.SplatPair(D, -D)), TS.Splat32(bias));
            TV d0 = TS.MultiplyAdd(f26, TS.SplatPair(F, B)), d1 = TS.MultiplyAdd(f26, TS.SplatPair(B, -F));
            Mirror(TS.Add32(c0, d0), TS.MultiplyAdd(f15, TS.SplatPair(G, C)), TS.MultiplyAdd(f37, TS.SplatPair(E, A)), out x.X0, out x.X7);
            Mirror(
                TS.Add32(c1, d1), TS.MultiplyAdd(f15, TS.SplatPair(E, -G)), TS.MultiplyAdd(f37, TS.SplatPair(-A, -C)), out x.X1, out x.X6);
            Mirror(TS.Subtract32(c1, d1), TS.MultiplyAdd(f15, TS.SplatPair(C, A)), TS.MultiplyAdd(f37, TS.SplatPair(-G, E)),
                out x.X2, out x.X5);
            Mirror(TS.Subtract32(c0, d0), TS.MultiplyAdd(f15, TS.SplatPair(A, E)), TS.MultiplyAdd(f37, TS.SplatPair(-C, -G)),
                out x.X3, out x.X4);
        }

        [MethodImpl(Jit.Inline)]
        private static void Mirror(TV even, TV odd15, TV odd37, out TV near, out TV far)
        {
            TV odd = TS.Add32(odd15, odd37);
            (near, far) = (TS.Add32(even, odd), TS.Subtract32(even, odd));
        }
    }
}
