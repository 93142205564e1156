using System.Buffers.Binary;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Writing;

/// <summary>Joins <see cref="CodedBits"/> into a scan's bytes: stuffed (T.81 B.1.1.5), and padded with ones before each marker.</summary>
internal sealed unsafe class ScanOutput(OutputBuffer output)
{
    private const int WordsAtOnce = 1024;

    /// <summary>Fewer than 8 bits that do not make a byte yet.</summary>
    private int _pending;
    private int _pendingCount;
    private int _nextRestart;

    public void Begin() => (_pending, _pendingCount, _nextRestart) = (0, 0, 0);

    /// <summary>Writes the bits, and empties them.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Append(CodedBits bits)
    {
        long done = 0;
        foreach (long restart in bits.Restarts)
        {
            Append(bits.Bytes, done, restart);
            Pad();
            output.Write(0xFF, (byte)(Marker.Rst0 + (_nextRestart++ & 7)));
            done = restart;
        }

        Append(bits.Bytes, done, bits.Length);
        bits.Clear();
    }

    public void Pad()
    {
        if (_pendingCount > 0)
        {
            Put(0xFF >> _pendingCount, 8 - _pendingCount);
        }
    }

    /// <summary>Copies 8 bytes at a time from bit <paramref name="shift"/> on, and returns the end of what it wrote.</summary>
    [MethodImpl(Jit.Kernel)]
    private static byte* Stuff(byte* from, int shift, int words, byte* to)
    {
        for (byte* end = from + (8 * words); from < end; from += 8)
        {
            ulong word =
                (BinaryPrimitives.ReadUInt64BigEndian(new ReadOnlySpan<byte>(from, 8)) << shift) | (((ulong)from[8] << shift) >> 8);
            if ((((word & 0x7F7F7F7F7F7F7F7F) + 0x0101010101010101) & word & 0x8080808080808080) == 0)
            {
                BinaryPrimitives.WriteUInt64BigEndian(new Span<byte>(to, 8), word);
                to += 8;
                continue;
            }

            for (int i = 0; i < 8; i++, word <<= 8)
            {
                to[0] = (byte)(word >> 56);
                to[1] = 0;
                to += 1 + (((word >> 56) + 1) >> 8);
            }
        }

        return to;
    }

    [MethodImpl(Jit.Kernel)]
    private void Append(ReadOnlySpan<byte> bytes, long from, long end)
    {
        while (from < end)
        {
            int at = (int)(from >> 3), shift = (int)from & 7, words = (int)Math.Min((end - from) >> 6, WordsAtOnce);
            if (_pendingCount > 0 || words == 0)
            {
                int count = (int)Math.Min(8 - _pendingCount, end - from);
                Put((ushort)(BinaryPrimitives.ReadUInt16BigEndian(bytes[at..]) << shift) >> (16 - count), count);
                from += count;
                continue;
            }

            fixed (byte* source = bytes.Slice(at, (8 * words) + 1), target = output.GetRoom(16 * words))
            {
                output.Advance((int)(Stuff(source, shift, words, target) - target));
            }

            from += 64L * words;
        }
    }

    /// <summary>Takes at most enough bits to finish a byte.</summary>
    [MethodImpl(Jit.Inline)]
    private void Put(int bits, int count)
    {
        _pending = (_pending << count) | bits;
        _pendingCount += count;
        if (_pendingCount == 8)
        {
            Span<byte> room = output.GetRoom(2);
            (room[0], room[1]) = ((byte)_pending, 0);
            output.Advance(_pending == 0xFF ? 2 : 1);
            (_pending, _pendingCount) = (0, 0);
        }
    }
}
