using JpegIntDct.Entropy.Reading;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Speculation;

/// <summary>
/// A sequential scan's Huffman tables as a state machine, so that a lane can decode with no branch on the data.
/// A lane's state is the position of its last coefficient, counted through the blocks of an MCU. That selects a table of
/// <see cref="Step"/>s: the next block's DC table after position 63, and otherwise the current block's AC table.
/// </summary>
internal sealed unsafe class StepTables
{
    /// <summary>An MCU has at most 640 positions, which <see cref="Multiplier"/> spreads over this many bits.</summary>
    public const int StateBits = 10;

    public const int MostSteps = 1 << 14;

    private const int AcBits = 11, DcBits = 9, LateBits = 9;

    /// <summary>Larger values could be mistaken for a marked DC difference, or the other way round. Eight-bit files have none.</summary>
    private const int MostSize = 12;

    /// <summary>
    /// A symbol that fills position 63 ends its block, and must not be paired with the next. So only symbols that move at most this far
    /// start a pair, and the last positions of a block use a table with no pairs.
    /// </summary>
    private const int MostFirstMove = 6;

    private readonly PinnedArray<Step> _steps = new(MostSteps);
    private readonly ushort[] _states = new ushort[1 << StateBits];
    private readonly List<byte> _key = [], _loadedKey = [];
    private int _count;

    /// <summary>
    /// The top <see cref="StateBits"/> of a position times this depend only on its place in the MCU (Lemire's fast remainder).
    /// </summary>
    public ulong Multiplier { get; private set; }

    /// <summary>
    /// By state, the index of a table's first step. Tables are placed so that the low 6 bits of that index, taken as a shift count,
    /// leave as many bits as the table looks at.
    /// </summary>
    public ReadOnlySpan<ushort> States => _states;

    public ReadOnlySpan<Step> Steps => _steps.Span[.._count];

    /// <summary>
    /// Builds the machine, unless it already is for these tables. False if their long codes need more room than there is.
    /// </summary>
    /// <param name="members">For each block of an MCU, the scan's member that it belongs to.</param>
    /// <param name="dc">The DC tables, by member.</param>
    /// <param name="ac">The AC tables, by member.</param>
    public bool TryLoad(ReadOnlySpan<byte> members, HuffmanLookup[] dc, HuffmanLookup[] ac)
    {
        _key.Clear();
        foreach (byte member in members)
        {
            _key.AddRange(dc[member].Spec.Bytes);
            _key.AddRange(ac[member].Spec.Bytes);
        }

        if (!CollectionsMarshal.AsSpan(_key).SequenceEqual(CollectionsMarshal.AsSpan(_loadedKey)))
        {
            _loadedKey.Clear();
            Build(members, dc, ac);
            _loadedKey.AddRange(_key);
        }

        return _count <= MostSteps;
    }

    /// <summary>Fills the steps that start with a whole coefficient, or with nothing, and go on with a code and its value's sign.</summary>
    /// <param name="steps">The table, all of whose indices start with the bits before the code.</param>
    /// <param name="spare">How many bits of an index are left after the code.</param>
    /// <param name="symbol">What the code stands for.</param>
    /// <param name="bits">All the bits up to the end of the code.</param>
    /// <param name="step">The first move and its length, if there is one.</param>
    /// <param name="isDc">Whether the code is a DC table's.</param>
    [MethodImpl(Jit.Kernel)]
    private static void Fill(Span<Step> steps, int spare, HuffmanSymbol symbol, int bits, Step step, bool isDc)
    {
        bool endsBlock = !isDc && symbol.Size == 0 && symbol.Run < 15;
        step.WholeMove = (byte)((step.MinusLength == 0 ? 0 : step.FirstMove) + (endsBlock ? 0 : symbol.Run) + 1);
        (step.MinusLength, step.EndMask) = ((sbyte)(step.MinusLength - symbol.TotalLength), (byte)(endsBlock ? 63 : 0));
        step.Bias = (short)((isDc ? Step.DcMark : 0) - (bits << symbol.Size));

        // A value whose first bit is 0 is negative, and lies 2^size − 1 below its bits.
        Span<ulong> entries = MemoryMarshal.Cast<Step, ulong>(steps.Slice((bits << spare) & (steps.Length - 1), 1 << spare));
        entries[(entries.Length / 2)..].Fill(Unsafe.BitCast<Step, ulong>(step));
        step.Bias -= (short)((1 << symbol.Size) - 1);
        entries[..(entries.Length / 2)].Fill(Unsafe.BitCast<Step, ulong>(step));
    }

    /// <summary>The bits that a table must see of a symbol: its code, and the sign of its value.</summary>
    private static int BitsToSee(HuffmanSymbol symbol) => symbol.Length + (symbol.Size > 0 ? 1 : 0);

