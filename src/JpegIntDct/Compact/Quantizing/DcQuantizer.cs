using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Quantizing;

/// <summary>What choosing a group's DC levels needs.</summary>
/// <param name="Target">The value to come close to.</param>
/// <param name="Weight">The weight of its squared error.</param>
/// <param name="AcBands">In how many bands the block has AC values. Without any it is flat, and the decoder rounds its mean.</param>
internal record struct DcGroup(Floats Target, Floats Weight, Floats AcBands);

/// <summary>Fits a component's DC step, and chooses its levels. A file holds each as the difference from the block to its left.</summary>
/// <param name="isLuma">Whether decoders clip the extremes, so that any level past white or black is as good as the exact one.</param>
internal sealed class DcQuantizer(bool isLuma)
{
    /// <summary>A block's DC is eight times its mean.</summary>
    private const float White = (8 * 127) - 1, Black = (8 * -128) + 1;

    /// <summary>How far past those a target may lie.</summary>
    private const float Overshoot = 8 * 64;

    private const int Sizes = 12;

    /// <summary>By the size of a difference, the bits of its code and its value.</summary>
    private readonly float[] _bits = new float[Floats.Count];

    /// <summary>The DC that a decoder shows for a value: it rounds the mean of a flat block.</summary>
    [MethodImpl(Jit.Inline)]
    public static Floats Shown(Floats value, Floats acBands) =>
        Floats.IfLess(0, acBands, value, 8 * Floats.Round((value + 0.5f) * (1f / 8)));

    /// <summary>
    /// Finds the cheapest step near <paramref name="step"/> for sample groups.
    /// Returns the groups' weighted error and bits with it.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public (float Error, float Bits) Fit(ReadOnlySpan<DcGroup> groups, int trials, ref float step)
    {
        (float Error, float Bits) least = (float.MaxValue, 0);
        float first = step, tried = 0;
        Span<float> bits = stackalloc float[Floats.Count];

        // In a search, 8 is always tried: it gives each mean that a flat block can have, and no level in vain.
        for (int trial = 0; trial < trials || (trials > 1 && tried < 8); trial++)
        {
            float wanted = trial < trials ? MathF.Round(first * Powers.Exp2(((trial + 0.5f) / trials) - 0.5f)) : 8;
            wanted = trials > 1 && tried is > 0 and < 8 ? Math.Min(wanted, 8) : wanted;
            tried = Math.Min(Math.Max(wanted, tried + 1), 255);
            (float error, float count) = Try(groups, tried, bits);
            if (error + count < least.Error + least.Bits)
            {
                (least, step) = ((error, count), tried);
                bits.CopyTo(_bits);
            }
        }

        return least;
    }

