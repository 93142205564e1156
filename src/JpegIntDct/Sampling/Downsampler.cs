using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Sampling;

/// <summary>Makes one row of a component from its full-size rows, as libjpeg-turbo does.</summary>
/// <param name="Across">Input samples for each one of the output, in a row.</param>
/// <param name="Down">Input rows for each one of the output.</param>
/// <param name="Smoothing">The weight of each neighbouring sample, in 1024ths. It applies to ratios of 1×1 and 2×2 alone.</param>
/// <param name="IsWide">Whether samples are 16-bit words.</param>
internal readonly unsafe partial record struct Downsampler(int Across, int Down, int Smoothing, bool IsWide)
{
    /// <summary>The input is a ring of this many rows: the most that one group has, and one more at each end for smoothing.</summary>
    public const int RingRows = 8;

    public bool IsSmoothing => Smoothing > 0 && Across == Down && Across <= 2;

    public bool IsCopy => Across == 1 && Down == 1 && !IsSmoothing;

    /// <summary>Where image row <paramref name="y"/> is in the ring.</summary>
    public static int InRing(int y) => y & (RingRows - 1);

    /// <summary>How many samples an input row must have room for.</summary>
    public int InputRoom(int width) => Across * (width + Simd.Margin);

    /// <summary>Makes <paramref name="width"/> samples from rows <paramref name="y"/> on, which are extended at both ends.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Row(SampleRows ring, int y, Span<byte> output, int width)
    {
        if (IsWide || !TryKernel(ring, y, output, width))
        {
            Define(ring, y, output, width);
        }
    }

    [MethodImpl(Jit.Kernel)]
    internal void Define(SampleRows ring, int y, Span<byte> output, int width)
    {
        int count = Across * Down;
        for (int x = 0; x < width; x++)
        {
            int left = x * Across, sum = Sum(ring, left, y, Across, Down);

            // Halving alternates its rounding, so that it has no bias.
            int bias = Across == 2 && Down <= 2 ? Down - 1 + (x & 1) : count / 2;
            SampleRows.Set(output, x, IsWide, IsSmoothing ? Smooth(ring, left, y, sum) : (sum + bias) / count);
        }
    }

    /// <summary>The mean after each sample has given a share to each of its eight neighbours.</summary>
    private int Smooth(SampleRows ring, int x, int y, long sum)
    {
        long around = Sum(ring, x - 1, y - 1, Across + 2, Down + 2) - sum;
        if (Across == 1)
        {
            return (int)(((sum * (65536 - (512 * Smoothing))) + (around * 64 * Smoothing) + 32768) >> 16);
        }

        // Those beside an edge touch two of the four samples, and those at the corners one.
        around += Sum(ring, x - 1, y, 4, 2) + Sum(ring, x, y - 1, 2, 4) - (2 * sum);
        return (int)(((sum * (16384 - (80 * Smoothing))) + (around * 16 * Smoothing) + 32768) >> 16);
    }

    [MethodImpl(Jit.Inline)]
    private int Sum(SampleRows ring, int x, int y, int width, int height)
    {
        int sum = 0, first = x + (Simd.Margin / (IsWide ? 2 : 1));
        for (int row = y; row < y + height; row++)
        {
            ReadOnlySpan<byte> samples = ring.WithMargin(InRing(row));
            for (int i = first; i < first + width; i++)
            {
                sum += SampleRows.Get(samples, i, IsWide);
            }
        }

        return sum;
    }
}
