using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Resizing;

/// <summary>A <see cref="LanczosFilter"/> in integers, laid out for kernels that take two samples at a time.</summary>
internal sealed class FixedFilter : IDisposable
{
    /// <summary>Each output's weights sum to exactly 2 to this power, so a flat picture stays as it is.</summary>
    public const int Bits = 14;

    /// <summary>Outputs with zero weights complete the last group of this many.</summary>
    public const int Group = 16;

    private PooledBuffer<short> _weights;

    /// <summary>Rounds a filter's weights.</summary>
    /// <param name="filter">The exact weights.</param>
    /// <param name="origin">The sample that gets the number 0.</param>
    /// <param name="startsEven">Whether each output's weights must start at an even sample.</param>
    public FixedFilter(LanczosFilter filter, int origin, bool startsEven)
    {
        (Count, Taps) = (filter.First.Length, (filter.Taps + (startsEven ? 2 : 1)) & ~1);
        First = new int[(Count + Group - 1) / Group * Group];
        _weights.Resize(First.Length * Taps);
        _weights.Span.Clear();
        Round(filter, origin, startsEven ? 1 : 0);
        Array.Fill(First, First[Count - 1], Count, First.Length - Count);
    }

    public int Count { get; }

    /// <summary>Weights for each output, an even number. Those that it does not need are zero.</summary>
    public int Taps { get; }

    /// <summary>For each output, the sample of its first weight. These never decrease.</summary>
    public int[] First { get; }

    /// <summary>How many samples have a weight, zero or not.</summary>
    public int Reach => First[^1] + Taps;

    public ReadOnlySpan<short> Weights => _weights.Span;

    public void Dispose() => _weights.Release();

    /// <summary>Rounding the running sum, and not each weight, keeps the errors from adding up.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Round(LanczosFilter filter, int origin, int oddMask)
    {
        float[] room = new float[filter.Taps];
        for (int i = 0; i < Count; i++)
        {
            int first = filter.First[i] - origin, given = 0;
            First[i] = first & ~oddMask;
            Span<float> exact = filter.Weigh(i, room);
            Span<short> rounded = _weights.Span.Slice((i * Taps) + (first & oddMask), exact.Length);
            double sum = 0;
            for (int tap = 0; tap < exact.Length - 1; tap++)
            {
                sum += exact[tap];
                int due = (int)Math.Floor((sum * (1 << Bits)) + 0.5);
                (rounded[tap], given) = ((short)(due - given), due);
            }

            rounded[^1] = (short)((1 << Bits) - given);
        }
    }
}
