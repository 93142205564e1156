using JpegIntDct.Vectors;

namespace JpegIntDct.Frames;

/// <summary>A Huffman table as a file holds it (T.81 B.2.4.2): 16 counts of codes by length, then the symbols in code order.</summary>
internal sealed class HuffmanSpec
{
    private readonly byte[] _bytes = new byte[16 + 256];
    private int _length;

    public HuffmanSpec()
    {
    }

    public HuffmanSpec(ReadOnlySpan<byte> bytes) => Set(bytes);

    public bool IsDefined => _length > 0;

    public ReadOnlySpan<byte> Bytes => _bytes.AsSpan(0, _length);

    public ReadOnlySpan<byte> Counts => _bytes.AsSpan(0, 16);

    public ReadOnlySpan<byte> Symbols => Bytes[16..];

    /// <summary>Whether some symbol has a code of all ones, which T.81 Annex C reserves.</summary>
    public bool UsesAllOnes
    {
        get
        {
            int taken = 0;
            foreach (byte count in Counts)
            {
                taken = (2 * taken) + count;
            }

            return taken == 1 << 16;
        }
    }

    /// <summary>Takes a copy. No bytes make the table undefined.</summary>
    public void Set(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(_bytes);
        _length = bytes.Length;
    }

    /// <summary>
    /// Gives each symbol's code and its length, by position (Annex C). False if there are too many codes for their lengths.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public bool TryAssignCodes(Span<ushort> codes, Span<byte> lengths)
    {
        int next = 0, code = 0;
        for (int length = 1; length <= 16; length++, code <<= 1)
        {
            for (int i = 0; i < Counts[length - 1]; i++, next++, code++)
            {
                (codes[next], lengths[next]) = ((ushort)code, (byte)length);
            }

            if (code > 1 << length)
            {
                return false;
            }
        }

        return true;
    }
}
