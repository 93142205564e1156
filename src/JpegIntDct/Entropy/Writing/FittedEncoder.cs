using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Writing;

/// <summary>
/// A Huffman encoder whose tables are fitted to the scan. Subclasses turn MCUs into tokens, once;
/// at the end the tokens are counted, the tables made, and the tokens written.
/// </summary>
/// <remarks>A token is, from the top: 3 bits of table, 8 of symbol, 5 that count the bits after the code, and 16 of those bits.</remarks>
internal abstract unsafe class FittedEncoder : ScanEncoder
{
    /// <summary>DC slots 0 and 1, then AC slots 0 and 1.</summary>
    private const int Tables = 4;

    /// <summary>The table of tokens that have bits but no code.</summary>
    private const int NoTable = Tables;

    private const int SymbolShift = 21;

    private readonly HuffmanSpec[] _tables = [new(), new(), new(), new()];

    /// <summary>By table and symbol: first the counts, then the codes.</summary>
    private readonly PinnedArray<uint> _bySymbol = new(8 * 256);
    private readonly List<int> _restarts = [];
    private PooledBuffer<uint> _tokens;

    public sealed override bool FitsTables => true;

    protected int TokenCount { get; set; }

    protected Span<uint> Tokens => _tokens.Span;

    public override void Begin(Frame frame, Scan scan)
    {
        base.Begin(frame, scan);
        TokenCount = 0;
        _restarts.Clear();
    }

    public sealed override HuffmanSpec Table(bool isAc, int slot) => _tables[isAc ? 2 + slot : slot];

    public sealed override void Finish()
    {
        base.Finish();
        _bySymbol.Span.Clear();
        Count(Tokens[..TokenCount], _bySymbol.Pointer);
        for (int table = 0; table < Tables; table++)
        {
            Span<uint> entries = _bySymbol.Span.Slice(256 * table, 256);
            if (entries.ContainsAnyExcept(0U))
            {
                OptimalHuffman.Fit(entries, _tables[table]);
                HuffmanCodes.BySymbol(_tables[table], entries);
            }
        }

        _bySymbol.Span[256 * NoTable] = 0;
        int done = 0;
        foreach (int restart in _restarts)
        {
            Write(Tokens[done..restart]);
            Bits.MarkRestart();
            done = restart;
        }

        Write(Tokens[done..TokenCount]);
        _tokens.Release();
    }

    public override void Release()
    {
        base.Release();
        _tokens.Release();
    }

    [MethodImpl(Jit.Inline)]
    protected static uint DcTable(int slot) => (uint)slot << 29;

    [MethodImpl(Jit.Inline)]
    protected static uint AcTable(int slot) => (uint)(2 + slot) << 29;

    /// <summary>A symbol's code, followed by <paramref name="count"/> bits, at most 16.</summary>
    [MethodImpl(Jit.Inline)]
    protected static uint Token(uint table, int symbol, uint bits = 0, int count = 0) =>
        table | (uint)(symbol << SymbolShift) | (uint)(count << 16) | bits;

    [MethodImpl(Jit.Inline)]
    protected static uint BitsToken(uint bits, int count) => Token((uint)NoTable << 29, 0, bits, count);

    /// <summary>The token of a run and a value (T.81 F.1.2.2), or with no run, of a DC difference.</summary>
    [MethodImpl(Jit.Inline)]
    protected static uint ValueToken(uint table, int run, int value, int mostSize)
    {
        int size = SizeOf(value);
        return size <= mostSize ? Token(table, (run << 4) | size, BitsOf(value, size), size) : throw OutOfRange();
    }

    /// <summary>Makes room for that many more tokens, and returns the whole buffer.</summary>
    protected Span<uint> Reserve(int count)
    {
        if (_tokens.Length - TokenCount < count)
        {
            _tokens.Resize(
                checked((int)Math.Max((long)TokenCount + count, Math.Min((2L * _tokens.Length) + 16, int.MaxValue - 4096))), TokenCount);
        }

        return Tokens;
    }

    protected sealed override void MarkRestart() => _restarts.Add(TokenCount);

    [MethodImpl(Jit.Kernel)]
    private static void Count(ReadOnlySpan<uint> tokens, uint* counts)
    {
        foreach (uint token in tokens)
        {
            counts[token >> SymbolShift]++;
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Write(ReadOnlySpan<uint> tokens)
    {
        const int AtOnce = 4096;
        uint* codes = _bySymbol.Pointer;
        for (int done = 0; done < tokens.Length; done += AtOnce)
        {
            ReadOnlySpan<uint> some = tokens.Slice(done, Math.Min(AtOnce, tokens.Length - done));
            fixed (byte* start = Bits.Reserve(4 * some.Length))
            {
                var writer = new BitWriter(start, Bits.Length);
                foreach (uint token in some)
                {
                    uint code = codes[token >> SymbolShift];
                    int count = (int)(token >> 16) & 31;
                    writer.Put(((code >> 8) << count) | (ushort)token, (byte)code + count);
                    writer.Flush();
                }

                Bits.Length = writer.Position(start);
            }
        }
    }
}
