using System.Buffers.Binary;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Reading;

/// <summary>
/// Reads bits from <see cref="CodedBytes"/>, unchecked. Keep it in a local and never take its address, so that it lives in registers.
/// </summary>
internal unsafe struct BitReader
{
    /// <summary>The next bits, from the top.</summary>
    public ulong Bits;

    private byte* _next;
    private nint _count;

    [MethodImpl(Jit.Inline)]
    public BitReader(byte* start, nint position)
    {
        _next = start + (position >> 3);
        Refill();
        Skip(position & 7);
    }

    [MethodImpl(Jit.Inline)]
    public readonly nint Position(byte* start) => (8 * (nint)(_next - start)) - _count;

    /// <summary>Makes at least 56 bits ready.</summary>
    [MethodImpl(Jit.Inline)]
    public void Refill()
    {
        ulong word = Unsafe.ReadUnaligned<ulong>(_next);

        // A condition inside the next statement would make the compiler take this reader's address.
        word = BitConverter.IsLittleEndian ? BinaryPrimitives.ReverseEndianness(word) : word;
        Bits |= word >> (int)_count;
        _next += (_count ^ 63) >> 3;
        _count |= 56;
    }

    [MethodImpl(Jit.Inline)]
    public void Skip(nint count)
    {
        Bits <<= (int)count;
        _count -= count;
    }

    /// <summary>Takes bits that are ready, or none.</summary>
    [MethodImpl(Jit.Inline)]
    public ulong Read(int count)
    {
        ulong value = (Bits >> 1) >> (63 - count);
        Skip(count);
        return value;
    }

    /// <summary>Takes a code and the bits after it, and gives the signed number that those stand for (T.81 F.2.2.1).</summary>
    [MethodImpl(Jit.Inline)]
    public int ReadValue(HuffmanSymbol symbol)
    {
        ulong after = Bits << symbol.Length;
        Skip(symbol.TotalLength);
        int negative = ~(int)((long)after >> 63);
        return (int)((after >> 1) >> (63 - symbol.Size)) - (negative & ((1 << symbol.Size) - 1));
    }
}
