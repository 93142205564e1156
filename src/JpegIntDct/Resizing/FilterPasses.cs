using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Resizing;

/// <summary>
/// The two passes that resize a plane of 8-bit samples: down the columns first, and then along the rows.
/// The scalar methods are the definition.
/// </summary>
internal static unsafe partial class FilterPasses
{
    /// <summary>The second pass takes this many rows at once.</summary>
    public const int BandRows = 16;

    /// <summary>Between the passes a sample has 16 bits, and this many lie after the point.</summary>
    private const int SpareBits = 6;

    public const int DownShift = FixedFilter.Bits - SpareBits;
    public const int AcrossShift = FixedFilter.Bits + SpareBits;

    /// <summary>The bytes of scratch memory that <see cref="Across"/> needs.</summary>
    public static int ScratchFor(FixedFilter filter) => ((filter.Reach / 2) + 4) * Simd.Margin;

    /// <summary>Makes one row, as a weighted sum of rows.</summary>
    /// <param name="rows">Holds the rows, each with room to the end of its last vector.</param>
    /// <param name="offsets">Where each row starts.</param>
    /// <param name="weights">One for each row; an even number.</param>
    /// <param name="sums">Gets the row, with room likewise.</param>
    /// <param name="width">Samples in a row.</param>
    [MethodImpl(Jit.Kernel)]
    public static void Down(ReadOnlySpan<byte> rows, ReadOnlySpan<int> offsets, ReadOnlySpan<short> weights, Span<short> sums, int width)
    {
        int room = (width + Simd.Margin - 1) & -Simd.Margin;
        ArgumentOutOfRangeException.ThrowIfNotEqual(offsets.Length, weights.Length & ~1);
        foreach (int offset in offsets)
        {
            _ = rows.Slice(offset, room);
        }

        fixed (byte* input = rows)
        fixed (int* starts = offsets)
        fixed (short* pairs = weights, output = sums[..room])
        {
            if (!TryDownKernel(input, starts, (int*)pairs, offsets.Length / 2, output, width))
            {
                DefineDown(rows, offsets, weights, sums, width);
            }
        }
    }

    /// <summary>Filters <see cref="BandRows"/> rows of sums, each <see cref="FixedFilter.Reach"/> long, into rows of bytes.</summary>
    public static void Across(SampleRows sums, FixedFilter filter, SampleRows output, Span<byte> scratch)
    {
        _ = sums.Row(BandRows - 1)[..((2 * filter.Reach) + 16)];
        _ = output.Row(BandRows - 1)[..filter.First.Length];
        fixed (byte* input = sums.From(0), target = output.From(0), columns = scratch[..ScratchFor(filter)])
        fixed (int* first = filter.First)
        fixed (short* pairs = filter.Weights)
        {
            if (!TryAcrossKernel(input, sums.Stride, first, (int*)pairs, filter, target, output.Stride, columns))
            {
                DefineAcross(sums, filter, output);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    internal static void DefineDown(
        ReadOnlySpan<byte> rows, ReadOnlySpan<int> offsets, ReadOnlySpan<short> weights, Span<short> sums, int width)
    {
        for (int x = 0; x < width; x++)
        {
            int sum = 1 << (DownShift - 1);
            for (int tap = 0; tap < offsets.Length; tap++)
            {
                sum += weights[tap] * rows[offsets[tap] + x];
            }

            sums[x] = (short)Math.Clamp(sum >> DownShift, short.MinValue, short.MaxValue);
        }
    }

    [MethodImpl(Jit.Kernel)]
    internal static void DefineAcross(SampleRows sums, FixedFilter filter, SampleRows output)
    {
        for (int y = 0; y < BandRows; y++)
        {
            ReadOnlySpan<short> row = MemoryMarshal.Cast<byte, short>(sums.Row(y));
            Span<byte> target = output.Row(y);
            for (int x = 0; x < filter.Count; x++)
            {
                ReadOnlySpan<short> weights = filter.Weights.Slice(x * filter.Taps, filter.Taps), samples = row[filter.First[x]..];
                int sum = 1 << (AcrossShift - 1);
                for (int tap = 0; tap < weights.Length; tap++)
                {
                    sum += weights[tap] * samples[tap];
                }

                target[x] = (byte)Math.Clamp(sum >> AcrossShift, 0, 255);
            }
        }
    }
}
