using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Quantizing;

/// <summary>
/// The part of a value's bits that depends on the run of zeros before it. It is exact for sizes up to 3, and straight beyond.
/// </summary>
/// <param name="One">The code for a size of 1.</param>
/// <param name="Second">What a size of 2 adds.</param>
/// <param name="Further">What each further size adds, over what it does after no run.</param>
internal readonly record struct RunBits(Floats One, Floats Second, Floats Further)
{
    /// <summary>For a level with this base-2 exponent, which is its size less 1.</summary>
    [MethodImpl(Jit.Inline)]
    public Floats For(Floats exponent) => One + ((Floats.Min(exponent, 1) * Second) + (Floats.Max(exponent - 1, 0) * Further));
}

/// <summary>The bits that each Huffman symbol costs in one scan's band of AC coefficients, learned from counts of them.</summary>
internal sealed class BandCosts
{
    /// <summary>By run and size − 1: a vector for each run.</summary>
    private readonly float[] _counts = new float[16 * Floats.Count];
    private readonly bool _hasEndRuns;
    private float _zeroRuns;
    private float _ends;
    private float _blocks;
    private float _emptyBlocks;

    /// <summary>Tables for <see cref="Floats.Lookup"/>, by run and by exponent.</summary>
    private RunBits _byRun;
    private Floats _bySize;
    private float _zeroRun;

    /// <param name="start">The first coefficient, in zigzag order.</param>
    /// <param name="end">The last one.</param>
    /// <param name="hasEndRuns">Whether one symbol can end many blocks, as in a progressive scan.</param>
    public BandCosts(int start, int end, bool hasEndRuns)
    {
        (Start, End, _hasEndRuns) = (start, end, hasEndRuns);
        Learn();
    }

    public int Start { get; }

    public int End { get; }

    /// <summary>The bits that end a block whose last value comes before <see cref="End"/>.</summary>
    public float EndOfBlock { get; private set; }

    /// <summary>The bits of a block with no value in the band.</summary>
    public float EmptyBlock { get; private set; }

    /// <summary>The bits of a value after a run of up to 62 zeros, less its <see cref="OfSize"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public RunBits After(Floats run)
    {
        Floats sixteens = Floats.Round((run - 7.5f) * (1f / 16)), index = Floats.ToIndex(run);
        return new(Floats.Lookup(_byRun.One, index) + (sixteens * _zeroRun), Floats.Lookup(_byRun.Second, index),
            Floats.Lookup(_byRun.Further, index));
    }

    /// <summary>The part of a value's bits that depends only on its level's base-2 exponent.</summary>
    [MethodImpl(Jit.Inline)]
    public Floats OfSize(Floats exponent) => Floats.Lookup(_bySize, Floats.ToIndex(exponent));

    /// <summary>Counts the symbols of a group's first <paramref name="blocks"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Count(ReadOnlySpan<Floats> levels, int blocks)
    {
        Span<Floats> symbols = stackalloc Floats[1];
        Span<float> bySymbol = MemoryMarshal.Cast<Floats, float>(symbols);
        int zeroRuns = 0;
        Floats last = Start - 1;
        uint lanes = (1U << blocks) - 1, used = 0;
        for (int k = Start; k <= End; k++)
        {
            Floats level = Floats.Abs(levels[k]);
            uint nonzero = Floats.WhereLess(0, level);
            if (nonzero == 0)
            {
                continue;
            }

            symbols[0] = ((k - 1 - last) * Floats.Count) + Floats.Exponent(level);
            last = Floats.IfLess(0, level, k, last);
            used |= nonzero;
            for (; nonzero != 0; nonzero &= nonzero - 1)
            {
                int symbol = float.ConvertToIntegerNative<int>(bySymbol[BitOperations.TrailingZeroCount(nonzero)]);
                _counts[symbol & 255]++;
                zeroRuns += symbol >> 8;
            }
        }

        // In a progressive scan, an empty block only lengthens the run that the block before it began.
        _ends += BitOperations.PopCount(Floats.WhereLess(last, End) & (_hasEndRuns ? used : lanes));
        _emptyBlocks += BitOperations.PopCount(~used & lanes);
        _blocks += blocks;
        _zeroRuns += zeroRuns;
    }

    /// <summary>Sets the costs from the counts, and starts them afresh. Returns the bits of what was counted.</summary>
    [MethodImpl(Jit.Kernel)]
    public float Learn()
    {
        // A few made-up symbols, short runs and small sizes first, give a cost to those that were not seen.
        const float MadeUp = 4;
        Span<Floats> counts = MemoryMarshal.Cast<float, Floats>(_counts.AsSpan());
        Floats seen = 0;
        foreach (Floats count in counts)
        {
            seen += count;
        }

        float total = Powers.Log2(seen.Sum() + _ends + _zeroRuns + (4 * MadeUp));
        _zeroRun = Math.Min(total - Powers.Log2(_zeroRuns + (MadeUp / 100)), 16);
        Floats bits = 0, first = 0;
        Span<float> tables = stackalloc float[3 * Floats.Count];
        for (int run = 0; run < 16; run++)
        {
            Floats madeUp = MadeUp * Powers.Exp2((-0.8f * run) - (Floats.Indices * (0.8f + (0.4f * Math.Min(run, 4)))));
            Floats code = Floats.Min(Floats.Max(total - Powers.Log2(counts[run] + madeUp), 1), 16);
            first = run == 0 ? code : first;
            (tables[run], tables[16 + run], tables[32 + run]) =
                (code[0], code[1] - code[0], Math.Max(code[2] - code[1] - (first[2] - first[1]), 0));
            bits += (code + Floats.Indices + 1) * counts[run];
        }

        _byRun = new(Floats.Load(tables), Floats.Load(tables[16..]), Floats.Load(tables[32..]));
        _bySize = Floats.IfLess(Floats.Indices, 2, 0, first - first[1]) + Floats.Indices + 1;
        EndOfBlock = EmptyBlock = Math.Max(total - Powers.Log2(_ends + MadeUp), 1);
        float runBits = 0;
        if (_hasEndRuns)
        {
            // The lengths of the runs are taken to be geometric, at somewhat less than their entropy, since empty blocks cluster.
            const float Clustering = 0.6f;
            float empty = (_emptyBlocks + 1) / (_blocks + 2);
            EmptyBlock = -Clustering * Powers.Log2(empty);
            EndOfBlock -= Clustering * Powers.Log2(1 - empty);
            runBits = EmptyBlock * _emptyBlocks;
        }

        float sum = bits.Sum() + (_zeroRuns * _zeroRun) + (_ends * EndOfBlock) + runBits;
        counts.Clear();
        (_zeroRuns, _ends, _blocks, _emptyBlocks) = (0, 0, 0, 0);
        return sum;
    }
}