    /// <summary>Chooses a row's levels: the cheapest path through the level below each target and the one above.</summary>
    /// <param name="groups">The row.</param>
    /// <param name="row">Gets the levels.</param>
    /// <param name="count">How many blocks there are.</param>
    /// <param name="step">The quantizer's step.</param>
    [MethodImpl(Jit.Kernel)]
    [SkipLocalsInit]
    public void Choose(ReadOnlySpan<DcGroup> groups, Span<Floats> row, int count, float step)
    {
        Span<float> levels = MemoryMarshal.Cast<Floats, float>(row);
        Span<int> sources = stackalloc int[count];
        Span<Floats> room = stackalloc Floats[6];
        Span<float> lanes = MemoryMarshal.Cast<Floats, float>(room);
        Floats bits = Floats.Load(_bits);
        room[1] = Floats.Round((Floats)groups[0].Target[0] / step);

        // How much more the path that ends above costs than the one that ends below.
        float excess = 0;
        for (int group = 0; group < row.Length; group++)
        {
            Floats target = Floats.Min(Floats.Max(groups[group].Target, -1024 - Overshoot), 1016 + Overshoot);
            Floats below = Floats.Min(Floats.Max(Floats.Round((target / step) - 0.5f), -1024), 1022);
            Floats errorBelow = Error(below * step, target, groups[group].AcBands);
            Floats errorAbove = Error((below + 1) * step, target, groups[group].AcBands);
            room[0] = room[1];
            room[1] = row[group] = below;
            Floats difference = below - Floats.Load(lanes[(Floats.Count - 1)..]);
            room[2] = BitsOf(difference, bits);
            room[3] = BitsOf(difference + 1, bits);
            room[4] = BitsOf(difference - 1, bits);
            room[5] = groups[group].Weight * ((errorAbove * errorAbove) - (errorBelow * errorBelow));
            for (int lane = 0, x = group * Floats.Count; lane < Floats.Count && x < count; lane++, x++)
            {
                (float staysBelow, float rises, float falls, float staysAbove) =
                    (lanes[32 + lane], lanes[48 + lane], excess + lanes[64 + lane], excess + lanes[32 + lane]);
                excess = float.MinNative(staysAbove, rises) - float.MinNative(staysBelow, falls) + lanes[80 + lane];

                // A bit for each of the two levels, set if its path comes from the level above.
                sources[x] = (falls < staysBelow ? 1 : 0) + (2 * (staysAbove <= rises ? 1 : 0));
            }
        }

        for (int x = count - 1, above = excess < 0 ? 1 : 0; x >= 0; x--)
        {
            levels[x] += above;
            above = (sources[x] >> above) & 1;
        }
    }

    [MethodImpl(Jit.Inline)]
    private static Floats BitsOf(Floats difference, Floats bySize) =>
        Floats.Lookup(bySize, Floats.ToIndex(Floats.Exponent((2 * Floats.Abs(difference)) + 1)));

    [MethodImpl(Jit.Inline)]
    private Floats Error(Floats value, Floats target, Floats acBands)
    {
        Floats error = Shown(value, acBands) - target;
        return isLuma
            ? Floats.IfLess(target, White, Floats.IfLess(Black, target, error, Floats.Max(error, 0)), Floats.Min(error, 0))
            : error;
    }

    [MethodImpl(Jit.Kernel)]
    private (float Error, float Bits) Try(ReadOnlySpan<DcGroup> groups, float step, Span<float> bits)
    {
        Span<Floats> pair = stackalloc Floats[2];
        Span<float> levels = MemoryMarshal.Cast<Floats, float>(pair);
        Span<int> counts = stackalloc int[Sizes];
        Floats errors = 0;
        foreach (ref readonly DcGroup group in groups)
        {
            pair[1] = Floats.Round(group.Target / step);
            Floats error = Error(pair[1] * step, group.Target, group.AcBands);
            if (isLuma)
            {
                // White and black can always be had exactly, by the level beyond.
                error = Floats.IfLess(group.Target, White, Floats.IfLess(Black, group.Target, error, 0), 0);
            }

            errors += group.Weight * error * error;

            // The first lane has no neighbour here, and is left out.
            Floats differences = Floats.Abs(pair[1] - Floats.Load(levels[(Floats.Count - 1)..]));
            uint lanes = Floats.WhereLess(1e-9f, group.Weight) & ~1U;
            for (int size = 0; lanes != 0 && size < Sizes; size++)
            {
                uint fits = Floats.WhereLess(differences, 1 << size) & lanes;
                counts[size] += BitOperations.PopCount(fits);
                lanes &= ~fits;
            }
        }

        float total = 0;
        for (int size = 0; size < Sizes; size++)
        {
            total += bits[size] = counts[size];
        }

        Floats seen = Floats.Load(bits), costs = Floats.Max(Powers.Log2((total + 3) / (seen + 0.25f)), 1) + Floats.Indices;
        MemoryMarshal.Cast<float, Floats>(bits)[0] = costs;
        return (errors.Sum(), Floats.IfLess(Floats.Indices, Sizes, costs * seen, 0).Sum() * Floats.Count / (Floats.Count - 1));
    }
}