    private void Build(ReadOnlySpan<byte> members, HuffmanLookup[] dc, HuffmanLookup[] ac)
    {
        // The first two steps are for bad codes. They jump over the start of a block, so that its DC is left unmarked.
        _steps.Span[..2].Fill(new Step { MinusLength = -16, FirstMove = 64, WholeMove = 64, EndMask = 63 });
        _count = 2;
        Multiplier = (ulong.MaxValue / (ulong)(64 * members.Length)) + 1;
        var tables = new (int Dc, int Ac, int Late)[Frame.MaxComponents];
        for (int m = 0; m <= members[^1]; m++)
        {
            int twin = Array.IndexOf(ac, ac[m]);
            (tables[m].Ac, tables[m].Late) = twin < m
                ? (tables[twin].Ac, tables[twin].Late)
                : (Add(AcBits, ac[m], isDc: false, second: ac[m]), Add(LateBits, ac[m], isDc: false, second: null));
            tables[m].Dc = twin < m && dc[twin] == dc[m] ? tables[twin].Dc : Add(DcBits, dc[m], isDc: true, second: ac[m]);
        }

        for (int last = 0; last < 64 * members.Length; last++)
        {
            (int dcTable, int acTable, int lateTable) = tables[members[(last + 1) / 64 % members.Length]];
            _states[((ulong)last * Multiplier) >> (64 - StateBits)] =
                (ushort)(last % 64 == 63 ? dcTable : last % 64 + MostFirstMove < 63 ? acTable : lateTable);
        }
    }

    /// <summary>
    /// Adds a table that looks at that many bits, and returns its index. Where one fits, a second symbol follows the first.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private int Add(int bits, HuffmanLookup first, bool isDc, HuffmanLookup? second)
    {
        int start = _count + ((64 - bits - _count) & 63);
        if ((_count = start + (1 << bits)) > MostSteps)
        {
            return 0;
        }

        Span<Step> table = _steps.Span[start.._count];
        MemoryMarshal.Cast<Step, ulong>(table).Fill(Unsafe.BitCast<Step, ulong>(new Step { LinkShift = 63 }));
        for (int i = 0; i < first.Symbols.Length && _count <= MostSteps; i++)
        {
            (HuffmanSymbol symbol, int code) = (first.Symbols[i], first.Codes[i]);
            if (symbol.Size > MostSize)
            {
                continue;
            }

            if (BitsToSee(symbol) > bits)
            {
                AddLong(table, bits, first, i, isDc);
                continue;
            }

            Fill(table, bits - symbol.Length, symbol, code, new Step { FirstMove = 1 }, isDc);
            bool startsPair = second is not null && (isDc || symbol.Size > 0) && symbol.Run < MostFirstMove && symbol.TotalLength < bits;
            for (int extra = 0; startsPair && extra < 1 << symbol.Size; extra++)
            {
                int value = 2 * extra >= 1 << symbol.Size ? extra : extra - (1 << symbol.Size) + 1;
                var step = new Step
                {
                    MinusLength = (sbyte)-symbol.TotalLength,
                    FirstMove = (byte)(symbol.Run + 1),
                    First = (short)(value + (isDc ? Step.DcMark : 0)),
                };
                AddSeconds(table, bits + step.MinusLength, (code << symbol.Size) | extra, step, second!);
            }
        }

        return start;
    }

    [MethodImpl(Jit.Inline)]
    private static void AddSeconds(Span<Step> table, int room, int prefix, Step step, HuffmanLookup second)
    {
        for (int i = 0; i < second.Symbols.Length && second.Symbols[i].Length <= room; i++)
        {
            HuffmanSymbol symbol = second.Symbols[i];
            if (BitsToSee(symbol) <= room && symbol.Size <= MostSize)
            {
                Fill(table, room - symbol.Length, symbol, (prefix << symbol.Length) | second.Codes[i], step, isDc: false);
            }
        }
    }

    /// <summary>Puts a long code into the second table of its prefix, which the first code with that prefix creates.</summary>
    private void AddLong(Span<Step> table, int bits, HuffmanLookup codes, int index, bool isDc)
    {
        int PrefixOf(int i) => codes.Codes[i] >> (codes.Symbols[i].Length - bits);
        int prefix = PrefixOf(index);
        ref Step link = ref table[prefix];
        if (link.LinkShift == 63)
        {
            int last = index;
            for (; last + 1 < codes.Symbols.Length && PrefixOf(last + 1) == prefix; last++)
            {
            }

            int more = codes.Symbols[last].Length + 1 - bits, start = _count;
            if ((_count += 1 << more) > MostSteps)
            {
                return;
            }

            _steps.Span[start.._count].Fill(_steps.Span[0]);
            link = new Step { LinkShift = (byte)(64 - bits - more), Link = start - (prefix << more) };
        }

        int depth = 64 - link.LinkShift;
        Span<Step> second = _steps.Span.Slice(link.Link + (prefix << (depth - bits)), 1 << (depth - bits));
        Fill(second, depth - codes.Symbols[index].Length, codes.Symbols[index], codes.Codes[index], new Step { FirstMove = 1 }, isDc);
    }
}
