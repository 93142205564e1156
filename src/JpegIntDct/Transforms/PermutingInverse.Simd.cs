using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms;

/// <summary>
/// <see cref="AccurateInverse{TV, TS}"/> where any word or byte of two vectors can go anywhere (AVX-512 VBMI).
/// Two blocks then stay in registers through both passes, and each transpose takes two steps.
/// </summary>
internal static unsafe class PermutingInverse
{
    private static readonly PinnedArray<byte> Table = MakeTable();

    public static bool IsSupported => Simd512.HasBytePermutes;

    /// <inheritdoc cref="AccurateInverse{TV, TS}.Run"/>
    public static int Run(ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table)
    {
        int blocks = coefficients.Length / 64;
        if (blocks < 2)
        {
            return 0;
        }

        BlockSamples.CheckRows(rows.Length, stride, coefficients.Length, 8);
        fixed (short* input = coefficients)
        fixed (byte* output = rows)
        fixed (ushort* multipliers = table.Values)
        {
            Pairs(input, blocks / 2, output, stride, (short*)multipliers, Table.Pointer);

            // An odd block is done together with the one before it.
            Pairs(input + (64 * (blocks - 2)), blocks % 2, output + (8 * (blocks - 2)), stride, (short*)multipliers, Table.Pointer);
        }

        return blocks;
    }

    [MethodImpl(Jit.Kernel)]
    private static void Pairs(short* input, nint count, byte* output, nint stride, short* multipliers, byte* indices)
    {
        V512 top = Vector512.Load(multipliers), bottom = Vector512.Load(multipliers + 32);
        V512 half = Simd512.Splat32(1 << 10), halfAndLevel = Simd512.Splat32((1 << 17) + (128 << 18));
        for (byte* end = output + (16 * count); output < end; input += 128, output += 16)
        {
            V512 a = Vector512.Load(input) * top, b = Vector512.Load(input + 32) * bottom;
            V512 c = Vector512.Load(input + 64) * top, d = Vector512.Load(input + 96) * bottom;
            Pass(a, b, c, d, indices, half, 11, out a, out b, out c, out d);
            Pass(a, b, c, d, indices + 128, halfAndLevel, 18, out a, out b, out c, out d);
            Vector512<byte> left = Simd512.Pack16(a, b).AsByte(), right = Simd512.Pack16(c, d).AsByte();
            Simd512.StoreLanes(Avx512Vbmi.PermuteVar64x8x2(left, Vector512.Load(indices + 256), right).AsInt16(), output, stride);
            Simd512.StoreLanes(
                Avx512Vbmi.PermuteVar64x8x2(left, Vector512.Load(indices + 320), right).AsInt16(), output + (4 * stride), stride);
        }
    }

    /// <summary>
    /// Gathers the pairs of frequencies of eight lines from a and b, and of eight more from c and d, and transforms the lines.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static void Pass(
        V512 a, V512 b, V512 c, V512 d, byte* indices, V512 bias, int shift, out V512 x01, out V512 x23, out V512 x45, out V512 x67)
    {
        Vector512<int> firstEven = Gather(a, b, indices), firstOdd = Gather(a, b, indices + 64);
        Vector512<int> secondEven = Gather(c, d, indices), secondOdd = Gather(c, d, indices + 64);
        AccurateInverse<V512, Simd512>.Pass(
            Avx512F.Shuffle4x128(firstEven, secondEven, 0x44).AsInt16(), Avx512F.Shuffle4x128(firstEven, secondEven, 0xEE).AsInt16(),
            Avx512F.Shuffle4x128(firstOdd, secondOdd, 0x44).AsInt16(), Avx512F.Shuffle4x128(firstOdd, secondOdd, 0xEE).AsInt16(),
            bias, shift, out x01, out x23, out x45, out x67);
    }

    [MethodImpl(Jit.Inline)]
    private static Vector512<int> Gather(V512 a, V512 b, byte* indices) =>
        Avx512BW.PermuteVar32x16x2(a, Vector512.Load((short*)indices), b).AsInt32();

    /// <summary>Two vectors of indices for each step: before the columns' pass, before the rows' pass, and before storing.</summary>
    private static PinnedArray<byte> MakeTable()
    {
        var table = new PinnedArray<byte>(6 * 64);
        Span<short> words = MemoryMarshal.Cast<byte, short>(table.Span);
        for (int i = 0; i < 64; i++)
        {
            // The even frequencies' vector holds the pair (0, 4) of eight lines and then (2, 6); the odd one's, (1, 5) and (3, 7).
            int frequency = (i / 32) + (2 * (i / 16 % 2)) + (4 * (i % 2)), line = i / 2 % 8;

            // For the columns' pass, the lines are one block's columns.
            words[i] = (short)((8 * frequency) + line);

            // For the rows' pass, they are four rows of each block. A vector has two rows, in lanes of four columns.
            int block = line / 4, row = line % 4;
            words[64 + i] = (short)((32 * (row / 2)) + (16 * block) + (8 * (frequency / 4)) + (4 * (row % 2)) + (frequency % 4));
        }

        for (int i = 0; i < 128; i++)
        {
            // A vector has four columns of samples, in lanes of four rows of one block.
            int row = i / 16, block = i / 8 % 2, column = i % 8;
            table.Span[256 + i] = (byte)((64 * (column / 4)) + (32 * (row / 4)) + (16 * block) + (4 * (column % 4)) + (row % 4));
        }

        return table;
    }
}
