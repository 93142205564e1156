using JpegIntDct.Transforms.Forms;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Lifting;

/// <summary>
/// <see cref="LiftingDct"/> for 8-bit samples in 16-bit integers. A group of blocks, eight for each lane, is held as 64 vectors:
/// one for each place in a block, with an element for each block. A row must fill a group.
/// </summary>
/// <remarks>
/// Every value on the way is a weighted sum of the inputs, but for a little rounding. LiftingDctTests adds up the weights' magnitudes
/// to show that 16 bits hold it, for any samples and for any coefficients up to <see cref="LiftingDct.LargestInKernel"/>.
/// </remarks>
[SkipLocalsInit]
internal static unsafe class LiftingKernel<TV, TS>
    where TV : struct
    where TS : struct, ISimd<TV>
{
    private const int BlockBytes = BlockLanes<TV, TS>.BlockBytes;

    /// <summary>The group, a place for discarded results, two vectors for each pair, and room to align them.</summary>
    private const int ScratchVectors = 64 + 1 + (2 * LadderProgram.Pairs) + 1;

    private static int Lanes => TS.Bytes / 16;

    private static int PairBytes => 2 * TS.Bytes;

    private static int GroupBlocks => 8 * Lanes;

    [MethodImpl(Jit.Kernel)]
    public static void Forward(ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, Reciprocals reciprocals)
    {
        BlockSamples.CheckRows(rows.Length, stride, coefficients.Length, 8);
        int blocks = coefficients.Length / 64;
        byte* scratch = stackalloc byte[ScratchVectors * TS.Bytes];
        byte* group = BlockLanes<TV, TS>.Align(scratch);
        fixed (byte* input = rows)
        fixed (short* output = coefficients)
        fixed (ushort* divisors = reciprocals.Values)
        {
            for (int next = 0; next < blocks; next += GroupBlocks)
            {
                int block = Math.Min(next, blocks - GroupBlocks);
                LoadSamples(input + (8 * block), stride, group);
                Fold(group, 8);
                Fold(group, 4);
                Fold(group, 2);

                // Each fold has doubled the level shift, and left it in the sum alone.
                TS.Store(TS.Subtract16(TS.Load(group), TS.Splat16(8 * 128)), group);
                RunLadders(LadderProgram.Forward, group, forward: true);
                Quantize(group, divisors, output + (64 * block));
            }
        }
    }

    /// <summary>Returns false, with the row unfinished, at a coefficient beyond its limit.</summary>
    [MethodImpl(Jit.Kernel)]
    public static bool Inverse(ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table, short[] limits)
    {
        BlockSamples.CheckRows(rows.Length, stride, coefficients.Length, 8);
        int blocks = coefficients.Length / 64;
        byte* scratch = stackalloc byte[ScratchVectors * TS.Bytes];
        byte* group = BlockLanes<TV, TS>.Align(scratch);
        fixed (short* input = coefficients, largest = limits)
        fixed (byte* output = rows)
        fixed (ushort* multipliers = table.Values)
        {
            for (int next = 0; next < blocks; next += GroupBlocks)
            {
                int block = Math.Min(next, blocks - GroupBlocks);
                if (!Dequantize(input + (64 * block), multipliers, largest, group))
                {
                    return false;
                }

                RunLadders(LadderProgram.Inverse, group, forward: false);
                TS.Store(TS.Add16(TS.Load(group), TS.Splat16(8 * 128)), group);
                Fold(group, 2);
                Fold(group, 4);
                Fold(group, 8);
                StoreSamples(group, output + (8 * block), stride);
            }
        }

        return true;
    }

    [MethodImpl(Jit.Kernel)]
    private static void LoadSamples(byte* input, nint stride, byte* group)
    {
        // One load takes the same row of neighbouring blocks, one for each lane, so the next load starts that many blocks on.
        for (int row = 0; row < 8; row++, input += stride, group += 8 * TS.Bytes)
        {
            BlockLanes<TV, TS>.LoadColumns(input, 8 * Lanes, out Line<TV> x);
            BlockLanes<TV, TS>.Store(ref x, group);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void StoreSamples(byte* group, byte* output, nint stride)
    {
        for (int row = 0; row < 8; row++, output += stride, group += 8 * TS.Bytes)
        {
            BlockLanes<TV, TS>.Load(group, out Line<TV> x);
            BlockLanes<TV, TS>.Transpose(ref x);
            BlockLanes<TV, TS>.StoreTwo(ToBytes(x.X0, x.X1), ToBytes(x.X2, x.X3), output);
            BlockLanes<TV, TS>.StoreTwo(ToBytes(x.X4, x.X5), ToBytes(x.X6, x.X7), output + (2 * TS.Bytes));
        }
    }

    [MethodImpl(Jit.Inline)]
    private static TV ToBytes(TV first, TV second) => TS.GroupHalves(TS.Pack16(first, second));

    [MethodImpl(Jit.Kernel)]
    private static void Quantize(byte* group, ushort* divisors, short* output)
    {
        for (int row = 0; row < 8; row++, group += 8 * TS.Bytes, divisors += 8, output += 8)
        {
            BlockLanes<TV, TS>.Load(group, out Line<TV> x);
            BlockLanes<TV, TS>.Transpose(ref x);
            Write(x.X0, 0, divisors, output);
            Write(x.X1, 1, divisors, output);
            Write(x.X2, 2, divisors, output);
            Write(x.X3, 3, divisors, output);
            Write(x.X4, 4, divisors, output);
            Write(x.X5, 5, divisors, output);
            Write(x.X6, 6, divisors, output);
            Write(x.X7, 7, divisors, output);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Write(TV values, int index, ushort* divisors, short* output) =>
        TS.StoreLanes(Reciprocals.Quantize<TV, TS>(TS.ShiftLeft16(values, 3), divisors), output + (64 * Lanes * index), BlockBytes);

    [MethodImpl(Jit.Kernel)]
    private static bool Dequantize(short* input, ushort* multipliers, short* limits, byte* group)
    {
        TV excess = default;
        for (int row = 0; row < 8; row++, group += 8 * TS.Bytes, multipliers += 8, limits += 8, input += 8)
        {
            Line<TV> x;
            TV q = TS.LoadLane(multipliers), limit = TS.LoadLane(limits), most = limit;
            (x.X0, x.X1) = (Read(input, 0, q, ref most), Read(input, 1, q, ref most));
            (x.X2, x.X3) = (Read(input, 2, q, ref most), Read(input, 3, q, ref most));
            (x.X4, x.X5) = (Read(input, 4, q, ref most), Read(input, 5, q, ref most));
            (x.X6, x.X7) = (Read(input, 6, q, ref most), Read(input, 7, q, ref most));
            excess = TS.Or(excess, TS.Xor(most, limit));
            BlockLanes<TV, TS>.Transpose(ref x);
            BlockLanes<TV, TS>.Store(ref x, group);
        }

        return !TS.AnyGreater<ushort>(excess, default);
    }

    [MethodImpl(Jit.Inline)]
    private static TV Read(short* input, int index, TV multipliers, ref TV most)
    {
        TV quantized = TS.LoadLanes(input + (64 * Lanes * index), BlockBytes);
        most = TS.Max<ushort>(most, TS.Abs16(quantized));
        return TS.Multiply16(quantized, multipliers);
    }

    /// <summary>As in the definition.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Fold(byte* group, nint size)
    {
        TV bias = TS.Splat16(size == 8 ? 0 : 1);
        for (byte* top = group, bottom = group + (8 * (size - 1) * TS.Bytes); top < bottom; top += 8 * TS.Bytes, bottom -= 8 * TS.Bytes)
        {
            for (nint left = 0, right = (size - 1) * TS.Bytes; left < right; left += TS.Bytes, right -= TS.Bytes)
            {
                TV b = TS.Load(top + right), c = TS.Load(bottom + left), d = TS.Load(bottom + right), bc = TS.Add16(b, c);
                TV sum = TS.Add16(TS.Add16(TS.Load(top + left), d), bc), half = TS.ShiftRight16(TS.Add16(sum, bias), 1);
                TV rest = TS.Subtract16(half, d);
                TS.Store(TS.Subtract16(sum, half), top + left);
                TS.Store(TS.Subtract16(rest, b), top + right);
                TS.Store(TS.Subtract16(rest, c), bottom + left);
                TS.Store(TS.Subtract16(half, bc), bottom + right);
            }
        }
    }

    /// <summary>Every input is read before any output is written, so the group changes in place.</summary>
    [MethodImpl(Jit.Inline)]
    private static void RunLadders(LadderProgram program, byte* group, bool forward)
    {
        byte* pairs = group + ((LadderProgram.Discard + 1) * TS.Bytes);
        LoadPairs(program.Sources, group, pairs);

        // The last fold gives frequencies 4, 32 and 36 as they are, in places 1, 8 and 9.
        Move(group, forward ? 1 : 4, forward ? 4 : 1);
        Move(group, forward ? 8 : 32, forward ? 32 : 8);
        Move(group, forward ? 9 : 36, forward ? 36 : 9);
        RunSteps(program, group, pairs);
    }

    [MethodImpl(Jit.Inline)]
    private static void Move(byte* group, int from, int to) => TS.Store(TS.Load(group + (from * TS.Bytes)), group + (to * TS.Bytes));

    [MethodImpl(Jit.Kernel)]
    private static void LoadPairs((int First, int Second)[] sources, byte* group, byte* pairs)
    {
        foreach ((nint first, nint second) in sources)
        {
            StorePair(TS.Load(group + (first * TS.Bytes)), TS.Load(group + (second * TS.Bytes)), pairs);
            pairs += PairBytes;
        }
    }

    /// <summary>Takes the steps three at a time: one of each of a fold's ladders, which read equally many pairs.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void RunSteps(LadderProgram program, byte* group, byte* pairs)
    {
        fixed (int* allWeights = program.Weights)
        fixed (LadderProgram.Step* steps = program.Steps)
        {
            int* weights = allWeights;
            for (LadderProgram.Step* step = steps, last = steps + program.Steps.Length; step < last; step += 3)
            {
                Sums a = new(step), b = new(step + 1), c = new(step + 2);
                byte* pair = pairs + (step->From * PairBytes);
                nint apart = (step[1].From - step->From) * PairBytes;
                int* end = weights + (6 * step->Count);
                do
                {
                    a.Add(pair, weights);
                    b.Add(pair + apart, weights + 2);
                    c.Add(pair + (2 * apart), weights + 4);
                    pair += PairBytes;
                    weights += 6;
                }
                while (weights != end);

                a.Store(step, group, pairs);
                b.Store(step + 1, group, pairs);
                c.Store(step + 2, group, pairs);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void StorePair(TV first, TV second, byte* pair) =>
        BlockLanes<TV, TS>.StoreTwo(TS.ZipLow16(first, second), TS.ZipHigh16(first, second), pair);

    /// <summary>A step's two sums. They have 32 bits, so each takes a vector for the lanes' low halves and one for the high.</summary>
    private struct Sums
    {
        private TV _firstLow, _firstHigh, _secondLow, _secondHigh;

        [MethodImpl(Jit.Inline)]
        public Sums(LadderProgram.Step* step)
        {
            _firstLow = _firstHigh = TS.Splat32(step->FirstBias);
            _secondLow = _secondHigh = TS.Splat32(step->SecondBias);
        }

        [MethodImpl(Jit.Inline)]
        public void Add(byte* pair, int* weights)
        {
            TV low = TS.Load(pair), high = TS.Load(pair + TS.Bytes), weight = TS.Splat32(weights[0]);
            _firstLow = TS.Add32(_firstLow, TS.MultiplyAdd(low, weight));
            _firstHigh = TS.Add32(_firstHigh, TS.MultiplyAdd(high, weight));
            weight = TS.Splat32(weights[1]);
            _secondLow = TS.Add32(_secondLow, TS.MultiplyAdd(low, weight));
            _secondHigh = TS.Add32(_secondHigh, TS.MultiplyAdd(high, weight));
        }

        [MethodImpl(Jit.Inline)]
        public void Store(LadderProgram.Step* step, byte* group, byte* pairs)
        {
            TV low = TS.ShiftRight32(_firstLow, Ladder.WeightBits), high = TS.ShiftRight32(_firstHigh, Ladder.WeightBits);
            if (step->Link != 0)
            {
                TV link = TS.Splat32(step->Link);
                _secondLow = TS.Add32(_secondLow, TS.MultiplyAdd(low, link));
                _secondHigh = TS.Add32(_secondHigh, TS.MultiplyAdd(high, link));
            }

            TV first = TS.Pack32(low, high);
            TV second = TS.Pack32(TS.ShiftRight32(_secondLow, Ladder.WeightBits), TS.ShiftRight32(_secondHigh, Ladder.WeightBits));
            StorePair(first, second, pairs + (step->Target * PairBytes));
            TS.Store(first, group + (step->FirstPlace * TS.Bytes));
            TS.Store(second, group + (step->SecondPlace * TS.Bytes));
        }
    }
}
