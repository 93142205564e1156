using System.Numerics;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Reading;

/// <summary>A decoded code: a run of zeros, and the size of the value whose bits follow (T.81 F.1.2.2).</summary>
internal readonly struct HuffmanSymbol(int length, int run, int size)
{
    private readonly uint _fields = (uint)((length + size) | (length << 8) | (size << 16) | (run << 24));

    /// <summary>The code and the value's bits together.</summary>
    public nint TotalLength => (byte)_fields;

    public int Length => (byte)(_fields >> 8);

    public int Size => (byte)(_fields >> 16);

    public int Run => (int)(_fields >> 24);

    public bool IsMissing => _fields == 0;
}

/// <summary>Decodes one Huffman table's codes: short ones with one load, long ones by comparing.</summary>
internal sealed unsafe class HuffmanLookup
{
    public const int Bits = 10;

    /// <summary>What bits that match no code use up. They count as symbol 0, as in libjpeg.</summary>
    private const int BadCodeLength = 17;

    private readonly HuffmanSpec _spec = new();
    private readonly PinnedArray<HuffmanSymbol> _short = new(1 << Bits);
    private readonly HuffmanSymbol[] _symbols = new HuffmanSymbol[256];
    private readonly ushort[] _codes = new ushort[256];

    /// <summary>By length: the first 16-bit pattern that starts with a longer code, and what turns a code into its position.</summary>
    private readonly (int Limit, int Shift)[] _lengths = new (int, int)[17];
    private PairLookup? _pairs;

    public HuffmanSpec Spec => _spec;

    /// <summary>By the next <see cref="Bits"/> bits. Missing for longer codes.</summary>
    public HuffmanSymbol* Short => _short.Pointer;

    /// <summary>The symbols and their codes, shortest first.</summary>
    public ReadOnlySpan<HuffmanSymbol> Symbols => _symbols.AsSpan(0, _spec.Symbols.Length);

    public ReadOnlySpan<ushort> Codes => _codes;

    /// <summary>Set when bits match no code; for the owner to clear.</summary>
    public bool MetBadCode { get; set; }

    /// <summary>Builds the lookup, unless it already is for this table. False if the table is not a valid code.</summary>
    [MethodImpl(Jit.Kernel)]
    public bool TryLoad(HuffmanSpec spec)
    {
        MetBadCode = false;
        if (_spec.Bytes.SequenceEqual(spec.Bytes))
        {
            return true;
        }

        _spec.Set([]);
        _pairs?.Forget();
        Span<byte> lengths = stackalloc byte[256];
        if (!spec.TryAssignCodes(_codes, lengths))
        {
            return false;
        }

        int filled = 0;
        HuffmanSymbol* entries = Short;
        for (int i = 0; i < spec.Symbols.Length; i++)
        {
            // A lossless table's symbol 16 has no bits after it, so it is a run of 1 with size 0 here.
            HuffmanSymbol symbol = _symbols[i] = new HuffmanSymbol(lengths[i], spec.Symbols[i] >> 4, spec.Symbols[i] & 15);

            // Span.Fill would cost a first decode 5 ms of compiling. The codes are valid, so they cannot overfill the table.
            int end = filled + ((1 << Bits) >> lengths[i]);
            var copies = new Vector<uint>(*(uint*)&symbol);
            for (; filled + Vector<uint>.Count <= end; filled += Vector<uint>.Count)
            {
                Unsafe.WriteUnaligned(entries + filled, copies);
            }

            for (; filled < end; filled++)
            {
                entries[filled] = symbol;
            }
        }

        _short.Span[filled..].Clear();
        for (int length = 1, code = 0, position = 0; length <= 16; length++, code <<= 1)
        {
            code += spec.Counts[length - 1];
            position += spec.Counts[length - 1];
            _lengths[length] = (code << (16 - length), position - code);
        }

        _spec.Set(spec.Bytes);
        return true;
    }

    public PairLookup Pairs(bool worthPairing) => (_pairs ??= new PairLookup()).Load(this, worthPairing);

    /// <summary>The symbol at the top of <paramref name="bits"/>, of which 16 must be real.</summary>
    [MethodImpl(Jit.Inline)]
    public HuffmanSymbol Find(ulong bits)
    {
        HuffmanSymbol symbol = Short[bits >> (64 - Bits)];
        return symbol.IsMissing ? FindLong(bits) : symbol;
    }

    /// <summary>Though rare, it is inlined: a call would cost the loop around it its registers.</summary>
    [MethodImpl(Jit.Inline)]
    public HuffmanSymbol FindLong(ulong bits)
    {
        int top = (int)(bits >> 48);
        for (int length = Bits + 1; length <= 16; length++)
        {
            if (top < _lengths[length].Limit)
            {
                return _symbols[(top >> (16 - length)) + _lengths[length].Shift];
            }
        }

        MetBadCode = true;
        return new HuffmanSymbol(BadCodeLength, 0, 0);
    }
}
