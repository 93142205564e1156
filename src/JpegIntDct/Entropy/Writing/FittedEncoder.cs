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

    /// <summary>The first buffer grows until it has held this many, which is enough for small images.</summary>
    private const int FirstTokens = 1 << 12;

    private readonly HuffmanSpec[] _tables = [new(), new(), new(), new()];

    /// <summary>By table and symbol: first the counts, then the codes.</summary>
    private readonly PinnedArray<uint> _bySymbol = new(8 * 256);

    /// <summary>Bands that are finished and counted, each with the number of the current band's tokens that go before it.</summary>
    private readonly List<(int OwnBefore, TokenBand Band)> _joined = [];
    private TokenBand _tokens = new();

    public sealed override bool FitsTables => true;

    /// <summary>How many parts <see cref="WritePart"/> has: one for each joined band, and one for the tokens after the last.</summary>
    public int Parts => _joined.Count + 1;

    protected int TokenCount { get => _tokens.Count; set => _tokens.Count = value; }

    protected Span<uint> Tokens => _tokens.Buffer;

    public override void Begin(Frame frame, Scan scan)
    {
        base.Begin(frame, scan);
        _tokens.Clear();
        _bySymbol.Span.Clear();
    }

    public sealed override HuffmanSpec Table(bool isAc, int slot) => _tables[isAc ? 2 + slot : slot];

    public sealed override void Discard() => _tokens.Clear();

    /// <summary>Counts the symbols of the tokens so far, for <see cref="Join"/>.</summary>
    public void CountSymbols() => Count(Tokens[..TokenCount], _bySymbol.Pointer);

    /// <summary>Takes over another encoder's tokens and their counts, as those that come next.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Join(FittedEncoder ahead)
    {
        Span<uint> counts = _bySymbol.Span[..(256 * Tables)], more = ahead._bySymbol.Span[..(256 * Tables)];
        for (int i = 0; i < counts.Length; i++)
        {
            counts[i] += more[i];
        }

        more.Clear();
        _joined.Add((TokenCount, ahead._tokens));
        int expected = ahead.Tokens.Length;
        ahead._tokens = new TokenBand();
        ahead._tokens.Reserve(expected);
    }

    public sealed override void Finish()
    {
        FitTables();
        for (int part = 0; part < Parts; part++)
        {
            WritePart(part, Bits);
        }

        _tokens.Release();
    }

    /// <summary>The first half of <see cref="Finish"/>, for a caller that writes the parts itself.</summary>
    public void FitTables()
    {
        EndInterval();
        CountSymbols();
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
    }

    /// <summary>Writes some of the tokens with the fitted tables. Different parts may be written at the same time.</summary>
    public void WritePart(int part, CodedBits bits)
    {
        bool hasBand = part < _joined.Count;
        Write(_tokens, part == 0 ? 0 : _joined[part - 1].OwnBefore, hasBand ? _joined[part].OwnBefore : TokenCount, bits);
        if (hasBand)
        {
            Write(_joined[part].Band, 0, _joined[part].Band.Count, bits);
        }
    }

    public override void Release()
    {
        base.Release();
        _tokens.Release();
        _joined.ForEach(joined => joined.Band.Release());
        _joined.Clear();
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
        _tokens.Reserve(count);
        return Tokens;
    }

    /// <summary>
    /// If there is no room for <paramref name="count"/> more tokens, sets aside those before <paramref name="first"/>, and goes on with
    /// the rest in a new buffer. That spares the copies and the idle arrays of growing one. It does not mix with <see cref="Join"/>.
    /// </summary>
    protected bool TrySetAside(int count, int first)
    {
        if (first <= FirstTokens || Tokens.Length - TokenCount >= count)
        {
            return false;
        }

        Count(Tokens[..first], _bySymbol.Pointer);
        _joined.Add((0, _tokens));
        _tokens = _tokens.Split(first, PixelStrips.StripWords);
        return true;
    }

    protected sealed override void MarkRestart() => _tokens.Restarts.Add(TokenCount);

    [MethodImpl(Jit.Kernel)]
    private static void Count(ReadOnlySpan<uint> tokens, uint* counts)
    {
        foreach (uint token in tokens)
        {
            counts[token >> SymbolShift]++;
        }
    }

    private void Write(TokenBand band, int first, int end, CodedBits bits)
    {
        int next = band.Restarts.BinarySearch(first);
        for (next = next < 0 ? ~next : next; next < band.Restarts.Count && band.Restarts[next] < end; next++)
        {
            Write(band.Buffer[first..band.Restarts[next]], bits);
            bits.MarkRestart();
            first = band.Restarts[next];
        }

        Write(band.Buffer[first..end], bits);
    }

    [MethodImpl(Jit.Kernel)]
    private void Write(ReadOnlySpan<uint> tokens, CodedBits bits)
    {
        const int AtOnce = 4096;
        uint* codes = _bySymbol.Pointer;
        for (int done = 0; done < tokens.Length; done += AtOnce)
        {
            ReadOnlySpan<uint> some = tokens.Slice(done, Math.Min(AtOnce, tokens.Length - done));
            fixed (byte* start = bits.Reserve(4 * some.Length))
            {
                var writer = new BitWriter(start, bits.Length);
                foreach (uint token in some)
                {
                    uint code = codes[token >> SymbolShift];
                    int count = (int)(token >> 16) & 31;
                    writer.Put(((code >> 8) << count) | (ushort)token, (byte)code + count);
                    writer.Flush();
                }

                bits.Length = writer.Position(start);
            }
        }
    }
}
