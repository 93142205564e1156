using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Sampling;

/// <summary>Brings one row of a subsampled component to full size, as libjpeg-turbo does.</summary>
/// <param name="Across">Output samples for each one of the input, in a row.</param>
/// <param name="Down">Output rows for each one of the input.</param>
/// <param name="IsSmooth">Whether to interpolate, which needs ratios of 1 or 2. If not, samples are repeated.</param>
/// <param name="IsWide">Whether samples are 16-bit words.</param>
internal readonly unsafe partial record struct Upsampler(int Across, int Down, bool IsSmooth, bool IsWide)
{
    /// <summary>Whether an output row is just an input row.</summary>
    public bool IsCopy => Across == 1 && !ReadsFarRow;

    public bool ReadsFarRow => IsSmooth && Down == 2;

    /// <summary>Whether rows must first be extended by a sample at each end.</summary>
    public bool ReadsSideways => IsSmooth && Across == 2;

    /// <summary>Makes one output row. All three rows come with both margins.</summary>
    /// <param name="near">The input row that covers it.</param>
    /// <param name="far">The next nearest; the same one unless <see cref="ReadsFarRow"/>.</param>
    /// <param name="isLower">Whether it is the lower of the two output rows that <paramref name="near"/> covers.</param>
    /// <param name="output">Gets the samples.</param>
    /// <param name="width">Input samples.</param>
    [MethodImpl(Jit.Inline)]
    public void Row(ReadOnlySpan<byte> near, ReadOnlySpan<byte> far, bool isLower, Span<byte> output, int width)
    {
        if (!IsWide && (IsSmooth || Across == 2))
        {
            // A vector may start at the last sample and reach one further; the output's is then twice as long.
            const int M = Simd.Margin;
            fixed (byte* a = near[..(width + (2 * M))], b = far[..(width + (2 * M))], to = output[..((Across * (width + M)) + M)])
            {
                if (TryKernel(a + M, b + M, isLower, to + M, width))
                {
                    return;
                }
            }
        }

        Define(near, far, isLower, output, width);
    }

    /// <summary>How many samples an output row must have room for.</summary>
    public int OutputRoom(int width) => Across * (width + Simd.Margin);

    /// <summary>Weights are 3 to 1 in each direction. The rounding alternates, so that it has no bias.</summary>
    [MethodImpl(Jit.Kernel)]
    internal void Define(ReadOnlySpan<byte> near, ReadOnlySpan<byte> far, bool isLower, Span<byte> output, int width)
    {
        int first = Simd.Margin / (IsWide ? 2 : 1), to = first;
        for (int x = first; x < first + width; x++)
        {
            int sample = SampleRows.Get(near, x, IsWide), column = (3 * sample) + SampleRows.Get(far, x, IsWide);
            for (int i = 0; i < Across; i++)
            {
                int beside = x + (2 * i) - 1;
                int value = !IsSmooth ? sample
                    : Across == 1 ? (column + (isLower ? 2 : 1)) >> 2
                    : ((3 * (column + SampleRows.Get(near, beside, IsWide))) + SampleRows.Get(far, beside, IsWide) + Bias(i)) >> 4;
                SampleRows.Set(output, to++, IsWide, value);
            }
        }
    }

    private int Bias(int side) => Down == 2 ? 8 - side : 4 + (4 * side);
}
