using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Quantizing;

/// <summary>
/// Chooses the AC levels of a group for the least sum of weighted squared error and bits. A symbol's cost depends on the run of zeros
/// before it, so this is a shortest path through the coefficients that could be nonzero.
/// </summary>
/// <remarks>
/// Longer runs cost more, so a path is only worth keeping if it is cheaper than all that end later. Of those, two are kept:
/// the cheapest and the latest. That makes the search linear, and seldom misses the best path.
/// </remarks>
internal static class Trellis
{
    /// <summary>The largest AC level of an 8-bit file (T.81 F.1.2.2.1).</summary>
    public const float MostLevel = 1023;

    /// <summary>A value costs its sign and a code, so one that lessens the error by fewer bits than this is not considered.</summary>
    private const float LeastGain = 2;

    private const float Never = 1e30f;

    /// <summary>A bit for each coefficient that may round to a level other than zero in some block.</summary>
    [MethodImpl(Jit.Kernel)]
    public static ulong Candidates(ReadOnlySpan<Floats> targets, ReadOnlySpan<float> steps)
    {
        ulong candidates = 0;
        for (int k = targets.Length - 1; k >= 0; k--)
        {
            candidates = (2 * candidates) + ((Floats.WhereLess(0.49f * steps[k], Floats.Abs(targets[k])) + 0xFFFF) >> 16);
        }

        return candidates;
    }

    /// <summary>
    /// Sets the levels of one band: each the nearest, the next toward zero, or zero. <paramref name="room"/> has 64 vectors.
    /// Only the <paramref name="candidates"/> need weights.
    /// </summary>
    /// <returns>1 for each block that has a value in the band, and 0 for the others.</returns>
    [MethodImpl(Jit.Kernel)]
    public static Floats Choose(
        ReadOnlySpan<Floats> targets, ReadOnlySpan<Floats> weights, ReadOnlySpan<float> steps, BandCosts band, Span<Floats> room,
        Span<Floats> levels, ulong candidates = ulong.MaxValue)
    {
        // A path is known by its cost and the position of its last value. The empty one ends before the band.
        Floats cheapest = 0, cheapestEnd = band.Start - 1, latest = Never, latestEnd = cheapestEnd;
        Floats best = band.EmptyBlock, last = cheapestEnd;
        ulong considered = 0;
        levels[band.Start..(band.End + 1)].Clear();
        for (candidates &= BitMasks.Band(band.Start, band.End); candidates != 0; candidates &= candidates - 1)
        {
            int k = BitOperations.TrailingZeroCount(candidates);
            Floats size = Floats.Abs(targets[k]), weight = weights[k], step = steps[k];
            Floats level = Floats.Min(Floats.Round(size * (1 / steps[k])), MostLevel);
            Floats change = Change(level * step, size, weight);
            if (Floats.WhereLess(change, -LeastGain) == 0)
            {
                continue;
            }

            // The level below is only cheaper if it has fewer bits, and is taken to be so after the same run.
            Floats position = k, lower = Floats.Max(level - 1, 1), exponent = Floats.Exponent(Floats.Max(level, 1));
            RunBits afterCheapest = band.After(position - 1 - cheapestEnd), afterLatest = band.After(position - 1 - latestEnd);
            Floats viaCheapest = cheapest + afterCheapest.For(exponent), viaLatest = latest + afterLatest.For(exponent);
            Floats cost = Floats.Min(viaCheapest, viaLatest) + (change + band.OfSize(exponent));
            exponent = Floats.Exponent(lower);
            Floats lowerCost =
                Floats.IfLess(viaLatest, viaCheapest, latest + afterLatest.For(exponent), cheapest + afterCheapest.For(exponent))
                + (Change(lower * step, size, weight) + band.OfSize(exponent));
            levels[k] = Floats.WithSign(Floats.IfLess(lowerCost, cost, lower, level), targets[k]);
            room[k] = Floats.IfLess(viaLatest, viaCheapest, latestEnd, cheapestEnd);
            considered |= 1UL << k;

            cost = Floats.IfLess(change, -LeastGain, Floats.Min(lowerCost, cost), Never);
            latestEnd = Floats.IfLess(change, -LeastGain, position, latestEnd);
            latest = Floats.IfLess(change, -LeastGain, cost, latest);
            cheapestEnd = Floats.IfLess(cost, cheapest, position, cheapestEnd);
            cheapest = Floats.Min(cost, cheapest);
            cost += k < band.End ? band.EndOfBlock : 0;
            last = Floats.IfLess(cost, best, position, last);
            best = Floats.Min(cost, best);
        }

        Floats isUsed = Floats.IfLess(last, band.Start, 0, 1);
        while (considered != 0)
        {
            int k = BitOperations.Log2(considered);
            levels[k] = Floats.IfLess(last, k, 0, levels[k]);
            last = Floats.IfLess(last, k, last, room[k]);
            considered ^= 1UL << k;
        }

        return isUsed;
    }

    /// <summary>How the weighted squared error changes when a coefficient gets a value in place of zero.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats Change(Floats value, Floats target, Floats weight) => weight * value * (value - target - target);
}
