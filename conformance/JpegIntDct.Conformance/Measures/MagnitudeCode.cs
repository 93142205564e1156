using System.Numerics;

namespace JpegIntDct.Conformance;

/// <summary>
/// The size of blocks in a code like JPEG's (T.81 F.1.2): each coefficient costs the entropy of its size category at its
/// position, plus its extra bits. Frequency 0 is coded as the difference from the block before.
/// </summary>
internal sealed class MagnitudeCode
{
    private readonly long[][] _counts = [.. Enumerable.Range(0, 64).Select(_ => new long[65])];
    private long _previous;

    public double Bits => _counts.Sum(counts =>
    {
        double total = counts.Sum();
        return counts.Select((count, bits) => count == 0 ? 0 : count * (bits + Math.Log2(total / count))).Sum();
    });

    public void Add(ReadOnlySpan<long> block)
    {
        for (int i = 0; i < 64; i++)
        {
            _counts[i][64 - BitOperations.LeadingZeroCount((ulong)Math.Abs(i == 0 ? block[0] - _previous : block[i]))]++;
        }

        _previous = block[0];
    }
}
