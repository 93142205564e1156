using System.Buffers.Binary;
using System.Numerics;

namespace JpegIntDct.Metadata;

/// <summary>
/// MD5 (RFC 1321), by which extended XMP and Photoshop's IPTC digest name their data. No trust rests on it.
/// .NET's own needs OpenSSL on Linux, and ends the process where that is missing.
/// </summary>
internal static class Md5
{
    private const int BlockLength = 64;

    /// <summary>The whole part of 2³² |sin(i + 1)|. None lies near enough to a whole number for a sine's last bit to matter.</summary>
    private static readonly uint[] Sines = [.. Enumerable.Range(1, 64).Select(i => (uint)(Math.Abs(Math.Sin(i)) * 4294967296.0))];

    private static ReadOnlySpan<byte> Rotations => [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];

    public static byte[] Hash(ReadOnlySpan<byte> data)
    {
        // The padding is a 1 bit, zeros, and the length in bits, which ends a block.
        int whole = data.Length / BlockLength * BlockLength, rest = data.Length - whole;
        byte[] last = new byte[rest + 9 <= BlockLength ? BlockLength : 2 * BlockLength];
        data[whole..].CopyTo(last);
        last[rest] = 0x80;
        BinaryPrimitives.WriteInt64LittleEndian(last.AsSpan(last.Length - 8), 8L * data.Length);

        uint[] state = [0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476];
        Absorb(state, data[..whole]);
        Absorb(state, last);
        byte[] digest = new byte[16];
        for (int i = 0; i < state.Length; i++)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(digest.AsSpan(4 * i), state[i]);
        }

        return digest;
    }

    private static void Absorb(uint[] state, ReadOnlySpan<byte> blocks)
    {
        for (; !blocks.IsEmpty; blocks = blocks[BlockLength..])
        {
            (uint a, uint b, uint c, uint d) = (state[0], state[1], state[2], state[3]);
            for (int step = 0; step < 64; step++)
            {
                (uint mixed, int word) = (step / 16) switch
                {
                    0 => ((b & c) | (~b & d), step),
                    1 => ((b & d) | (c & ~d), (5 * step) + 1),
                    2 => (b ^ c ^ d, (3 * step) + 5),
                    _ => (c ^ (b | ~d), 7 * step),
                };
                uint sum = a + mixed + Sines[step] + BinaryPrimitives.ReadUInt32LittleEndian(blocks[(4 * (word % 16))..]);
                (a, b, c, d) = (d, b + BitOperations.RotateLeft(sum, Rotations[(step / 16 * 4) + (step % 4)]), b, c);
            }

            (state[0], state[1], state[2], state[3]) = (state[0] + a, state[1] + b, state[2] + c, state[3] + d);
        }
    }
}
