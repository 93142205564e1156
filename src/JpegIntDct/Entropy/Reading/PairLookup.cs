using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Reading;

/// <summary>
/// What the next bits of a sequential block do: two steps along the zigzag, each storing a coefficient.
/// Where only one symbol fits, the first step stores a zero in the next position, which holds one already.
/// </summary>
internal struct CoefficientPair
{
    /// <summary>A step that passes the end of any block.</summary>
    public const byte PastEnd = 64;

    /// <summary>Bits used.</summary>
    public byte Length;

    /// <summary>64 less <see cref="Length"/>.</summary>
    public byte Unused;

    public byte FirstStep;
    public byte SecondStep;
    public short First;

    /// <summary>Added to the bits used, as a number, this gives the second coefficient in its low 16 bits.</summary>
    public short Bias;
}

/// <summary>
/// The AC table of a sequential scan, as up to two whole coefficients for each lookup.
/// A lookup has to wait for the one before it, so halving their number nearly halves the time.
/// </summary>
internal sealed unsafe class PairLookup
{
    public const int Bits = 11;

    /// <summary>Two lookups take at most twice this of the 56 bits of a refill, which leaves enough to start a third.</summary>
    private const int MostUsed = 22;

    private readonly PinnedArray<CoefficientPair> _entries = new(1 << Bits);
    private bool _isLoaded;
    private bool _isPaired;

    /// <summary>By the next <see cref="Bits"/> bits. One whose first step passes the end must be decoded the slow way.</summary>
    public CoefficientPair* Entries => _entries.Pointer;

    public void Forget() => _isLoaded = false;

    /// <summary>Pairing takes a few microseconds, which a small image does not win back.</summary>
    [MethodImpl(Jit.Kernel)]
    public PairLookup Load(HuffmanLookup table, bool worthPairing)
    {
        // A table that has come twice is likely to come again.
        worthPairing |= _isLoaded;
        if (!_isLoaded)
        {
            _entries.Span.Fill(new CoefficientPair { FirstStep = CoefficientPair.PastEnd });
            FillLast(table, 0, 0, 0, 0);
            (_isLoaded, _isPaired) = (true, false);
        }

        for (int i = 0; worthPairing && !_isPaired && i < table.Symbols.Length; i++)
        {
            HuffmanSymbol symbol = table.Symbols[i];
            for (int bits = 0; symbol.Size > 0 && symbol.TotalLength < Bits && bits < 1 << symbol.Size; bits++)
            {
                int value = bits >> (symbol.Size - 1) != 0 ? bits : bits - (1 << symbol.Size) + 1;
                FillLast(table, (table.Codes[i] << symbol.Size) | bits, (int)symbol.TotalLength, symbol.Run + 1, value);
            }
        }

        _isPaired |= worthPairing;
        return this;
    }

    /// <summary>
    /// Fills the entries that start with a whole coefficient, or with nothing, and go on with a code and its value's sign.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private void FillLast(HuffmanLookup table, int prefix, int prefixLength, int firstStep, int first)
    {
        for (int i = 0; i < table.Symbols.Length && prefixLength + table.Symbols[i].Length <= Bits; i++)
        {
            HuffmanSymbol symbol = table.Symbols[i];
            int code = (prefix << symbol.Length) | table.Codes[i];
            int spare = Bits - prefixLength - symbol.Length, used = prefixLength + (int)symbol.TotalLength;
            if (used > MostUsed || (symbol.Size > 0 && spare == 0))
            {
                continue;
            }

            int step = symbol.Size > 0 || symbol.Run == 15 ? symbol.Run + 1 : CoefficientPair.PastEnd;
            var entry = new CoefficientPair
            {
                Length = (byte)used,
                Unused = (byte)(64 - used),
                FirstStep = (byte)Math.Max(firstStep, 1),
                SecondStep = (byte)(firstStep == 0 ? step - 1 : step),
                First = (short)first,
                Bias = (short)-(code << symbol.Size),
            };

            // A value whose first bit is 0 is negative, and lies 2^size − 1 below its bits.
            Span<ulong> entries = MemoryMarshal.Cast<CoefficientPair, ulong>(_entries.Span.Slice(code << spare, 1 << spare));
            entries[(entries.Length / 2)..].Fill(Unsafe.BitCast<CoefficientPair, ulong>(entry));
            entry.Bias -= (short)((1 << symbol.Size) - 1);
            entries[..(entries.Length / 2)].Fill(Unsafe.BitCast<CoefficientPair, ulong>(entry));
        }
    }
}
