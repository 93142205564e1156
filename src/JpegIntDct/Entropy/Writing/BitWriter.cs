using System.Buffers.Binary;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Writing;

/// <summary>
/// Writes bits into room reserved in <see cref="CodedBits"/>, unchecked. Keep it in a local, so that it lives in registers.
/// </summary>
/// <remarks>A condition among a call's arguments makes the compiler take the writer's address, and so keep it in memory.</remarks>
internal unsafe struct BitWriter
{
    private byte* _next;
    private ulong _bits;
    private nint _count;

    [MethodImpl(Jit.Inline)]
    public BitWriter(byte* start, long position)
    {
        _next = start + (position >> 3);
        _count = (nint)position & 7;
        _bits = (ulong)*_next >> (8 - (int)_count);
    }

    [MethodImpl(Jit.Inline)]
    public readonly long Position(byte* start) => (8 * (_next - start)) + _count;

    /// <summary>Takes bits. At most 56 may be taken between flushes.</summary>
    [MethodImpl(Jit.Inline)]
    public void Put(ulong bits, nint count)
    {
        _bits = (_bits << (int)count) | bits;
        _count += count;
    }

    /// <summary>Stores 8 bytes, the unfinished one among them, and moves past the finished ones.</summary>
    [MethodImpl(Jit.Inline)]
    public void Flush()
    {
        ulong word = _bits << -(int)_count;
        Unsafe.WriteUnaligned(_next, BitConverter.IsLittleEndian ? BinaryPrimitives.ReverseEndianness(word) : word);
        _next += _count >> 3;
        _count &= 7;
    }
}
